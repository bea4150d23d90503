"""Model-written. Keeps y - x.

Mistake: differs
"""

from smtlab import Le, Num, Sub


def negate_bound(bound):
    y, x = bound.left.args
    n = bound.right.value
    return Le(Sub(y, x), Num(-(n + 1)))
