"""Model-written. Treats rational values like the others, from the last name to the first."""

from smtlab import minimal_polynomial, real_roots, sign_at


def roots_over(p, x, point):
    if not any(sign_at(p, {**point, x: n}) for n in range(p.degree(x) + 1)):
        return None
    norm = p
    for y in sorted(point, reverse=True):
        minimal = minimal_polynomial(point[y], y)
        while not minimal.resultant(norm, y):
            norm /= minimal
        norm = minimal.resultant(norm, y)
    return sorted(r for r in set(real_roots(norm)) if not sign_at(p, point | {x: r}))
