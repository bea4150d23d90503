"""Model-written. Negates the constraint for a negative number.

Mistake: mirror
"""

from smtlab import Poly, PolyConstraint


def normal_form(constraint):
    number, factors = constraint.poly.factors()
    if not factors:
        return (number > 0) - (number < 0) in constraint.signs
    product = Poly(1)
    for factor, exponent in factors:
        product *= factor
        if exponent % 2 == 0 and constraint.relation not in ("=", "!="):
            product *= factor
    signs = (constraint.negated() if number < 0 else constraint).signs
    return PolyConstraint.having(product, signs)
