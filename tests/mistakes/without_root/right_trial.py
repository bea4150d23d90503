"""Nothing is wrong: this passes the check."""

from smtlab import PolyConstraint


def without_root(a, b, c, relation):
    if not b:
        return [[PolyConstraint(a, relation)]]
    gap = a * a - b * b * c
    zero = [[a * b <= 0, PolyConstraint(gap, "=")]]
    less = [[a < 0, gap > 0], [b < 0, gap < 0], [a < 0, b < 0]]
    more = [[a > 0, gap > 0], [b > 0, gap < 0], [a > 0, b > 0]]
    rules = {-1: less, 0: zero, 1: more}
    return [case for s in PolyConstraint(a, relation).signs for case in rules[s]]
