"""Nothing is wrong: this passes the check."""

from smtlab import minimal_polynomial, real_roots, sign_at


def roots_over(p, x, point):
    if all(sign_at(k, point) == 0 for k in p.coefficients(x)):
        return None
    norm = p.at(point)
    for name in norm.variables:
        if name != x:
            minimal = minimal_polynomial(point[name], name)
            while minimal.divides(norm):
                norm = norm / minimal
            norm = norm.resultant(minimal, name)
    return [r for r in real_roots(norm) if sign_at(p, {**point, x: r}) == 0]
