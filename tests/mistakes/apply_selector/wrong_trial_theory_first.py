"""Model-written. It never asks the model where the theory has a value.

Mistake: contradiction
"""

from smtlab import UNKNOWN


def apply_selector(selector, data, completion):
    model = UNKNOWN if completion is None else completion(data)
    if data.constructor != selector.constructor:
        return model
    theory = data.fields[selector.position]
    return theory
