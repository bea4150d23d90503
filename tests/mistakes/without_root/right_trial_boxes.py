"""Right, with one case for each box that can happen."""

from itertools import product

from smtlab import PolyConstraint


def without_root(a, b, c, relation):
    if not b:
        return [[PolyConstraint(a, relation)]]
    gap, having = a * a - b * b * c, PolyConstraint.having
    allowed, cases = PolyConstraint(a, relation).signs, []
    for s, t, g in product((-1, 0, 1), repeat=3):
        cannot_happen = (t == 0 and g != abs(s)) or (s == 0 and g > 0)
        sign = s if g > 0 or s == t else t if g < 0 else 0
        if not cannot_happen and sign in allowed:
            cases.append([having(a, {s}), having(b, {t}), having(gap, {g})])
    return cases
