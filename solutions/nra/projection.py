"""Lab 14: down by one variable and up again, in a cylindrical decomposition (Collins, 1975)."""

from itertools import combinations

from smtlab import (
    NotStarted,
    Point,
    Poly,
    Real,
    minimal_polynomial,
    real_roots,
    sign_at,
    subresultants,
)


def roots_over(p: Poly, x: str, point: Point) -> list[Real] | None:
    """The real roots in `x` that `p` has at this point, ascending. None if it is 0 for every x.

    The point has a value, perhaps an irrational one, for each other variable of `p`, but not for x.
    Do not change it. Each root comes once.
    """
    ### BEGIN SOLUTION
    if not any(sign_at(coefficient, point) for coefficient in reversed(p.coefficients(x))):
        return None
    norm = p.at(point)
    others = [y for y in norm.variables if y != x]
    for y in others:
        minimal = minimal_polynomial(point[y], y)
        while minimal.divides(norm):
            norm /= minimal
        if norm.degree(y):
            norm = norm.resultant(minimal, y)
    return [root for root in real_roots(norm) if not (others and sign_at(p, {**point, x: root}))]
    ### END SOLUTION


def reduced_projection(polys: list[Poly], x: str, point: Point) -> set[Poly]:
    """McCallum's projection near this point. The polynomials are different, irreducible and have x.

    Of each one, it has the discriminant, and the coefficients from the leading one down to the
    first that is not 0 at the point. Of each two, it has the resultant. Only the irreducible
    factors of the result count, so constants and signs do not matter. It may have no other factor.
    """
    ### BEGIN SOLUTION
    found = {p.resultant(q, x) for p, q in combinations(polys, 2)}
    for p in polys:
        found.add(p.discriminant(x))
        for coefficient in reversed(p.coefficients(x)):
            found.add(coefficient)
            if sign_at(coefficient, point):
                break
    return found
    ### END SOLUTION


def safe_projection(polys: list[Poly], x: str, point: Point) -> set[Poly]:
    """Collins's projection near this point. It is valid even if a polynomial is 0 for every x.

    It has the same coefficients as the reduced one. Then cut off each polynomial's leading terms in
    `x` that are 0 at the point. Of what is left, take each with its derivative, and each two. It
    has their `subresultants`, up to and including the first that is not 0 at the point.
    The polynomials are as there, and again just the irreducible factors of the result count.
    """
    ### BEGIN SOLUTION
    found: set[Poly] = set()

    def count_zeros(parts: list[Poly]) -> int:
        """How many parts at the front are 0 at the point. Those and the next join `found`."""
        count = next((n for n, part in enumerate(parts) if sign_at(part, point)), len(parts))
        found.update(parts[: count + 1])
        return count

    cut = []
    for p in polys:
        parts = p.coefficients(x)
        kept = parts[: len(parts) - count_zeros(parts[::-1])]
        cut.append(sum((part * Poly(x) ** n for n, part in enumerate(kept)), Poly(0)))
    for p, q in [*((p, p.derivative(x)) for p in cut), *combinations(cut, 2)]:
        count_zeros(subresultants(p, q, x))
    return found
    ### END SOLUTION
