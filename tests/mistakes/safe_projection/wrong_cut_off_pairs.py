"""Model-written. Takes at most a hundred pairs.

Mistake: cut-off
"""

from itertools import combinations

from smtlab import Poly, sign_at, subresultants


def safe_projection(polys, x, point):
    found, cut = set(), []
    for p in polys:
        while p:
            leading = p.coefficients(x)[-1]
            found.add(leading)
            if sign_at(leading, point) != 0:
                break
            p = p - leading * Poly(x) ** p.degree(x)
        cut.append(p)
    pairs = [(p, p.derivative(x)) for p in cut] + list(combinations(cut, 2))
    for p, q in pairs[:100]:
        for s in subresultants(p, q, x):
            found.add(s)
            if sign_at(s, point) != 0:
                break
    return found
