"""Model-written. It trusts the field whenever the position exists, whatever the constructor.

Mistake: open
"""

from smtlab import INVALID, UNKNOWN


def apply_selector(selector, data, completion):
    model = UNKNOWN if completion is None else completion(data)
    if selector.position >= len(data.fields):
        return model
    theory = data.fields[selector.position]
    if model is not UNKNOWN and model != theory:
        return INVALID
    return theory
