"""Model-written. Shifts the notebook's global distances, not the argument."""

distances = {"ZERO": -7, "x": -2, "y": 0}


def shift_to_zero(model, zero):
    off = model.get(zero, 0)
    return {k: v - off for k, v in distances.items()}
