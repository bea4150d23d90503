"""The linear root lacks the condition a = 0.

Mistake: spurious
"""

from smtlab import Candidate, Poly, PolyConstraint, Root


def root_candidates(constraint, x):
    c, b, a = (list(constraint.poly.coefficients(x)) + [Poly(0)] * 3)[:3]
    above, zero, under = 0 not in constraint.signs, Poly(0), b * b - 4 * a * c
    linear = (PolyConstraint(b, "!="),)
    found = [Candidate(Root(-c, zero, zero, b), above, linear)]
    for sign in (1, -1):
        conditions = (PolyConstraint(a, "!="), under >= 0)
        found.append(Candidate(Root(-b, Poly(sign), under, 2 * a), above, conditions))
    return found
