"""Model-written. Reads the offset while changing it.

Mistake: differences
"""


def shift_to_zero(model, zero):
    new = dict(model)
    for node in new:
        new[node] -= new.get(zero, 0)
    return new
