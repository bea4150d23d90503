"""What surrounds `branch_and_bound` in the solver. This file is given.

Branching alone may go on for ever. So it gets a budget of pivots, and other methods take turns.
"""

from collections.abc import Hashable, Iterable
from math import floor, gcd, lcm
from typing import Any

from smtlab import Delta, Limit, Rational, Row, Tableau
from smtlab.logic.errors import vetted
from smtlab.logic.tableau import OutOfPivots

from .integers import branch_and_bound
from .pivoting import assert_bound
import os
FIRST_BUDGET, CUTS = int(os.environ.get("FB", 30)), int(os.environ.get("CUTS", 1))
MOST_COLUMNS = 150

Reasons = Iterable[Hashable]
Bounded = list[tuple[Row, list[Limit]]]


def gcd_conflict(tableau: Tableau, basic: int, whole: set[int]) -> Reasons | None:
    """In a row of integers, the fixed ones must add up to a multiple of the others' common factor."""
    row = {basic: Rational(-1), **tableau.rows[basic]}
    if not whole.issuperset(row):
        return None
    scale, total, factor, reasons = lcm(*(a.denominator for a in row.values())), 0, 0, []
    for x, a in row.items():
        lower, upper = tableau.lower[x], tableau.upper[x]
        if lower and upper and lower.value == upper.value:
            total += int(a * scale * lower.value.number)
            reasons += [*lower.reasons, *upper.reasons]
        else:
            factor = gcd(factor, int(a * scale))
    return reasons if factor and total % factor else None


def branched(tableau: Tableau, budget: int, cuts: int) -> set[Hashable] | None:
    tableau.budget = tableau.pivots + budget
    try:
        found = branch_and_bound(tableau, cuts)
    except RecursionError:
        raise OutOfPivots("the branches are too deep") from None
    return vetted("branch_and_bound", found, lambda got: got is None or isinstance(got, (set, list)))


def rebuilt(bounded: Bounded, integers: list[int]) -> Tableau | None:
    """A new tableau for these sums and their bounds, unless two bounds contradict each other."""
    made = Tableau(dict.fromkeys([*integers, *(x for row, _ in bounded for x in row)]), {}, integers)
    for variable, (row, limits) in enumerate(bounded, start=max(made.value) + 1):
        made.define(row, variable)
        if any(assert_bound(made, limit._replace(variable=variable)) for limit in limits):
            return None
    return made


def cube_centre(bounded: Bounded, integers: list[int], budget: int) -> dict[int, Delta] | None:
    """A point with so much room that it may be rounded (Bromberger and Weidenbach, 2016).

    Between two bounds that are close there is no such room, so those variables are branched on.
    """
    loose = set(integers)
    for row, limits in bounded:
        room = abs(limits[0].value.number - limits[-1].value.number)
        if len(limits) == 2 and room < sum(abs(a) for x, a in row.items() if x in loose):
            loose -= row.keys()
    narrowed = []
    for row, limits in bounded:
        half = Delta(sum((abs(a) for x, a in row.items() if x in loose), Rational(0)) / 2)
        moved = [b._replace(value=b.value - half if b.is_upper else b.value + half) for b in limits]
        narrowed.append((row, moved))
    made = rebuilt(narrowed, [x for x in integers if x not in loose]) if loose else None
    try:
        if made is None or branched(made, budget, 0) is not None:
            return None
    except OutOfPivots:
        return None
    rounded = {x: floor(made.value.get(x, Delta(0)) + Delta(Rational(1, 2))) for x in loose}
    return made.value | {x: Delta(Rational(number)) for x, number in rounded.items()}


