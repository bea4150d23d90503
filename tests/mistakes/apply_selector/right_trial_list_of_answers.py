"""Model-written. It collects the answers that were given and compares them."""

from smtlab import INVALID, UNKNOWN


def apply_selector(selector, data, completion):
    given = [data.fields[selector.position]] if data.constructor == selector.constructor else []
    if completion:
        given.append(completion(data))
    given = [v for v in given if v is not UNKNOWN]
    if not given:
        return UNKNOWN
    return given[0] if given[0] == given[-1] else INVALID
