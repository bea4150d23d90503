"""Model-written. Returns at most eight intervals.

Mistake: cut-off
"""

from itertools import pairwise


def isolate_roots(p):
    *others, leading = p.coefficients
    bound = 1 + max(abs(a / leading) for a in others)

    def search(low, high):
        own = [a for a in p.stretched(low, high).coefficients if a != 0]
        changes = sum(a * b < 0 for a, b in pairwise(own))
        if changes == 0:
            return []
        if changes == 1:
            return [(low, high)]
        middle = (low + high) / 2
        return search(low, middle) + search(middle, high)

    return search(-bound, bound)[:8]
