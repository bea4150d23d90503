"""Model-written. Adds the offset.

Mistake: not-zero
"""


def shift_to_zero(model, zero):
    offset = model.get(zero, 0)
    return {node: value + offset for node, value in model.items()}
