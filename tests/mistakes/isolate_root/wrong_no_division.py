"""Model-written. Does not divide by the leading coefficient.

Mistake: missed
"""

from smtlab import mine


def isolate_root(p, index):
    rest = p.coefficients[:-1]
    bound = 1 + max(abs(a) for a in rest)
    if mine.count_roots(p, -bound, bound) <= index:
        return None
    low, high = -bound, bound
    while mine.count_roots(p, low, high) > 1:
        middle = (low + high) / 2
        if mine.count_roots(p, -bound, middle) > index:
            high = middle
        else:
            low = middle
    return low, high
