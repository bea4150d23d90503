"""Model-written. Returns the argument itself if no shift is needed."""


def shift_to_zero(model, zero):
    if not model.get(zero):
        return model
    return {k: v - model[zero] for k, v in model.items()}
