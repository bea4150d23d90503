"""Lab 12: what can be said of constraints without solving them."""

from itertools import combinations
from math import prod

from smtlab import NotStarted, Poly, PolyConstraint


def normal_form(constraint: PolyConstraint) -> PolyConstraint | bool:
    """An equivalent constraint, or True or False if the polynomial is a constant.

    Its polynomial is the product of the old one's `factors`, without their number. In an equation
    or a disequality, each has the exponent 1. Otherwise odd exponents become 1, and even ones 2.
    """
    raise NotStarted("normal_form")  # TODO: your code replaces this line


def merge_signs(constraints: list[PolyConstraint]) -> tuple[set[int], list[set[PolyConstraint]]]:
    """The signs that all these allow, and every minimal subset of them that allows no other.

    There is at least one constraint. All have the same polynomial, and no two the same relation. A
    subset is minimal if, without any one of its members, it allows a further sign.
    """

    raise NotStarted("merge_signs")  # TODO: your code replaces this line


def possible_signs(p: Poly, known: dict[str, set[int]]) -> set[int]:
    """The signs that `p` can have, judging only by the signs that each of its terms can have.

    `known` has the possible signs of some variables. Any other may have all three. Take the terms
    to be independent of each other, and each to have any size. Change nothing.
    """
    raise NotStarted("possible_signs")  # TODO: your code replaces this line
