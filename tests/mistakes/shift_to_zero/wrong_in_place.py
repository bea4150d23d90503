"""Model-written. Changes its argument.

Mistake: in-place
"""


def shift_to_zero(model, zero):
    if zero not in model:
        return dict(model)
    offset = model[zero]
    for node in model:
        model[node] -= offset
    return model
