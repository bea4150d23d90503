"""Model-written. Keeps only the given origins.

Mistake: origins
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
                break
        else:
            remainder += term
            rest -= term
    return Tracked(remainder, origins)
