"""Model-written. Takes .value of a Python integer."""

from smtlab import Le, Num, Sub


def negate_bound(bound):
    match bound:
        case Le(Sub(y, x), Num(n)):
            return x - y <= -n.value - 1
