"""Model-written. Offers the linear root also where the square is there.

Mistake: spurious
"""

from smtlab import Candidate, Poly, PolyConstraint, Root


def root_candidates(constraint, x):
    c, b, a = (constraint.poly.coefficients(x) + [Poly(0)] * 2)[:3]
    above = 0 not in constraint.signs
    linear = (PolyConstraint(b, "!="),)
    found = [Candidate(Root(-c, Poly(0), Poly(0), b), above, linear)]
    under = b * b - 4 * a * c
    for s in (1, -1):
        conditions = (PolyConstraint(a, "!="), under >= 0)
        found.append(Candidate(Root(-b, Poly(s), under, 2 * a), above, conditions))
    return found
