"""Model-written. It starts from a fixed bound of 10^30.

Mistake: missed
"""

from fractions import Fraction


def isolate_root(p, index):
    bound = Fraction(10**30)
    low, high = -bound, bound
    if count_roots(p, low, high) <= index:
        return None
    while count_roots(p, low, high) > 1:
        middle = (low + high) / 2
        if count_roots(p, -bound, middle) > index:
            high = middle
        else:
            low = middle
    return low, high
