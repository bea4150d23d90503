"""Model-written. It recurses, and scales each member to lead with 1 or -1."""

from smtlab import Polynomial


def sturm_chain(p):
    def unit(q):
        return Polynomial([c / abs(q.coefficients[-1]) for c in q.coefficients])

    def go(a, b):
        return [a, b] if b.degree == 0 else [a] + go(b, unit(-(a % b)))

    return go(unit(p), unit(p.derivative()))
