"""Model-written. It takes a model value of 0 or False for no value.

Mistake: completed
"""

from smtlab import INVALID, UNKNOWN


def apply_selector(selector, data, completion):
    model = (completion and completion(data)) or UNKNOWN
    if data.constructor != selector.constructor:
        return model
    theory = data.fields[selector.position]
    if model is not UNKNOWN and model != theory:
        return INVALID
    return theory
