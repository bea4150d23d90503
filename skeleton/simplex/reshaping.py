"""Branching on another problem with the same answer, where it comes to an end. This is given.

The method is Bromberger's (IJCAR 2018): leave out the bounds that one can get away from, and take
coordinates in which the others are thin.
"""

from collections.abc import Hashable
from math import ceil, floor, lcm
from typing import NamedTuple

from smtlab import Delta, Limit, Rational, Row, Tableau
from smtlab.arith.sums import combined
from smtlab.base.errors import vetted
from smtlab.structures.tableau import NOTHING, OutOfPivots

from .integers import branch_and_bound
from .pivoting import assert_bound, repair_rows, row_conflict

MOST_COLUMNS = 150
Point = dict[int, Delta]


class Bounded(NamedTuple):
    """A sum with one bound, or with its lower and its upper one."""

    row: Row
    limits: list[Limit]


def branched(tableau: Tableau, budget: int, cuts: int) -> set[Hashable] | None:
    tableau.budget = tableau.pivots + budget
    try:
        found = branch_and_bound(tableau, cuts)
    except RecursionError:
        raise OutOfPivots("the branches are too deep") from None
    return vetted(
        "branch_and_bound", found, lambda got: got is None or isinstance(got, (set, list))
    )


def connected(tableau: Tableau, start: list[int]) -> list[Bounded]:
    """The bounded sums that have to do with these variables."""
    sums: dict[int, Bounded] = {}
    users: dict[int, list[int]] = {}
    for limit in tableau.limits():
        variable = limit.variable
        if variable not in sums:
            sums[variable] = Bounded(tableau.meaning.get(variable) or {variable: Rational(1)}, [])
            for x in sums[variable].row:
                users.setdefault(x, []).append(variable)
        sums[variable].limits.append(limit)
    found: set[int] = set()
    pending = list(start)
    while pending:
        for variable in users.pop(pending.pop(), ()):
            if variable not in found:
                found.add(variable)
                pending += sums[variable].row
    return [sums[variable] for variable in sorted(found)]


def _tableau(sums: list[Bounded], integers: list[int]) -> Tableau | None:
    """None if two bounds contradict each other. The row of `sums[n]` is that of variable ~n."""
    unknowns = dict.fromkeys([*integers, *(x for row, _ in sums for x in row)])
    made = Tableau(unknowns, {~n: row for n, (row, _) in enumerate(sums)}, integers)
    asserted = (b._replace(variable=~n) for n, (_, limits) in enumerate(sums) for b in limits)
    return None if any(assert_bound(made, limit) for limit in asserted) else made


def _at(row: Row, point: Point) -> Delta:
    return sum((point.get(x, NOTHING) * a for x, a in row.items()), NOTHING)


def _way_out(sums: list[Bounded]) -> tuple[list[Bounded], Point]:
    """The sums that cannot go far, and a whole step that keeps those, and frees all the others."""
    confined = {n for n, (_, limits) in enumerate(sums) if len(limits) == 2}
    made = _tableau([Bounded(row, []) for row, _ in sums], [])
    assert made is not None
    while True:
        made.backtrack(0)
        for n, (_, limits) in enumerate(sums):
            for is_upper in (True, False) if n in confined else (limits[0].is_upper,):
                away = Rational(0 if n in confined else -1 if is_upper else 1)
                assert_bound(made, Limit(~n, is_upper, Delta(away)))
        if (stuck := repair_rows(made, 100)) is None:
            scale = lcm(*(value.number.denominator for value in made.value.values()))
            return [sums[n] for n in sorted(confined)], {
                x: v * scale for x, v in made.value.items()
            }
        confined.update(~limit.variable for _, limit in row_conflict(made, stuck))


def _cube_centre(sums: list[Bounded], integers: list[int], budget: int) -> Point | None:
    """A point with so much room that it may be rounded (Bromberger and Weidenbach, 2016).

    Between two bounds that are close there is no such room, so those variables are branched on.
    """
    loose = set(integers)

    def reach(row: Row) -> Rational:
        return sum((abs(a) for x, a in row.items() if x in loose), Rational(0))

    for row, limits in sums:
        if len(limits) == 2 and limits[1].value.number - limits[0].value.number < reach(row):
            loose -= row.keys()
    narrowed = []
    for row, limits in sums:
        half = Delta(reach(row) / 2)
        moved = [b._replace(value=b.value - half if b.is_upper else b.value + half) for b in limits]
        narrowed.append(Bounded(row, moved))
    made = _tableau(narrowed, [x for x in integers if x not in loose]) if loose else None
    try:
        if made is None or branched(made, budget, 0) is not None:
            return None
    except OutOfPivots:
        return None
    nearest = {x: floor(made.value.get(x, NOTHING) + Delta(Rational(1, 2))) for x in loose}
    return made.value | {x: Delta(Rational(number)) for x, number in nearest.items()}


def _weight(limits: list[Limit], now: Point) -> Rational:
    """The thinner the range of a sum, the more. With only one bound, that range is a guess."""
    if len(limits) == 2:
        return 1 / (limits[1].value.number - limits[0].value.number + Rational(1, 10**9))
    return 1 / (abs(Rational(limits[0].value.number) - now[limits[0].variable].number) + 100)


def _in_thin_coordinates(
    sums: list[Bounded], whole: set[int], now: Point, budget: int
) -> Point | set[Hashable]:
    from smtlab.structures.lattice_reduction import reduced_basis

    own = dict.fromkeys(x for row, _ in sums for x in row)
    integers = [x for x in own if x in whole]
    basis: dict[int, Row] = {x: {x: Rational(1)} for x in own}
    if integers and len(own) <= MOST_COLUMNS:
        weights = [_weight(limits, now) for _, limits in sums]
        basis |= reduced_basis([row for row, _ in sums], weights, integers)
    sums = [
        Bounded(combined((a, (basis[x], Rational(0))) for x, a in row.items())[0], limits)
        for row, limits in sums
    ]
    if (point := _cube_centre(sums, integers, budget)) is None:
        made = _tableau(sums, integers)
        assert made is not None, "the bounds come from one tableau"
        if (reasons := branched(made, budget, 0)) is not None:
            return set(reasons)
        point = made.value
    return {x: _at(basis[x], point) for x in own}


def solve_reshaped(
    sums: list[Bounded], whole: set[int], now: Point, budget: int
) -> Point | set[Hashable]:
    """Whole values for the variables of these sums, or the reasons why there are none."""
    own = dict.fromkeys(x for row, _ in sums for x in row)
    if point := _cube_centre(sums, [x for x in own if x in whole], budget):
        return {x: point.get(x, NOTHING) for x in own}
    confined, step = _way_out(sums)
    found = _in_thin_coordinates(confined, whole, now, budget)
    if isinstance(found, set):
        return found
    speeds = ((row, limits[0].value, _at(row, step).number) for row, limits in sums)
    far = max((ceil((end - _at(row, found)) / v) for row, end, v in speeds if v), default=0)
    return {x: found.get(x, NOTHING) + step[x] * far for x in own}
