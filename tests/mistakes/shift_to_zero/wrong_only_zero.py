"""Model-written. Sets zero alone.

Mistake: differences
"""


def shift_to_zero(model, zero):
    if zero not in model:
        return dict(model)
    return model | {zero: 0}
