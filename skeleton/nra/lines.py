"""Lab 14: the cells of a line."""

from collections.abc import Hashable
from fractions import Fraction
from itertools import pairwise

from smtlab import NotStarted, Polynomial, Real, between


def isolate_roots(p: Polynomial) -> list[tuple[Fraction, Fraction]]:
    """Open intervals, in ascending order, that have one real root each and do not overlap.

    `p` is irreducible, and its degree is at least 2. So no root is rational, and none is repeated.
    """
    raise NotStarted("isolate_roots")  # TODO: your code replaces this line


def cell_samples(roots: list[Real]) -> list[Real]:
    """One number from each cell into which these roots cut the line, in ascending order.

    The roots come in any order, and may be repeated. A sample that is no root is rational.
    """
    raise NotStarted("cell_samples")  # TODO: your code replaces this line


def infeasible_subset(broken: list[set[Hashable]]) -> set[Hashable]:
    """Constraints of which at least one is broken in every cell, and none can be spared.

    For each cell, `broken` has those that are false there, which is at least one. Change nothing:
    the sets may be frozen. A constraint can be hashed, but has no order and no truth value.
    """
    raise NotStarted("infeasible_subset")  # TODO: your code replaces this line
