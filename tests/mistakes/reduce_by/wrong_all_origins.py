"""Model-written. Blames every member that it looks at.

Mistake: needless
"""

from smtlab import Poly, Tracked


def reduce_by(given, basis):
    rest, origins = given
    remainder = Poly(0)
    while rest:
        term = rest.leading
        for member in basis:
            origins |= member.origins
            if member.poly.leading.divides(term):
                rest -= term / member.poly.leading * member.poly
                break
        else:
            remainder += term
            rest -= term
    return Tracked(remainder, origins)
