"""Lab 10's judges of cuts and of branching. Both look for an integer point that is lost."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from math import floor
from random import Random
from typing import Any

from ...logic.linear import Rational, is_exact
from ...logic.network import Delta
from ...logic.tableau import NOTHING, Cut, Limit, Tableau, exact
from ...logic.text import assignment
from ...views.polygons import is_planar, polygon
from .base import Exhibit, Fault, shown, wrong_type
from .observed import returned
from .tableaux import (
    MISTAKES,
    Scene,
    TableauJudge,
    at,
    is_sound,
    only_changed,
    rows_fault,
    sum_of,
    values_fault,
)

_BUDGET, _REACH = 400, 7


def _is_corner(case: Scene) -> bool:
    """Does every variable of the row stand on a bound, with no δ?"""
    ends = {limit[::2] for limit in case.limits}
    own = [(x, case.value[x]) for x in case.rows[case.more[0]]]
    return all(entry in ends and not entry[1].deltas for entry in own)


def _points(case: Scene, limits: Sequence[Limit]) -> Iterator[dict[str, Any]]:
    """Near the present values, within these bounds, and whole where they must be."""
    [basic] = case.more
    row, start = case.rows[basic], {x: value.number for x, value in case.value.items()}
    reals = [x for x in row if x not in case.integers]
    steps = sorted(range(-_REACH, _REACH + 1), key=abs)

    def is_inside(x: str, number: Any) -> bool:
        return is_sound(False, Delta(number), limits, x)

    for real in reals or [None]:
        # One real takes up the slack. A cut is linear, so it is weakest at such a point.
        ranges = [
            [
                start[x] + n
                for n in (steps[:3] if x in reals else steps)
                if is_inside(x, start[x] + n)
            ]
            for x in row
            if x != real
        ]
        for numbers in product(*ranges):
            point = start | dict(zip((x for x in row if x != real), numbers, strict=True))
            total = at(row, point)
            for whole in (floor(total), floor(total) + 1) if real else (total,):
                own = {real: start[real] + (whole - total) / row[real]} if real else {}
                if whole == floor(whole) and all(
                    is_inside(*e) for e in [*own.items(), (basic, whole)]
                ):
                    yield point | own | {basic: whole}


class GomoryCut(TableauJudge):
    labels = ("basic",)
    mistakes = MISTAKES | {
        "none": "A variable may stand on its lower bound or on its upper one.",
        "unfit": "Each variable must stand on one of its bounds, with no δ in its value.",
        "weak": "The cut is Σ weight × distance ≥ 1, and every distance is 0 now. So its bound is "
        "1 plus what the sum is now. A variable at its upper bound gets a negative coefficient.",
        "lost": "For a variable at its upper bound, the slope and the coefficient in the cut both "
        "change sign. A positive slope is divided by 1 - f, and a negative one by -f. Only an "
        "integer's slope may be changed by a whole number. And f is x - floor(x), also below 0.",
        "reasons": "The cut holds only within the bounds that the variables stand on. Join the "
        "reasons of those bounds.",
        "blunt": "Reduce an integer's slope to its remainder, or to that minus 1: whichever gives "
        "the smaller weight.",
        "zero": "Leave out a variable whose slope has become 0.",
    }

    def cases(self, rng: Random) -> Iterable[Scene]:
        made = 0
        while made < 66:
            names, limits = "xyz"[: 1 + made % 3 if made % 6 else 2], []
            value = {x: exact(rng.randint(-3, 3)) for x in names}
            row = {
                x: Rational(rng.choice([1, -1, 2, -2, 3, 5, -7]), rng.choice([1, 2, 3, 4, 5]))
                for x in names
            }
            for x in names:
                is_upper = made > 8 and rng.random() < 0.5
                limits.append(Limit(x, is_upper, value[x]))
                other = exact(value[x].number + (-1) ** is_upper * rng.choice([4, 6]))
                limits += [Limit(x, not is_upper, other)] * (rng.random() < 0.4)
            integers = ["s", *(x for x in names if made > 4 and rng.random() < 0.6)]
            last = names[-1]
            if made >= 60 and made % 2:
                limits = [limit for limit in limits if limit[::2] != (last, value[last])]
            elif made >= 60:
                value[last] += Delta(0, 1)
                limits = [
                    *(b for b in limits if b.variable != last),
                    Limit(last, False, value[last]),
                ]
                integers = [x for x in integers if x != last]
            scene = Scene(value, {"s": row}, tuple(limits), tuple(integers), ("s",))
            if self.is_fair(scene):
                made += 1
                yield scene
        # The value is whole, but for its δ.
        edge = exact(Delta(1, 1))
        yield Scene(
            {"x": edge}, {"s": {"x": Rational(1)}}, (Limit("x", False, edge),), ("s",), ("s",)
        )

    def is_valid(self, case: Scene, tableau: Tableau) -> bool:
        return not tableau.value["s"].is_whole and all(
            one.is_whole
            for x in case.integers[1:]
            for one in (case.value[x], *(b.value for b in case.limits if b.variable == x))
        )

    def inspect(self, case: Scene, result: Any, after: list[Any]) -> Fault | None:
        before = case.tableau()
        if not _is_corner(case):
            text = f"You returned {shown(result)}, where there is no cut."
            return only_changed(after[0], before) if result is None else Fault("unfit", text)
        if not isinstance(result, Cut):
            return wrong_type(result, "a Cut")
        if not all(map(is_exact, [result.bound, *result.row.values()])):
            return Fault("float", f"You returned {shown(result)}, which has more than Rationals.")
        if not result.row.keys() <= case.rows["s"].keys():
            return Fault("type", f"Your cut {result} has a variable that is not in the row.")
        if not all(result.row.values()):
            return Fault("zero", f"Your cut {result} has a coefficient 0.")
        now = {x: value.number for x, value in before.value.items()}
        if (gap := result.bound - at(result.row, now)) <= 0:
            return Fault("weak", f"Your cut is {result}, but the present values satisfy it.")
        cited = [limit for limit in before.limits() if set(limit.reasons) <= set(result.reasons)]
        if stray := set(result.reasons) - {why for limit in cited for why in limit.reasons}:
            return Fault("reasons", f"Your reason {shown(stray.pop())} is that of no bound.")
        for kind, limits in (("lost", before.limits()), ("reasons", cited)):
            for point in (p for p in _points(case, limits) if at(result.row, p) < result.bound):
                where = "the bounds" if kind == "lost" else f"your reasons {shown(result.reasons)}"
                text = f"Your cut {result} rules out {assignment(point)}, which {where} allow."
                return Fault(kind, text)
        for x in (x for x in case.integers if abs(result.row.get(x, 0)) > gap):
            text = f"Your cut {result} is valid, but it could be stronger: a step of {x} counts for"
            return Fault("blunt", f"{text} more than is needed to satisfy it.")
        return only_changed(after[0], before)

    def exhibit(self, case: Scene, value: Any) -> Exhibit:
        plain, cut = super().exhibit(case, value), returned(value)
        is_drawn = isinstance(cut, Cut) and isinstance(cut.row, dict) and is_planar(case.tableau())
        is_drawn = is_drawn and cut.row.keys() <= case.value.keys()
        if is_drawn and all(map(is_exact, [cut.bound, *cut.row.values()])):
            return plain._replace(picture=polygon(case.tableau(), cuts=[cut]))
        return plain


def _witness(case: Scene, limits: Sequence[Limit]) -> dict[str, Any] | None:
    """A point within these bounds, near the origin. All its coordinates are whole."""
    tableau = case.tableau()
    sums = [(sum_of(limit, tableau), bool(limit.value.deltas)) for limit in limits]
    points: list[dict[str, Any]] = [{}]
    for x in case.value:
        points = [point | {x: n} for point in points for n in range(-_REACH, _REACH + 1)]
        for (row, _, bound), is_strict in sums:
            if points and x in row and row.keys() <= points[0].keys():
                totals = ((p, sum(a * p[y] for y, a in row.items())) for p in points)
                points = [
                    p for p, total in totals if total < bound or (total == bound and not is_strict)
                ]
    return min(points, key=lambda point: sum(map(abs, point.values())), default=None)


class BranchAndBound(TableauJudge):
    labels = ("cuts",)
    mistakes = MISTAKES | {
        "lost": "The two cases are x <= floor(value) and x >= floor(value) + 1, also below 0 and "
        "with a δ. Only if both fail is there no solution.",
        "reasons": "If both cases fail, the reasons of both are needed. A cut's bound rests on the "
        "cut's reasons.",
        "stray": "Return only reasons that the tableau had at the start. A case of yours has none: "
        "one of the two always holds.",
        "fraction": "A case may make other integers fractional. Call yourself again, until all are "
        "whole. And 3 + δ is not whole.",
        "broken": "After each new bound, repair_rows must run before the values mean anything.",
        "bounds": "Note len(tableau.trail) before a case, and backtrack to it afterwards, also "
        "when the case has succeeded.",
        "value": "Put a bound in with assert_bound, which keeps the invariants.",
        "many": "Pass on one cut less after a cut, and do not cut when none is left.",
        "OutOfPivots": "Branching alone never ends on some problems: try the cut first. Or does a "
        "case fail to rule out the present value?",
        "RecursionError": "Each case, and each cut, must rule out the present value.",
    }

    def cases(self, rng: Random) -> Iterable[Scene]:
        for index in range(44):
            names, rows = "xyz"[: 2 + (index % 5 == 4)], {}
            limits = [Limit(x, up, exact(3 if up else -3)) for x in names for up in (False, True)]
            value = {x: exact(rng.choice([3, -3])) for x in names}
            for basic in "st"[: 1 + index % 2]:
                rows[basic] = {x: Rational(rng.choice([2, -2, 3, -3, 4, 5, -6])) for x in names}
                low, is_strict = rng.randint(-7, 7), index > 30
                limits.append(Limit(basic, False, exact(Delta(low, int(is_strict)))))
                limits.append(Limit(basic, True, exact(low + is_strict + rng.choice([0, 0, 1, 2]))))
            yield Scene(value, rows, tuple(limits), tuple(names), (0 if index < 12 else index % 3,))
        corner = dict.fromkeys("xy", NOTHING), {"s": {"x": Rational(3), "y": Rational(-3)}}
        signs = [Limit(x, False, NOTHING) for x in "xy"]
        strip = Limit("s", False, exact(1)), Limit("s", True, exact(2))
        yield Scene(*corner, (*signs, *strip), ("x", "y"), (1,))
        # Here y is a real, and cannot be whole.
        thin = Limit("y", False, exact(Rational(1, 3))), Limit("y", True, exact(Rational(1, 2)))
        yield Scene({"x": NOTHING, "y": thin[0].value}, corner[1], (*thin, strip[0]), ("x",), (0,))

    def is_valid(self, case: Scene, tableau: Tableau) -> bool:
        ends = [b for b in case.limits if b.variable in case.integers]
        is_boxed = len(ends) == 2 * len(case.value) == 2 * len(case.integers)
        return is_boxed and all(
            v.is_whole for v in [*case.value.values(), *(b.value for b in ends)]
        )

    def arguments(self, case: Scene) -> tuple[Any, ...]:
        tableau = case.tableau()
        is_watched = case.more == (1,) and len(case.value) == 2 and len(case.rows) == 1
        tableau.budget, tableau.history = _BUDGET, [] if is_watched else None
        return tableau, *case.more

    def inspect(self, case: Scene, result: Any, after: list[Any]) -> Fault | None:
        before, now, [cuts] = case.tableau(), after[0], case.more
        if result is not None and not isinstance(result, (frozenset, list)):
            return wrong_type(result, "None or a set of reasons")
        if result is not None:
            said = f"You returned {shown(set(result))}"
            cited = [limit for limit in before.limits() if limit.reasons[0] in result]
            if stray := set(result) - {limit.reasons[0] for limit in cited}:
                return Fault("stray", f"{said}, but {shown(stray.pop())} is no bound's reason.")
            point = _witness(case, case.limits) if len(case.value) == len(case.integers) else {}
            if point is not None:
                return Fault(
                    "lost", f"{said}, but there is a solution. {assignment(point)}".strip()
                )
            if (point := _witness(case, cited)) is not None:
                return Fault("reasons", f"{said}, but {assignment(point)} satisfies those bounds.")
        if now.trail != before.trail or now.limits() != before.limits():
            return Fault(
                "bounds", f"Afterwards the bounds are {', '.join(map(str, now.limits()))}."
            )
        for x in now.value if result is None else ():
            if limit := now.broken(x):
                return Fault(
                    "broken", f"You returned None, but {x} = {now.value[x]} breaks {limit}."
                )
            if x in case.integers and not now.value[x].is_whole:
                return Fault("fraction", f"You returned None, but {x} is {now.value[x]}.")
        trails = (moment.tableau.trail for moment in now.history or ())
        used = max((sum(b.variable not in before.value for b, _ in t) for t in trails), default=0)
        if max(used, now.value.keys() != before.value.keys()) > cuts:
            return Fault("many", f"It uses more than {cuts} cuts on the way to one case.")
        before.meaning = now.meaning
        return rows_fault(now, before) or values_fault(now)

    def exhibit(self, case: Scene, value: Any) -> Exhibit:
        plain, tableau = super().exhibit(case, value), case.tableau()
        return plain._replace(picture=polygon(tableau)) if is_planar(tableau) else plain
