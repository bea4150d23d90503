"""Model-written. Returns a >=.

Mistake: operator
"""

from smtlab import Le, Num, Sub


def negate_bound(bound):
    match bound:
        case Le(Sub(y, x), Num(n)):
            return y - x >= n + 1
