"""Cancels only the leading term.

Mistake: tail
"""

from smtlab import Tracked


def reduce_by(given, basis):
    p, origins = given
    while True:
        terms = [p.leading] if p else []
        steps = [(t, q) for t in terms for q in basis if q.poly.leading.divides(t)]
        if not steps:
            return Tracked(p, origins)
        t, q = steps[0]
        p = p - t / q.poly.leading * q.poly
        origins = origins | q.origins
