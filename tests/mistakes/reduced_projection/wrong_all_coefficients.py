"""Model-written. Takes every coefficient.

Mistake: lower
"""

from itertools import combinations


def reduced_projection(polys, x, point):
    found = set()
    for p in polys:
        found.add(p.discriminant(x))
        for a in reversed(p.coefficients(x)):
            found.add(a)
    for p, q in combinations(polys, 2):
        found.add(p.resultant(q, x))
    return found
