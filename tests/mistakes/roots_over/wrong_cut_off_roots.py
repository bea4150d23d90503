"""Model-written. Tries only the lowest eight roots of the norm.

Mistake: cut-off
"""

from smtlab import minimal_polynomial, real_roots, sign_at


def roots_over(p, x, point):
    if all(sign_at(a, point) == 0 for a in p.coefficients(x)):
        return None
    norm = p.at(point)
    for y in [y for y in norm.variables if y != x]:
        minimal = minimal_polynomial(point[y], y)
        while minimal.divides(norm):
            norm = norm / minimal
        norm = norm.resultant(minimal, y)
    return [r for r in real_roots(norm)[:8] if sign_at(p, {**point, x: r}) == 0]
