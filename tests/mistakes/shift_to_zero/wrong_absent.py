"""Model-written. Needs zero to be there.

Mistake: absent
"""


def shift_to_zero(model, zero):
    return {node: value - model[zero] for node, value in model.items()}
