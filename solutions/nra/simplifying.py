"""Lab 12: what can be said of constraints without solving them."""

from itertools import combinations
from math import prod

from smtlab import NotStarted, Poly, PolyConstraint


def normal_form(constraint: PolyConstraint) -> PolyConstraint | bool:
    """An equivalent constraint, or True or False if the polynomial is a constant.

    Its polynomial is the product of the old one's `factors`, without their number. In an equation
    or a disequality, each has the exponent 1. Otherwise odd exponents become 1, and even ones 2.
    """
    ### BEGIN SOLUTION
    number, factors = constraint.poly.factors()
    if not factors:
        return constraint.holds({})
    keeps_squares = constraint.relation not in ("=", "!=")
    parts = [f * f if keeps_squares and n % 2 == 0 else f for f, n in factors]
    signs = {sign if number > 0 else -sign for sign in constraint.signs}
    return PolyConstraint.having(prod(parts[1:], start=parts[0]), signs)
    ### END SOLUTION


def merge_signs(constraints: list[PolyConstraint]) -> tuple[set[int], list[set[PolyConstraint]]]:
    """The signs that all these allow, and every minimal subset of them that allows no other.

    There is at least one constraint. All have the same polynomial, and no two the same relation. A
    subset is minimal if, without any one of its members, it allows a further sign.
    """

    ### BEGIN SOLUTION
    def allowed(some: tuple[PolyConstraint, ...]) -> set[int]:
        """The signs of the polynomial at which all of these constraints hold."""
        return {-1, 0, 1}.intersection(*(constraint.signs for constraint in some))

    signs = allowed(tuple(constraints))
    origins: list[set[PolyConstraint]] = []
    for size in (1, 2, 3):
        for some in combinations(constraints, size):
            if allowed(some) == signs and not any(old <= set(some) for old in origins):
                origins.append(set(some))
    return signs, origins
    ### END SOLUTION


def possible_signs(p: Poly, known: dict[str, set[int]]) -> set[int]:
    """The signs that `p` can have, judging only by the signs that each of its terms can have.

    `known` has the possible signs of some variables. Any other may have all three. Take the terms
    to be independent of each other, and each to have any size. Change nothing.
    """
    ### BEGIN SOLUTION
    total = {0}
    for coefficient, monomial in p.terms():
        signs = {1 if coefficient > 0 else -1}
        for x, exponent in monomial.degrees.items():
            signs = {s * t**exponent for s in signs for t in known.get(x, (-1, 0, 1))}
        if any(s * t < 0 for s in total for t in signs):
            return {-1, 0, 1}
        total = {s or t for s in total for t in signs}
    return total
    ### END SOLUTION
