"""Model-written. Collects the opinions."""

from smtlab import INVALID, UNKNOWN


def apply_selector(selector, data, completion):
    votes = {completion(data)} if completion else set()
    if selector.constructor == data.constructor:
        votes.add(data.fields[selector.position])
    votes.discard(UNKNOWN)
    return INVALID if len(votes) > 1 else next(iter(votes), UNKNOWN)
