"""Model-written. It includes low by moving it left by a fixed 10^-30.

Mistake: fine
"""

from fractions import Fraction
from itertools import pairwise


def count_roots(p, low, high):
    chain = sturm_chain(p)

    def changes(x):
        signs = [q(x) > 0 for q in chain if q(x) != 0]
        return sum(s != t for s, t in pairwise(signs))

    return changes(low - Fraction(1, 10**30)) - changes(high)
