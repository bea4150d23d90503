"""Model-written. Subtracts the wrong way round.

Mistake: differences
"""


def shift_to_zero(model, zero):
    if zero not in model:
        return dict(model)
    return {node: model[zero] - value for node, value in model.items()}
