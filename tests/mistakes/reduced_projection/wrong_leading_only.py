"""Model-written. Takes only the leading coefficient.

Mistake: coefficient
"""

from itertools import combinations

from smtlab import sign_at


def reduced_projection(polys, x, point):
    found = set()
    for p in polys:
        found.add(p.discriminant(x))
        for a in p.coefficients(x)[-1:]:
            found.add(a)
            if sign_at(a, point) != 0:
                break
    for p, q in combinations(polys, 2):
        found.add(p.resultant(q, x))
    return found
