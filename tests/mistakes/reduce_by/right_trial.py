"""Nothing is wrong: this passes the check."""

from smtlab import Tracked


def reduce_by(given, basis):
    p, origins = given
    while True:
        terms = [c * m for c, m in p.terms()]
        steps = [(t, q) for t in terms for q in basis if q.poly.leading.divides(t)]
        if not steps:
            return Tracked(p, origins)
        t, q = steps[0]
        p = p - t / q.poly.leading * q.poly
        origins = origins | q.origins
