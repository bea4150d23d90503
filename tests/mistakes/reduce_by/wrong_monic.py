"""Model-written. Scales the remainder.

Mistake: scaled
"""

from smtlab import Poly, Tracked


def reduce_by(given, basis):
    rest, origins = given
    remainder = Poly(0)
    while rest:
        term = rest.leading
        for member in basis:
            if member.poly.leading.divides(term):
                rest -= term / member.poly.leading * member.poly
                origins |= member.origins
                break
        else:
            remainder += term
            rest -= term
    if remainder:
        remainder /= remainder.terms()[0][0]
    return Tracked(remainder, origins)
