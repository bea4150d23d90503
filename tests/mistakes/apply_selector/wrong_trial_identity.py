"""Model-written. It compares the two values with `is not`, so equal values that are two objects
conflict.

Mistake: agreed
"""

from smtlab import INVALID, UNKNOWN


def apply_selector(selector, data, completion):
    model = UNKNOWN if completion is None else completion(data)
    if data.constructor != selector.constructor:
        return model
    theory = data.fields[selector.position]
    if model is not UNKNOWN and model is not theory:
        return INVALID
    return theory
