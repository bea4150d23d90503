"""Model-written. Returns irreducible factors, and gets the discriminants from one product."""

from math import prod

from smtlab import sign_at


def reduced_projection(polys, x, point):
    parts = [prod(polys).discriminant(x)]
    for p in polys:
        own = p.coefficients(x)
        top = max((n for n, a in enumerate(own) if sign_at(a, point)), default=0)
        parts += own[top:]
    return {-f for part in parts if part.variables for f, _ in part.factors()[1]}
