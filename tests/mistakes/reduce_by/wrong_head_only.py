"""Model-written. Stops at the first term that nothing divides.

Mistake: tail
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
            return Tracked(rest, origins)
    return Tracked(remainder, origins)
