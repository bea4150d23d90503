"""Model-written. Takes 0 for a negative constant.

Mistake: constant
"""

from smtlab import Poly, PolyConstraint


def normal_form(constraint):
    number, factors = constraint.poly.factors()
    if not factors:
        return (1 if number > 0 else -1) in constraint.signs
    product = Poly(1)
    for factor, exponent in factors:
        product *= factor
        if exponent % 2 == 0 and constraint.relation not in ("=", "!="):
            product *= factor
    signs = {-s if number < 0 else s for s in constraint.signs}
    return PolyConstraint.having(product, signs)
