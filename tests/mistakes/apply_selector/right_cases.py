"""Model-written. The two constructors first."""

from smtlab import INVALID, UNKNOWN


def apply_selector(selector, data, completion):
    given = completion(data) if completion is not None else UNKNOWN
    if data.constructor == selector.constructor:
        field = data.fields[selector.position]
        if given is not UNKNOWN and given != field:
            return INVALID
        return field
    return given
