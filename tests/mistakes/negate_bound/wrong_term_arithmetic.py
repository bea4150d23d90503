"""Model-written. Computes with the term in place of its value.

Mistake: term-arithmetic
"""

from smtlab import Le, Sub


def negate_bound(bound):
    y, x = bound.left.args
    n = bound.right
    return Le(Sub(x, y), -n - 1)
