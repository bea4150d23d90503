"""Lab 10 by hand: pivots until all bounds hold, and the Farkas certificate of a stuck row."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations
from random import Random
from typing import NamedTuple

from ...course.paper import answers
from ...course.paper.problem import Block, PaperProblem, Unreadable
from ...views.picture import label
from ..shared.paper_sums import ONE, Sum, alone, combined, read_comparison, single, sum_text

Values = Mapping[str, Fraction]
_MOST_BOUNDS = 20


class Bound(NamedTuple):
    variable: str
    is_upper: bool
    number: int

    def __str__(self) -> str:
        return f"{self.variable} {'≤' if self.is_upper else '≥'} {label(self.number)}"

    @property
    def excess(self) -> Sum:
        """The sum that this bound says is at most 0."""
        sign = 1 if self.is_upper else -1
        return combined([(sign, alone(self.variable)), (-sign * self.number, alone(ONE))])

    def is_broken(self, values: Values) -> bool:
        value = values[self.variable]
        return value > self.number if self.is_upper else value < self.number


class System(NamedTuple):
    """A tableau. `start` has the values of its nonbasic variables."""

    start: Values
    rows: Mapping[str, Sum]
    bounds: Sequence[Bound]

    def expanded(self, total: Sum) -> Sum:
        """With its row in place of each basic variable."""
        return combined((a, self.rows.get(str(x), alone(x))) for x, a in total.items())

    def values(self, point: Values) -> dict[str, Fraction]:
        """Of all variables, from those of the nonbasic ones."""
        return dict(point) | {
            basic: sum((a * point[str(x)] for x, a in row.items()), Fraction(0))
            for basic, row in self.rows.items()
        }

    def broken(self, point: Values) -> list[Bound]:
        values = self.values(point)
        return [bound for bound in self.bounds if bound.is_broken(values)]

    def row_texts(self) -> list[str]:
        return [f"{basic} = {sum_text(row)}" for basic, row in self.rows.items()]


def _determinant(one: Sum, other: Sum) -> Fraction:
    """It is 0 if these two sums of x and y are multiples of each other."""
    return Fraction(one.get("x", 0) * other.get("y", 0) - one.get("y", 0) * other.get("x", 0))


def _points_on_the_axes(system: System) -> Iterator[Values]:
    """The start, and all that one step from there can lead to."""
    yield system.start
    for basic, _, number in system.bounds:
        for x, a in system.rows.get(basic, {}).items():
            yield {**system.start, str(x): number / a}


def _pivot_of(system: System, nonbasic: Sequence[str], row: str) -> tuple[str, str, Sum]:
    """Read a solved row as its helper, its broken variable, and a sum that it says is 0."""
    left, sign, right = read_comparison(row)
    difference = combined([(1, left), (-1, right)])
    for x in filter(None, difference):
        answers.name(str(x), [*system.start, *system.rows])
    basics = [str(x) for x in difference if x != ONE and x not in nonbasic]
    solved = [str(x) for x in map(single, (left, right)) if x in nonbasic]
    if sign != "=":
        raise Unreadable("A row is an equation.")
    return solved[0] if solved else "", basics[0] if len(basics) == 1 else "", difference


def _fault_of_move(
    system: System, bound: Bound, helper: str, other: str, before: Values, after: Values
) -> str | None:
    """`bound` is to be repaired, and `other` is the nonbasic variable that is not the helper."""
    if after[other] != before[other]:
        return (
            f"only the helper moves, so the nonbasic {other} must stay at {label(before[other])}. "
            f"Your values make it {label(after[other])}."
        )
    if after[bound.variable] != bound.number:
        return (
            f"{bound.variable} must land just on its bound {bound}. Your values make it "
            f"{label(after[bound.variable])}."
        )
    for own in system.bounds:
        if own.variable == helper and before[helper] == own.number and own.is_broken(after):
            return f"{helper} is no helper. It stands on {own}, and has no room to move that way."
    return None


class PivotUntilFeasible(PaperProblem[System]):
    title = "Pivot until all bounds hold"
    form = (
        "Write one line for each step, with the row solved for the helper, and then the new values "
        "of x and y, as in: y = (s7 − 3x)/2: x = 0, y = 5/2"
    )
    steps = 4
    answer_lines = 12

    def pose(self, random: Random) -> System:
        start = dict.fromkeys("xy", Fraction(0))
        sizes = [(1, 1), (1, -1), (1, 2), (2, 1), (1, -2), (2, -1), (1, 3), (3, 1)]
        while True:
            rows: dict[str, Sum] = {}
            for name, (a, b) in zip(("s1", "s2", "s3"), random.sample(sizes, 3), strict=True):
                sign = random.choice((1, 1, -1))
                rows[name] = {"x": Fraction(sign * a), "y": Fraction(sign * b)}
            # The determinants are the denominators that pivots can bring.
            if any(abs(_determinant(*pair)) > 3 for pair in combinations(rows.values(), 2)):
                continue
            bounds = [Bound("x", False, 0), Bound("y", False, 0)]
            system = System(start, rows, bounds)
            solution = system.values({x: Fraction(random.randint(1, 5)) for x in start})
            for basic in rows:
                room = random.randint(0, 2)
                is_upper = (solution[basic] < 0) == (random.random() < 0.7)
                number = int(solution[basic]) + (room if is_upper else -room)
                bounds.append(Bound(basic, is_upper, number))
            if all(map(system.broken, _points_on_the_axes(system))):
                return system

    def statement(self, variant: System) -> list[Block]:
        return [
            "Find real values that keep all these bounds, by the simplex method. At the start "
            "x and y are nonbasic, and are 0.",
            [
                "Rows: " + ",    ".join(variant.row_texts()),
                "Bounds: " + ",    ".join(map(str, variant.bounds)),
            ],
            "A step takes a basic variable that breaks its bound, and a helper: a variable of its "
            "row that has room to move the right way. It moves the helper until the basic variable "
            "is just on that bound, and pivots the two. Bland's rule takes the first of each in "
            "the order s1, s2, s3, x, y. You may choose others.",
        ]

    def fault(self, variant: System, answer: Sequence[str]) -> str | None:
        nonbasic, point = list(variant.start), variant.start
        # A line may have been split at a semicolon, or be written as two.
        steps = re.sub(r"\n(?=[xy] ?=[-+\d/. ()]+,)", ":", "\n".join(answer), flags=re.I)
        for number, line in enumerate(steps.split("\n"), start=1):
            if not (parts := re.fullmatch(r"([^:,]+)[:,](.+)", line)):
                raise Unreadable(f"Step {number} is not a row, a colon, and values of x and y.")
            helper, basic, difference = _pivot_of(variant, nonbasic, parts[1])
            claimed = answers.values(parts[2], [*variant.start, *variant.rows])
            if not claimed.keys() >= variant.start.keys():
                raise Unreadable(f"Step {number} needs values of both x and y.")
            step = f"Step {number}:"
            if not (helper and basic):
                return (
                    f"{step} the nonbasic variables are {' and '.join(nonbasic)} by then. Take the "
                    "row of one basic variable, in terms of those, and solve it for one of them."
                )
            bound = next((one for one in variant.broken(point) if one.variable == basic), None)
            before = variant.values(point)
            if bound is None:
                return f"{step} {basic} is {label(before[basic])} by then, which breaks no bound."
            if variant.expanded(difference):
                return (
                    f"{step} your row for {helper} does not follow from the given ones. Put in "
                    "what the slacks stand for, and its two sides differ."
                )
            point = {x: claimed[x] for x in variant.start}
            after, [other] = variant.values(point), [x for x in nonbasic if x != helper]
            if fault := _fault_of_move(variant, bound, helper, other, before, after):
                return f"{step} {fault}"
            if wrong := [x for x in claimed if claimed[x] != after[x]]:
                return f"{step} by its row, {wrong[0]} is not {label(claimed[wrong[0]])}."
            nonbasic = sorted([basic, other])
        if broken := variant.broken(point):
            return f"All your steps are right, but {broken[0]} is still broken."
        return None


def _read_multiple(line: str) -> tuple[Fraction, str]:
    """The multiplier and the bound. A bound alone counts once."""
    number = r"\(?[-+]? ?[\d./ ]+\)?"
    if parts := re.fullmatch(rf"({number})? ?(?:\*|x|times)? ?\(([^()]*[<>][^()]*)\)", line):
        return answers.number(parts[1] or "1"), parts[2]
    if parts := re.fullmatch(rf"({number}) ?(?::|times) ?(.+)", line):
        return answers.number(parts[1]), parts[2]
    return Fraction(1), line


class FarkasCertificate(PaperProblem[System]):
    title = "Explain the stuck row"
    form = "Write one line for each bound, with its multiplier, as in: 3 × (p ≥ 2)"
    steps = 5

    def pose(self, random: Random) -> System:
        start, bounds, is_at_upper = dict[str, Fraction](), list[Bound](), dict[str, bool]()
        for x in "wxyz":
            lower = random.randint(-3, 3)
            upper, is_at_upper[x] = lower + random.randint(2, 4), random.random() < 0.5
            bounds += [Bound(x, False, lower), Bound(x, True, upper)]
            start[x] = Fraction(upper if is_at_upper[x] else lower)
        rows: dict[str, Sum] = {}
        system, stuck = System(start, rows, bounds), random.choice(["s1", "s2", "s3"])
        for basic, absent in zip(("s1", "s2", "s3"), random.sample("wxyz", 3), strict=True):
            is_too_low, own = random.random() < 0.5, [x for x in start if x != absent]
            helper = None if basic == stuck else random.choice(own)
            rows[basic] = {}
            for x, size in zip(own, random.sample(range(1, 5), 3), strict=True):
                is_positive = (is_at_upper[x] == is_too_low) != (x == helper)
                rows[basic][x] = Fraction(size if is_positive else -size)
            # A helper has room enough to make up for this, so only the stuck row is a conflict.
            lack = random.randint(1, 2)
            number = int(system.values(start)[basic]) + (lack if is_too_low else -lack)
            bounds.append(Bound(basic, not is_too_low, number))
        return system

    def statement(self, variant: System) -> list[Block]:
        def bounds_of(x: str) -> str:
            return ", ".join(str(bound) for bound in variant.bounds if bound.variable == x)

        values = variant.values(variant.start)
        rows = {basic: sum_text(row) for basic, row in variant.rows.items()}
        return [
            "All three basic variables of this tableau break their bounds. One is stuck: no "
            "variable of its row has room to move so as to help. Find it, and give a Farkas "
            "certificate: bounds with positive multipliers. Written with ≤, multiplied and added "
            "up, they must say 0 ≤ n for a negative n, once the rows are put in.",
            [
                ["variable", "row", "value", "bounds"],
                *([x, rows.get(x, "nonbasic"), label(values[x]), bounds_of(x)] for x in values),
            ],
        ]

    def fault(self, variant: System, answer: Sequence[str]) -> str | None:
        lines = [item for line in answer for item in answers.items(line)]
        if not 0 < len(lines) <= _MOST_BOUNDS:
            raise Unreadable(f"A certificate here has from 1 to {_MOST_BOUNDS} bounds.")
        multiples = []
        for number, line in enumerate(lines, start=1):
            multiplier, text = _read_multiple(line)
            left, sign, right = read_comparison(text)
            excess = combined([(1, left), (-1, right)])
            # The bound may be multiplied out already, as in -2x <= -4.
            size = max((abs(a) for x, a in excess.items() if x != ONE), default=Fraction(1))
            known = (combined([(size, bound.excess)]) for bound in variant.bounds)
            if sign != "<=" or excess not in known:
                return f"Bound {number}: {label(text, 40)} is none of the tableau's bounds."
            if multiplier <= 0:
                return f"Bound {number}: its multiplier must be positive, or the ≤ would not last."
            multiples.append((multiplier, excess))
        total = variant.expanded(combined(multiples))
        constant = -total.pop(ONE, Fraction(0))
        if total:
            return (
                f"With the rows put in, your bounds add up to {sum_text(total)} ≤ "
                f"{label(constant)}. All variables must cancel. Mind that p ≥ 2 counts as −p ≤ −2."
            )
        if constant >= 0:
            return f"Your bounds add up to 0 ≤ {label(constant)}, which is true. Is that row stuck?"
        return None
