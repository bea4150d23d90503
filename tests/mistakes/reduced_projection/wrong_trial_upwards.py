"""Goes through the coefficients from the lowest.

Mistake: lower
"""

from itertools import combinations

from smtlab import sign_at


def reduced_projection(polys, x, point):
    found = {p.resultant(q, x) for p, q in combinations(polys, 2)}
    for p in polys:
        found.add(p.discriminant(x))
        for k in p.coefficients(x):
            found.add(k)
            if sign_at(k, point) != 0:
                break
    return found
