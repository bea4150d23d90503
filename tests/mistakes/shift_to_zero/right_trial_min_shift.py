"""Model-written. Shifts by the least value when zero is absent."""


def shift_to_zero(model, zero):
    offset = model.get(zero, min(model.values(), default=0))
    return {node: value - offset for node, value in model.items()}
