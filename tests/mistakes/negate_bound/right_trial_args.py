"""Model-written. .args and ~."""

from smtlab import Le, Num, Sub


def negate_bound(bound):
    return Le(Sub(*reversed(bound.left.args)), Num(~bound.right.value))
