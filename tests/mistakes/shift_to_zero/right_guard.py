"""Model-written. Tests for zero first."""


def shift_to_zero(model, zero):
    if zero not in model:
        return dict(model)
    return {node: value - model[zero] for node, value in model.items()}
