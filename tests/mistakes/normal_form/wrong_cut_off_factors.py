"""Model-written. Multiplies at most a dozen factors.

Mistake: cut-off
"""

from smtlab import Poly, PolyConstraint


def normal_form(constraint):
    number, factors = constraint.poly.factors()
    if not factors:
        return (number > 0) - (number < 0) in constraint.signs
    product = Poly(1)
    for factor, exponent in factors[:12]:
        product *= factor
        if exponent % 2 == 0 and constraint.relation not in ("=", "!="):
            product *= factor
    signs = {-s if number < 0 else s for s in constraint.signs}
    return PolyConstraint.having(product, signs)
