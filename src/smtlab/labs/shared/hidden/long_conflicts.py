"""Problems whose conflicts are long, so that a solver that cuts one short answers wrongly.

Most have a disjunction of which only one disjunct can hold. Each other disjunct is in a conflict
with dozens of constraints. If a solver drops the disjunct from that conflict, it learns that those
constraints are contradictory by themselves, and answers unsat.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from random import Random

from ....terms.terms import Add, And, Distinct, Eq, Function, Or, Term, Var

# The number of disjuncts. With more, a solver is less likely to try the right one first.
CASES = 4


def _disjunction(rng: Random, right: Term, wrong: Sequence[Term]) -> Term:
    """A disjunction in which the `right` disjunct is neither the first nor the last."""
    at = rng.randrange(1, len(wrong))
    return Or(*wrong[:at], right, *wrong[at:])


def ring(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """A cycle of bounds that weighs 0 if sat, and -1 if unsat.

    Two opposite edges are each replaced by a disjunction of detours, all but one of which make the
    cycle negative. One disjunction would not do: a conflict always contains its newest literal,
    which would be the chosen detour.
    """
    nodes, vias = names[2 * CASES :], iter(names[: 2 * CASES])
    value = {name: rng.randint(-(10**6), 10**6) for name in names}

    def detour(x: Var, y: Var, deficit: int) -> Term:
        via = next(vias)
        return And(via - x <= value[via] - value[x] - deficit, y - via <= value[y] - value[via])

    formulas: list[Term] = []
    for index, (x, y) in enumerate(pairwise([*nodes, nodes[0]])):
        if index in (0, len(nodes) // 2):
            right = detour(x, y, 0 if holds else 1)
            formulas.append(_disjunction(rng, right, [detour(x, y, n) for n in range(1, CASES)]))
        else:
            formulas.append(y - x <= value[y] - value[x])
    return formulas


def _equal_unless_chosen(
    rng: Random, pairs: Sequence[tuple[Var, Var]], spare: Sequence[Var], holds: bool
) -> list[Term]:
    """Formulas that make each pair equal. If `holds`, the middle pair may also differ."""
    middle = len(pairs) // 2
    x, y = pairs[middle]
    first, *others = (Eq(x, via) & Eq(via, y) for via in spare)
    choice = _disjunction(rng, Eq(x, spare[0]) & Distinct(spare[0], y) if holds else first, others)
    return [choice if index == middle else Eq(*pair) for index, pair in enumerate(pairs)]


def row(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """A chain of equal variables whose ends differ."""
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
