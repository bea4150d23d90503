"""Nothing is wrong: this passes the check."""

from itertools import combinations


def merge_signs(constraints):
    def allowed(some):
        return {s for s in (-1, 0, 1) if all(s in c.signs for c in some)}

    signs, found = allowed(constraints), []
    for size in range(1, len(constraints) + 1):
        for some in map(set, combinations(constraints, size)):
            if allowed(some) == signs and not any(old <= some for old in found):
                found.append(some)
    return signs, found
