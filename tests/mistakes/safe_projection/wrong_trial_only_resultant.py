"""Takes only the first subresultant.

Mistake: derivative
"""

from itertools import combinations

from smtlab import Poly, sign_at, subresultants


def safe_projection(polys, x, point):
    found, cut = set(), []
    for p in polys:
        for n, k in reversed(list(enumerate(p.coefficients(x)))):
            found.add(k)
            if sign_at(k, point) != 0:
                break
            p = p - k * Poly(x) ** n
        cut.append(p)
    for p, q in [(p, p.derivative(x)) for p in cut] + list(combinations(cut, 2)):
        for s in subresultants(p, q, x)[:1]:
            found.add(s)
            if sign_at(s, point) != 0:
                break
    return found
