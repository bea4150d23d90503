"""Model-written. Needs zero in the model.

Mistake: absent
"""


def shift_to_zero(model, zero):
    offset = model[zero]
    return {node: value - offset for node, value in model.items()}
