"""Misses a sign change across a coefficient that is 0.

Mistake: missed
"""

from itertools import pairwise


def isolate_roots(p):
    bound = 1 + max(abs(a / p.coefficients[-1]) for a in p.coefficients[:-1])

    def search(low, high):
        signs = p.stretched(low, high).coefficients
        changes = sum(a * b < 0 for a, b in pairwise(signs))
        if changes < 2:
            return [(low, high)] * changes
        middle = (low + high) / 2
        return search(low, middle) + search(middle, high)

    return search(-bound, bound)
