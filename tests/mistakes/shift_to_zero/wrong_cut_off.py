"""Model-written. Shifts only the first 50 values.

Mistake: cut-off
"""


def shift_to_zero(model, zero):
    offset = model.get(zero, 0)
    return {node: value - offset for node, value in list(model.items())[:50]}
