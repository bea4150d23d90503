"""Model-written. The negation over the reals, made non-strict.

Mistake: off-by-one
"""

from smtlab import Le, Num, Sub


def negate_bound(bound):
    y, x = bound.left.args
    n = bound.right.value
    return Le(Sub(x, y), Num(-n))
