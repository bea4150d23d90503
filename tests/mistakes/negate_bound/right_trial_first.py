"""Model-written. First attempt."""

from smtlab import Le, Num, Sub


def negate_bound(bound):
    match bound:
        case Le(Sub(y, x), Num(n)):
            return x - y <= -n - 1
