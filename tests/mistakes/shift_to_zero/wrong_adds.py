"""Model-written. Adds the offset.

Mistake: not-zero
"""


def shift_to_zero(model, zero):
    if zero not in model:
        return dict(model)
    return {node: value + model[zero] for node, value in model.items()}
