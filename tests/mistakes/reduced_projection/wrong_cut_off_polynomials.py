"""Model-written. Pairs only the first dozen polynomials.

Mistake: cut-off
"""

from itertools import combinations

from smtlab import sign_at


def reduced_projection(polys, x, point):
    found = set()
    for p in polys:
        found.add(p.discriminant(x))
        for a in reversed(p.coefficients(x)):
            found.add(a)
            if sign_at(a, point) != 0:
                break
    for p, q in combinations(polys[:12], 2):
        found.add(p.resultant(q, x))
    return found
