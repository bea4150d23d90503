"""Does not divide by the leading coefficient in the bound.

Mistake: outside
"""

from itertools import pairwise


def isolate_roots(p):
    bound = 1 + max(abs(a) for a in p.coefficients[:-1])

    def search(low, high):
        signs = [a > 0 for a in p.stretched(low, high).coefficients if a]
        changes = sum(a != b for a, b in pairwise(signs))
        if changes < 2:
            return [(low, high)] * changes
        middle = (low + high) / 2
        return search(low, middle) + search(middle, high)

    return search(-bound, bound)
