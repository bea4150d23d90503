"""Model-written. Calls a completion that is None."""

from smtlab import INVALID, UNKNOWN


def apply_selector(selector, data, completion):
    given = completion(data)
    if data.constructor == selector.constructor:
        field = data.fields[selector.position]
        if given is not UNKNOWN and given != field:
            return INVALID
        return field
    return given
