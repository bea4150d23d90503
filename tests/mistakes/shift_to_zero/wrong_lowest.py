"""Model-written. Shifts the lowest value to 0.

Mistake: not-zero
"""


def shift_to_zero(model, zero):
    if zero not in model:
        return dict(model)
    return {node: value - min(model.values()) for node, value in model.items()}
