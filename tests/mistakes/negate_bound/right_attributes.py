"""Model-written. Uses attributes and constructors."""

from smtlab import Le, Num, Sub


def negate_bound(bound):
    y, x = bound.left.args
    n = bound.right.value
    return Le(Sub(x, y), Num(-(n + 1)))
