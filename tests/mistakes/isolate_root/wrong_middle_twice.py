"""Model-written. Counts a root at the middle twice.

Mistake: other
"""

from smtlab import mine


def isolate_root(p, index):
    *rest, leading = p.coefficients
    bound = 1 + max(abs(a / leading) for a in rest)
    if mine.count_roots(p, -bound, bound) <= index:
        return None
    low, high = -bound, bound
    while mine.count_roots(p, low, high) > 1:
        middle = (low + high) / 2
        left = mine.count_roots(p, low, middle)
        if left > index:
            high = middle
        else:
            low, index = middle, index - left
    return low, high
