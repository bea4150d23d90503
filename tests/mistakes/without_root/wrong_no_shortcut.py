"""Model-written. Treats a b of 0 like any other.

Mistake: plain
"""

from smtlab import PolyConstraint


def without_root(a, b, c, relation):
    gap = a * a - b * b * c
    by_sign = {
        -1: [[gap > 0, a < 0], [gap < 0, b < 0], [a < 0, b < 0]],
        0: [[PolyConstraint(gap, "="), a * b <= 0]],
        1: [[gap > 0, a > 0], [gap < 0, b > 0], [a > 0, b > 0]],
    }
    return [case for sign in PolyConstraint(a, relation).signs for case in by_sign[sign]]
