"""Lab 11: two theories that tell each other equalities (Nelson and Oppen, 1979)."""

from itertools import combinations

from smtlab import Distinct, Eq, NotStarted, Side, Term, Var


def exchange_equalities(
    sides: list[Side], shared: list[Var], facts: list[Term]
) -> list[Term] | None:
    """The facts, and then the equations that the sides find out. None if one finds a contradiction.

    An equation is `Eq(x, y)` for two shared variables. Go on until neither side implies one that
    does not follow from your list. Change none of the arguments.
    """
    raise NotStarted("exchange_equalities")  # TODO: your code replaces this line


def find_arrangement(sides: list[Side], shared: list[Var], facts: list[Term]) -> list[Term] | None:
    """Facts that both sides allow, or None. They imply the given ones, and settle every pair.

    For each two shared variables, your list has `Eq` or `Distinct`, or facts from which one of them
    follows. The sides need not be convex. Change none of the arguments.
    """
    raise NotStarted("find_arrangement")  # TODO: your code replaces this line
