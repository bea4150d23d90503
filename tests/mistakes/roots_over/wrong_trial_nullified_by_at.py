"""Tests for nullification with at.

Mistake: nullified
"""

from smtlab import minimal_polynomial, real_roots, sign_at


def roots_over(p, x, point):
    if not p.at(point):
        return None
    norm = p.at(point)
    for name in norm.variables:
        if name != x:
            minimal = minimal_polynomial(point[name], name)
            while minimal.divides(norm):
                norm = norm / minimal
            norm = norm.resultant(minimal, name)
    return [r for r in real_roots(norm) if sign_at(p, {**point, x: r}) == 0]
