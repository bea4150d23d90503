"""Model-written. It takes a completion that answers UNKNOWN for a conflict.

Mistake: theory
"""

from smtlab import INVALID, UNKNOWN


def apply_selector(selector, data, completion):
    model = UNKNOWN if completion is None else completion(data)
    if data.constructor != selector.constructor:
        return model
    theory = data.fields[selector.position]
    if completion is not None and model != theory:
        return INVALID
    return theory
