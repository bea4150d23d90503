"""Model-written. Looks up the string ZERO.

Mistake: literal
"""


def shift_to_zero(model, zero):
    offset = model.get("ZERO", 0)
    return {node: value - offset for node, value in model.items()}
