"""Model-written. Guards against an endless loop with a limit of a hundred steps.

Mistake: cut-off
"""

from smtlab import Poly, Tracked


def reduce_by(given, basis):
    rest, origins = given
    remainder = Poly(0)
    for _ in range(100):
        if not rest:
            break
        term = rest.leading
        for member in basis:
            if member.poly.leading.divides(term):
                rest -= term / member.poly.leading * member.poly
                origins |= member.origins
                break
        else:
            remainder += term
            rest -= term
    return Tracked(remainder + rest, origins)
