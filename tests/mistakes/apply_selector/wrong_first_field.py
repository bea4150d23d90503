"""Model-written. Always takes the first field.

Mistake: theory
"""

from smtlab import INVALID, UNKNOWN


def apply_selector(selector, data, completion):
    given = completion(data) if completion is not None else UNKNOWN
    if data.constructor == selector.constructor:
        field = data.fields[0]
        if given is not UNKNOWN and given != field:
            return INVALID
        return field
    return given
