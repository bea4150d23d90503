"""Model-written. The first attempt, written from the notebook alone."""

from smtlab import INVALID, UNKNOWN


def apply_selector(selector, data, completion):
    model = UNKNOWN if completion is None else completion(data)
    if data.constructor != selector.constructor:
        return model
    theory = data.fields[selector.position]
    if model is not UNKNOWN and model != theory:
        return INVALID
    return theory
