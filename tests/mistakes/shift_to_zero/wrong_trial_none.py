"""Model-written. Reads "or none" as return None.

Mistake: absent
"""


def shift_to_zero(model, zero):
    if zero not in model:
        return None
    offset = model.get(zero, 0)
    return {node: value - offset for node, value in model.items()}
