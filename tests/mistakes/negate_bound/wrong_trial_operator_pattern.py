"""Model-written. Matches Lt, copied from the example."""

from smtlab import Lt, Num, Sub


def negate_bound(bound):
    match bound:
        case Lt(Sub(y, x), Num(n)):
            return x - y <= -n - 1
