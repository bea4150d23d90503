"""Reduces an unbounded integer problem to one on which branching ends. This file is given.

The method follows Bromberger (IJCAR 2018). If some direction leads away from a bound and breaks no
other, that bound can be left out: a long enough step satisfies it afterwards. Every sum that
remains is bounded on both sides. A change of variables then leaves few values to branch on.
"""

from collections.abc import Hashable
from math import ceil, floor, lcm
from typing import NamedTuple

from smtlab import Delta, Limit, Rational, Row, Tableau
from smtlab.arith.sums import combined
from smtlab.base.errors import validated
from smtlab.structures.tableau import NOTHING, OutOfPivots

from .integers import branch_and_bound
from .pivoting import assert_bound, repair_rows, row_conflict

# With more variables than this, the change of variables costs too much and is skipped.
MOST_COLUMNS = 150
# A value for each variable.
Point = dict[int, Delta]


class BoundedSum(NamedTuple):
    """A sum with one bound, or with its lower and its upper one."""

    row: Row
    limits: list[Limit]


def branch_within_budget(tableau: Tableau, budget: int, cuts: int) -> set[Hashable] | None:
    """`branch_and_bound`, except that it raises `OutOfPivots` after `budget` further pivots."""
    tableau.budget = tableau.pivots + budget
    try:
        found = branch_and_bound(tableau, cuts)
    except RecursionError:
        raise OutOfPivots("the branches are too deep") from None
    return validated(
        "branch_and_bound", found, lambda got: got is None or isinstance(got, (set, list))
    )


def connected_sums(tableau: Tableau, start: list[int]) -> list[BoundedSum]:
    """The bounded sums that are linked to these variables by a chain of shared variables.

    No other bounded sum has a variable in common with them, so they can be solved alone.
    """
    sums: dict[int, BoundedSum] = {}
    users: dict[int, list[int]] = {}
    for limit in tableau.limits():
        variable = limit.variable
        if variable not in sums:
            sums[variable] = BoundedSum(
                tableau.meaning.get(variable) or {variable: Rational(1)}, []
            )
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


def _make_tableau(sums: list[BoundedSum], integers: list[int]) -> Tableau | None:
    """A new tableau with these sums and bounds, or None if a sum's two bounds contradict.

    The slack of `sums[n]` is `~n`, which is negative and so differs from every other variable.
    """
    unknowns = dict.fromkeys([*integers, *(x for row, _ in sums for x in row)])
    made = Tableau(unknowns, {~n: row for n, (row, _) in enumerate(sums)}, integers)
    asserted = (b._replace(variable=~n) for n, (_, limits) in enumerate(sums) for b in limits)
    return None if any(assert_bound(made, limit) for limit in asserted) else made


def _value_at(row: Row, point: Point) -> Delta:
    """The value of the sum at the point. A variable that the point lacks counts as 0."""
    return sum((point.get(x, NOTHING) * a for x, a in row.items()), NOTHING)


def _bounded_part(sums: list[BoundedSum]) -> tuple[list[BoundedSum], Point]:
    """The sums that are bounded on both sides, perhaps only implicitly, and a direction.

    The direction is an integer vector. A step along it leaves those sums as they are, and moves
    each other sum away from its one bound. The bounds must have a rational solution.
    """
    confined = {n for n, (_, limits) in enumerate(sums) if len(limits) == 2}
    made = _make_tableau([BoundedSum(row, []) for row, _ in sums], [])
    assert made is not None
    while True:
        made.backtrack(0)
        for n, (_, limits) in enumerate(sums):
            for is_upper in (True, False) if n in confined else (limits[0].is_upper,):
                away = -1 if is_upper else 1
                change = Rational(0 if n in confined else away)
                assert_bound(made, Limit(~n, is_upper, Delta(change)))
        if (stuck := repair_rows(made, 100)) is None:
            scale = lcm(*(value.number.denominator for value in made.value.values()))
            direction = {x: value * scale for x, value in made.value.items()}
            return [sums[n] for n in sorted(confined)], direction
        # No direction leads away from all the bounds in this conflict, so they confine each other.
        confined.update(~limit.variable for _, limit in row_conflict(made, stuck))


