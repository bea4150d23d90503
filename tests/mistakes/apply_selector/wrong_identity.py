"""Model-written. Compares with `is`.

Mistake: agreed
"""

from smtlab import INVALID, UNKNOWN


def apply_selector(selector, data, completion):
    given = completion(data) if completion is not None else UNKNOWN
    if data.constructor == selector.constructor:
        field = data.fields[selector.position]
        if given is not UNKNOWN and given is not field:
            return INVALID
        return field
    return given
