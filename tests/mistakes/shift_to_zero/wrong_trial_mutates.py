"""Model-written. Changes its argument.

Mistake: in-place
"""


def shift_to_zero(model, zero):
    offset = model.get(zero, 0)
    for node in model:
        model[node] -= offset
    return model
