"""Model-written. Tests for 0 with only the rational values put in.

Mistake: coefficient
"""

from itertools import combinations


def reduced_projection(polys, x, point):
    found = set()
    for p in polys:
        found.add(p.discriminant(x))
        for a in reversed(p.coefficients(x)):
            found.add(a)
            if a.at(point) != 0:
                break
    for p, q in combinations(polys, 2):
        found.add(p.resultant(q, x))
    return found
