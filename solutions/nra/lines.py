"""Lab 14: the cells of a line."""

from collections.abc import Hashable
from fractions import Fraction
from itertools import pairwise

from smtlab import NotStarted, Polynomial, Real, between


def isolate_roots(p: Polynomial) -> list[tuple[Fraction, Fraction]]:
    """Open intervals, in ascending order, that have one real root each and do not overlap.

    `p` is irreducible, and its degree is at least 2. So no root is rational, and none is repeated.
    """
    ### BEGIN SOLUTION
    *lower, leading = p.coefficients
    reach = Fraction(2 ** (1 + int(max(map(abs, lower)) / abs(leading))).bit_length())
    found, pending = [], [(-reach, reach)]
    while pending:
        low, high = pending.pop()
        signs = [a > 0 for a in p.stretched(low, high).coefficients if a]
        changes = sum(1 for s, t in pairwise(signs) if s != t)
        if changes == 1:
            found.append((low, high))
        elif changes:
            middle = (low + high) / 2
            pending += [(middle, high), (low, middle)]
    return found
    ### END SOLUTION


def cell_samples(roots: list[Real]) -> list[Real]:
    """One number from each cell into which these roots cut the line, in ascending order.

    The roots come in any order, and may be repeated. A sample that is no root is rational.
    """
    ### BEGIN SOLUTION
    samples: list[Real] = []
    for low, high in pairwise([None, *sorted(set(roots)), None]):
        samples += [between(low, high)] if high is None else [between(low, high), high]
    return samples
    ### END SOLUTION


def infeasible_subset(broken: list[set[Hashable]]) -> set[Hashable]:
    """Constraints of which at least one is broken in every cell, and none can be spared.

    For each cell, `broken` has those that are false there, which is at least one. Change nothing:
    the sets may be frozen. A constraint can be hashed, but has no order and no truth value.
    """
    ### BEGIN SOLUTION
    chosen: set[Hashable] = set().union(*broken)
    for constraint in sorted(chosen, key=lambda c: (sum(1 for own in broken if c in own), str(c))):
        if all(own & chosen != {constraint} for own in broken):
            chosen.remove(constraint)
    return chosen
    ### END SOLUTION