def _cube_test(sums: list[BoundedSum], integers: list[int], budget: int) -> Point | None:
    """A solution with integer values, found by rounding, or None, which proves nothing.

    This is the unit cube test (Bromberger and Weidenbach, 2016). Each bound is tightened by the
    most that rounding can change its sum, so any solution of the result may be rounded. Between two
    close bounds there is no such room, so the variables of that sum are branched on instead.
    """
    loose = set(integers)

    def reach(row: Row) -> Rational:
        """Twice the most by which rounding the `loose` variables can change this sum."""
        return sum((abs(a) for x, a in row.items() if x in loose), Rational(0))

    for row, limits in sums:
        if len(limits) == 2 and limits[1].value.number - limits[0].value.number < reach(row):
            loose -= row.keys()
    narrowed = []
    for row, limits in sums:
        half = Delta(reach(row) / 2)
        moved = [b._replace(value=b.value - half if b.is_upper else b.value + half) for b in limits]
        narrowed.append(BoundedSum(row, moved))
    made = _make_tableau(narrowed, [x for x in integers if x not in loose]) if loose else None
    try:
        if made is None or branch_within_budget(made, budget, 0) is not None:
            return None
    except OutOfPivots:
        return None
    nearest = {x: floor(made.value.get(x, NOTHING) + Delta(Rational(1, 2))) for x in loose}
    return made.value | {x: Delta(Rational(number)) for x, number in nearest.items()}


def _weight(limits: list[Limit], now: Point) -> Rational:
    """About 1 / the width of a sum's range. With only one bound, the width is a guess."""
    if len(limits) == 2:
        return 1 / (limits[1].value.number - limits[0].value.number + Rational(1, 10**9))
    return 1 / (abs(Rational(limits[0].value.number) - now[limits[0].variable].number) + 100)


def _solve_in_reduced_basis(
    sums: list[BoundedSum], integral: set[int], now: Point, budget: int
) -> Point | set[Hashable]:
    """As `solve_by_reduction`, for sums that are all bounded on both sides.

    Lattice basis reduction gives new variables with few values each. The change of variables maps
    integer points to integer points in both directions, so the problem is equisatisfiable.
    """
    from smtlab.structures.lattice_reduction import reduced_basis

    own = dict.fromkeys(x for row, _ in sums for x in row)
    integers = [x for x in own if x in integral]
    basis: dict[int, Row] = {x: {x: Rational(1)} for x in own}
    if integers and len(own) <= MOST_COLUMNS:
        weights = [_weight(limits, now) for _, limits in sums]
        basis |= reduced_basis([row for row, _ in sums], weights, integers)
    sums = [
        BoundedSum(combined((a, (basis[x], Rational(0))) for x, a in row.items())[0], limits)
        for row, limits in sums
    ]
    if (point := _cube_test(sums, integers, budget)) is None:
        made = _make_tableau(sums, integers)
        assert made is not None, "the bounds come from one tableau"
        if (reasons := branch_within_budget(made, budget, 0)) is not None:
            return set(reasons)
        point = made.value
    return {x: _value_at(basis[x], point) for x in own}


def solve_by_reduction(
    sums: list[BoundedSum], integral: set[int], now: Point, budget: int
) -> Point | set[Hashable]:
    """A point within the bounds of all these sums, or reasons of bounds that allow none.

    The point gives integer values to the variables in `integral`. `now` must be a rational
    solution. It raises `OutOfPivots` if the final branching takes more than `budget` pivots.
    """
    own = dict.fromkeys(x for row, _ in sums for x in row)
    if point := _cube_test(sums, [x for x in own if x in integral], budget):
        return {x: point.get(x, NOTHING) for x in own}
    confined, step = _bounded_part(sums)
    found = _solve_in_reduced_basis(confined, integral, now, budget)
    if isinstance(found, set):
        return found
    # Take as many steps as it needs to satisfy the bounds that were left out.
    speeds = ((row, limits[0].value, _value_at(row, step).number) for row, limits in sums)
    far = max((ceil((end - _value_at(row, found)) / v) for row, end, v in speeds if v), default=0)
    return {x: found.get(x, NOTHING) + step[x] * far for x in own}
