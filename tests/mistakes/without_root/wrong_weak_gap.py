"""Model-written. Lets a decide where the two parts are equally large.

Mistake: cancel
"""

from smtlab import PolyConstraint


def without_root(a, b, c, relation):
    if not b:
        return [[PolyConstraint(a, relation)]]
    gap = a * a - b * b * c
    by_sign = {
        -1: [[gap >= 0, a < 0], [gap < 0, b < 0], [a < 0, b < 0]],
        0: [[PolyConstraint(gap, "="), a * b <= 0]],
        1: [[gap >= 0, a > 0], [gap < 0, b > 0], [a > 0, b > 0]],
    }
    return [case for sign in PolyConstraint(a, relation).signs for case in by_sign[sign]]
