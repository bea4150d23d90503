"""Lab 12: Gröbner bases (Buchberger, 1965), with the origins of each polynomial."""

from smtlab import NotStarted, Poly, Tracked


def reduce_by(given: Tracked, basis: list[Tracked]) -> Tracked:
    """The remainder: subtract multiples of the basis until no leading term of it divides any term.

    Its origins are the given ones, and those of just the members that you used. No member is 0.
    Do not scale the remainder, and change nothing.
    """
    raise NotStarted("reduce_by")  # TODO: your code replaces this line


def groebner_basis(equations: list[Tracked], patience: int) -> list[Tracked]:
    """The equations, and the remainders of S-polynomials, until every such remainder is 0.

    If you come upon a constant that is not 0, return a list of just that. Add at most `patience`
    polynomials, and return what you have if you would need more. No equation is 0. Change nothing.
    """
    raise NotStarted("groebner_basis")  # TODO: your code replaces this line
