"""Model-written. Does not swap the variables.

Mistake: differs
"""

from smtlab import Le, Num, Sub


def negate_bound(bound):
    match bound:
        case Le(Sub(y, x), Num(n)):
            return y - x <= -n - 1
