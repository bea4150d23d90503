"""Drops factors with an even exponent.

Mistake: dropped
"""

from smtlab import Poly, PolyConstraint


def normal_form(constraint):
    number, factors = constraint.poly.factors()
    if not factors:
        return constraint.holds({})
    poly = Poly(1)
    for factor, n in factors:
        poly *= factor ** (1 if constraint.relation in ("=", "!=") or n % 2 else 0)
    signs = constraint.signs if number > 0 else {-s for s in constraint.signs}
    return PolyConstraint.having(poly, signs)
