"""Tests a coefficient with at, which keeps irrational values.

Mistake: coefficient
"""

from itertools import combinations


def reduced_projection(polys, x, point):
    found = {p.resultant(q, x) for p, q in combinations(polys, 2)}
    for p in polys:
        found.add(p.discriminant(x))
        for k in reversed(p.coefficients(x)):
            found.add(k)
            if k.at(point) != 0:
                break
    return found
