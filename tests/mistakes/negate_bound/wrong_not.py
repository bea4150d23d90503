"""Model-written. Wraps the bound in Not."""

from smtlab import Not


def negate_bound(bound):
    return Not(bound)
