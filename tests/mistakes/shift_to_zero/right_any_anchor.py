"""Model-written. Shifts by the lowest value when zero is absent."""


def shift_to_zero(model, zero):
    base = model[zero] if zero in model else min(model.values(), default=0)
    return {node: value - base for node, value in model.items()}
