"""Divides only before the first resultant.

Mistake: PlainError
"""

from smtlab import minimal_polynomial, real_roots, sign_at


def roots_over(p, x, point):
    if all(sign_at(k, point) == 0 for k in p.coefficients(x)):
        return None
    norm = p.at(point)
    for name in set(norm.variables) - {x}:
        while minimal_polynomial(point[name], name).divides(norm):
            norm = norm / minimal_polynomial(point[name], name)
    for name in norm.variables:
        if name != x:
            minimal = minimal_polynomial(point[name], name)
            norm = norm.resultant(minimal, name)
    return [r for r in real_roots(norm) if sign_at(p, {**point, x: r}) == 0]
