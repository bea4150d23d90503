"""Model-written. Mirrors the polynomial, and builds the cases from the constant term up."""

from smtlab import Poly, PolyConstraint


def at_minus_infinity(constraint, x):
    lowest, *higher = constraint.poly.substitute(x, -Poly(x)).coefficients(x)
    cases = [[PolyConstraint(lowest, constraint.relation)]]
    for part in higher:
        cases = [[PolyConstraint(part, "="), *case] for case in cases]
        cases += [[part * sign > 0] for sign in constraint.signs if sign]
    return cases
