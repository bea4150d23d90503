"""Model-written. Never finds a contradiction.

Mistake: contradiction
"""

from smtlab import UNKNOWN


def apply_selector(selector, data, completion):
    given = completion(data) if completion is not None else UNKNOWN
    if data.constructor == selector.constructor:
        field = data.fields[selector.position]
        return field
    return given
