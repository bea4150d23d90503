"""Problems whose conflicts are long, so that a solver that cuts one short answers wrongly.

Most have a choice of which only one case can hold. The conflict of another case takes dozens of
constraints. If that case is left out of it, the rest seems to be contradictory by itself.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from random import Random

from ....terms.terms import Add, And, Distinct, Eq, Function, Or, Term, Var

# How many cases a choice has. With more, a solver is less likely to try the right one first.
CASES = 4


def _choice(rng: Random, right: Term, wrong: Sequence[Term]) -> Term:
    """The right case is neither the first nor the last."""
    at = rng.randrange(1, len(wrong))
    return Or(*wrong[:at], right, *wrong[at:])


def ring(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """A cycle of bounds that weighs 0, or else -1. At two opposite links it takes a detour.

    All detours but one at each of the two are too light. One choice would not do: a conflict
    holds its newest literal, and that would be the chosen case.
    """
    nodes, vias = names[2 * CASES :], iter(names[: 2 * CASES])
    value = {name: rng.randint(-(10**6), 10**6) for name in names}

    def detour(x: Var, y: Var, debt: int) -> Term:
        via = next(vias)
        return And(via - x <= value[via] - value[x] - debt, y - via <= value[y] - value[via])

    formulas: list[Term] = []
    for index, (x, y) in enumerate(pairwise([*nodes, nodes[0]])):
        if index in (0, len(nodes) // 2):
            right = detour(x, y, 0 if holds else 1)
            formulas.append(_choice(rng, right, [detour(x, y, n) for n in range(1, CASES)]))
        else:
            formulas.append(y - x <= value[y] - value[x])
    return formulas


def _equal_unless_chosen(
    rng: Random, pairs: Sequence[tuple[Var, Var]], spare: Sequence[Var], holds: bool
) -> list[Term]:
    """Each pair is equal. But if it `holds`, the middle one need not be."""
    middle = len(pairs) // 2
    x, y = pairs[middle]
    first, *others = (Eq(x, via) & Eq(via, y) for via in spare)
    choice = _choice(rng, Eq(x, spare[0]) & Distinct(spare[0], y) if holds else first, others)
    return [choice if index == middle else Eq(*pair) for index, pair in enumerate(pairs)]


def row(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """A row of equal variables whose ends differ."""
    spare, members = names[:CASES], names[CASES:]
    links = _equal_unless_chosen(rng, list(pairwise(members)), spare, holds)
    return [*links, Distinct(members[0], members[-1])]


def arguments(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Two applications that differ, although their many arguments are equal."""
    spare, left, right = names[:CASES], names[CASES::2], names[CASES + 1 :: 2]
    w = Function("w", tuple(name.sort for name in left), left[0].sort)
    equal = _equal_unless_chosen(rng, list(zip(left, right, strict=True)), spare, holds)
    return [*equal, Distinct(w(*left), w(*right))]


def budget(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """A lower bound on each variable, and an upper one on their sum that leaves one point or none.

    The bounds are negative, so that a solver that starts from zeros runs into conflicts.
    """
    least = [rng.randint(-9, -1) for _ in names]
    formulas: list[Term] = [x >= n for x, n in zip(names, least, strict=True)]
    total = Add(list(names))
    return [*formulas, total <= sum(least) if holds else total < sum(least)]