class IntegerSearch:
    """`whole` has the variables and sums of integers. `undecided` is a sum to branch on."""

    def __init__(self, shortcuts: bool) -> None:
        self.shortcuts = shortcuts
        self.whole: set[int] = set()
        self.undecided: tuple[Row, Delta] | None = None
        self.failures = 0
        self.next_effort = 1

    def conflict(self, tableau: Tableau) -> list[Any] | None:
        """Make the values whole, or say why they cannot be, or else set `undecided`."""
        self.undecided, value = None, tableau.value
        broken = [x for x in tableau.integers if not value[x].is_whole]
        if not broken:
            return None
        for basic in broken if self.shortcuts else ():
            if (reasons := gcd_conflict(tableau, basic, self.whole)) is not None:
                return list(reasons)
        copy = tableau.copy()
        copy.history = tableau.history
        copy.integers.sort(key=lambda x: _width(tableau, x))
        copy.integers += [x for x in tableau.meaning if x in self.whole]
        try:
            if (found := branched(copy, FIRST_BUDGET if self.shortcuts else 2000, CUTS)) is not None:
                return list(found)
            return self.adopt(tableau, copy.value)
        except OutOfPivots:
            self.failures += 1
        variable = min(broken, key=lambda x: _width(tableau, x))
        self.undecided = {variable: Rational(1)}, value[variable]
        if self.shortcuts and self.failures >= self.next_effort:
            self.next_effort = self.failures * 3 // 2 + 1
            try:
                return self.in_another_basis(tableau, broken)
            except OutOfPivots:
                pass
        return None

    def adopt(self, tableau: Tableau, values: dict[int, Delta]) -> None:
        """The tableau takes these values of its own variables, and its sums follow."""
        self.undecided, self.next_effort = None, self.failures
        value = tableau.value
        value.update({x: values[x] for x in value if x in values and x not in tableau.meaning})
        for slack, row in tableau.meaning.items():
            value[slack] = sum((value[x] * a for x, a in row.items()), Delta(Rational(0)))

    def in_another_basis(self, tableau: Tableau, broken: list[int]) -> list[Any] | None:
        """Branch across the directions in which the polyhedron is thin, and not along the axes."""
        from smtlab.logic.lattices import reduced_basis

        bounded = _connected(tableau, broken)
        own = dict.fromkeys(x for row, _ in bounded for x in row)
        integers = [x for x in own if x in self.whole]
        basis: dict[int, Row] = {x: {x: Rational(1)} for x in integers}
        if len(own) <= MOST_COLUMNS:
            weights = [self.weight(tableau, limits) for _, limits in bounded]
            basis = reduced_basis([row for row, _ in bounded], weights, integers)
            bounded = [(_substituted(row, basis), limits) for row, limits in bounded]
        budget = 100 * self.failures + 4 * len(bounded)
        values = cube_centre(bounded, integers, budget)
        if values is None:
            made = rebuilt(bounded, integers)
            assert made is not None, "the bounds come from one tableau"
            if (found := branched(made, budget, 0)) is not None:
                self.next_effort = self.failures
                return list(found)
            values = made.value
        back = {x: sum((values[y] * a for y, a in basis[x].items()), Delta(0)) for x in integers}
        return self.adopt(tableau, {x: values[x] for x in own if x in values} | back)

    def weight(self, tableau: Tableau, limits: list[Limit]) -> Rational:
        """How strongly these bounds confine their sum. That is a guess if there is only one."""
        if len(limits) == 2:
            return 1 / (limits[1].value.number - limits[0].value.number + Rational(1, 10**9))
        distance = abs(limits[0].value.number - tableau.value[limits[0].variable].number)
        return 1 / (distance + Rational(1000 if self.failures % 2 else 10))


def _width(tableau: Tableau, variable: int) -> tuple[bool, Any]:
    lower, upper = tableau.lower[variable], tableau.upper[variable]
    return (False, upper.value.number - lower.value.number) if lower and upper else (True, 0)


def _connected(tableau: Tableau, start: list[int]) -> Bounded:
    """The bounded sums that have to do with these variables."""
    sums: dict[int, list[Limit]] = {}
    for limit in tableau.limits():
        sums.setdefault(limit.variable, []).append(limit)
    rows = {x: tableau.meaning.get(x) or {x: Rational(1)} for x in sums}
    users: dict[int, list[int]] = {}
    for variable, row in rows.items():
        for x in row:
            users.setdefault(x, []).append(variable)
    found: dict[int, None] = {}
    pending = list(start)
    while pending:
        for variable in users.pop(pending.pop(), ()):
            if variable not in found:
                found[variable] = None
                pending += rows[variable]
    return [(rows[x], sums[x]) for x in sorted(found)] + [({x: Rational(1)}, []) for x in ()]


def _substituted(row: Row, basis: dict[int, Row]) -> Row:
    total: Row = {}
    for x, a in row.items():
        for y, b in basis.get(x, {x: Rational(1)}).items():
            total[y] = a * b + total.get(y, 0)
    return {y: a for y, a in total.items() if a}
