"""Model-written. Assumes zero is never positive.

Mistake: not-zero
"""


def shift_to_zero(model, zero):
    offset = model.get(zero, 0)
    return {node: value + abs(offset) for node, value in model.items()}
