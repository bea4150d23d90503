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
    raise NotStarted("roots_over")  # TODO: your code replaces this line


def reduced_projection(polys: list[Poly], x: str, point: Point) -> set[Poly]:
    """McCallum's projection near this point. The polynomials are different, irreducible and have x.

    Of each one, it has the discriminant, and the coefficients from the leading one down to the
    first that is not 0 at the point. Of each two, it has the resultant. Only the irreducible
    factors of the result count, so constants and signs do not matter. It may have no other factor.
    """
    raise NotStarted("reduced_projection")  # TODO: your code replaces this line


def safe_projection(polys: list[Poly], x: str, point: Point) -> set[Poly]:
    """Collins's projection near this point. It is valid even if a polynomial is 0 for every x.

    It has the same coefficients as the reduced one. Then cut off each polynomial's leading terms in
    `x` that are 0 at the point. Of what is left, take each with its derivative, and each two. It
    has their `subresultants`, up to and including the first that is not 0 at the point.
    The polynomials are as there, and again just the irreducible factors of the result count.
    """
    raise NotStarted("safe_projection")  # TODO: your code replaces this line
