"""A case for each box with a dot too, which makes later results too large.

Mistake: many
"""

from itertools import product

from smtlab import PolyConstraint


def without_root(a, b, c, relation):
    if not b:
        return [[PolyConstraint(a, relation)]]
    gap, having = a * a - b * b * c, PolyConstraint.having
    allowed, cases = PolyConstraint(a, relation).signs, []
    for s, t, g in product((-1, 0, 1), repeat=3):
        sign = s if g > 0 or s == t else t if g < 0 else 0
        if sign in allowed:
            cases.append([having(a, {s}), having(b, {t}), having(gap, {g})])
    return cases
