"""Model-written. Goes through a float.

Mistake: huge
"""

from smtlab import Le, Num, Sub


def negate_bound(bound):
    y, x = bound.left.args
    n = bound.right.value
    return Le(Sub(x, y), Num(int(-1.0 * n) - 1))
