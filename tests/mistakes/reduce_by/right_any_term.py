"""Model-written. Cancels the smallest term that it can, by the last member that can."""

from smtlab import Tracked


def reduce_by(given, basis):
    for a, monomial in reversed(given.poly.terms()):
        for p, origins in reversed(basis):
            if p.leading.divides(monomial):
                rest = given.poly - monomial * a / p.leading * p
                return reduce_by(Tracked(rest, given.origins | origins), basis)
    return given
