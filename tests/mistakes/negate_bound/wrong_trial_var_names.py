"""Model-written. Var(y) binds the names."""

from smtlab import Le, Num, Sub, Var


def negate_bound(bound):
    match bound:
        case Le(Sub(Var(y), Var(x)), Num(n)):
            return x - y <= -n - 1
