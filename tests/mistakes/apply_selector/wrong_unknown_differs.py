"""Model-written. Takes UNKNOWN for a contradiction.

Mistake: theory
"""

from smtlab import INVALID, UNKNOWN


def apply_selector(selector, data, completion):
    given = completion(data) if completion is not None else UNKNOWN
    if data.constructor == selector.constructor:
        field = data.fields[selector.position]
        if completion and given != field:
            return INVALID
        return field
    return given
