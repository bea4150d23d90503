"""Model-written. Expands p(x + e) in a new variable e."""

from smtlab import Poly, PolyConstraint


def just_above(constraint, x):
    parts = constraint.poly.substitute(x, Poly(x) + Poly("e_")).coefficients("e_")
    cases = [[PolyConstraint(parts.pop(), constraint.relation)]]
    for part in reversed(parts):
        cases = [[PolyConstraint(part, "="), *case] for case in cases]
        cases += [[part * sign > 0] for sign in constraint.signs if sign]
    return cases
