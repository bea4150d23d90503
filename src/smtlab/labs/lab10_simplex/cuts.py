"""Lab 10's judges of cuts and of branching. Both look for an integer point that is lost."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from itertools import product
from random import Random
from typing import Any

from ...arith.linear import Rational, is_exact
from ...course.checking.judge import Exhibit, Family, Fault, shown, wrong_type
from ...structures.network import Delta
from ...structures.tableau import NOTHING, Cut, Limit, Tableau, exact
from ...terms.text import assignment
from ...views.arithmetic.polygons import is_planar, polygon
from ..shared.long_inputs import at_each_end, decisive_at
from ..shared.observed import returned
from .lost_points import lost_point, spoken, witness
from .tableaux import (
    MISTAKES,
    TableauCase,
    TableauJudge,
    at,
    bounded,
    inexact,
    numbered,
    only_changed,
    rows_fault,
    values_fault,
    with_many_reasons,
    with_reasons,
)

_BUDGET = 400


def _obstacle(tableau: Tableau, basic: str) -> str | None:
    """Why this row gives no cut."""
    ends = {limit[::2] for limit in tableau.limits()}
    for x in tableau.rows[basic]:
        if tableau.value[x].deltas:
            return f"the value of {x} has a δ"
        if (x, tableau.value[x]) not in ends:
            return f"{x} stands on no bound"
    return None


def _cause(case: TableauCase, cut: Cut, now: Rational) -> str:
    """Diagnoses a wrong cut. `now` is its sum at the present values."""
    for x, a in cut.row.items():
        if (x, a < 0, case.value[x]) not in {limit[:3] for limit in case.limits}:
            return "direction"
    is_off = cut.bound != now + 1 and not lost_point(case, cut._replace(bound=now + 1), case.limits)
    return "bound" if is_off or cut.bound <= now else "lost"


def _long_cut(length: int) -> TableauCase:
    names = numbered("x", length)
    value = dict.fromkeys(names, NOTHING) | {"x1": exact(1)}
    lows = tuple(Limit(x, False, own) for x, own in value.items())
    return TableauCase(
        value, {"s": dict.fromkeys(names, Rational(1, 2))}, lows, ("s", *names), ("s",)
    )


def _no_cut(has_delta: bool, is_last: bool, length: int) -> TableauCase:
    """One further variable, a real, has a δ in its value or else has no bound."""
    instance, own = _long_cut(length), exact(Delta(0, 1) if has_delta else 0)
    row = dict(decisive_at(is_last, ("y", Rational(1)), list(instance.rows["s"].items())))
    limits = instance.limits + bounded("y", False, own) if has_delta else instance.limits
    return instance._replace(value=instance.value | {"y": own}, rows={"s": row}, limits=limits)


_LONG_CUT = "s = (x1 + x2 + … + x{n})/2, all integers and on their bounds: x1 ≥ 1, the others ≥ 0."
_FURTHER = " The row also has a real y, in the {place} place, which "


class GomoryCut(TableauJudge):
    labels = ("basic",)
    mistakes = MISTAKES | {
        "none": "A variable may stand on its lower bound or on its upper one.",
        "unfit": "Each variable must stand on one of its bounds, with no δ in its value.",
        "bound": "The cut is Σ weight × distance ≥ 1, and every distance is 0 now. So its bound is "
        "1 plus what the sum of its row is now.",
        "direction": "A weight is positive. At a lower bound it is the variable's coefficient in "
        "the cut. At an upper bound the distance is u - x, so the coefficient is minus the weight.",
        "lost": "At an upper bound, the slope is minus the coefficient in the row. A positive "
        "slope is divided by 1 - f, and a negative one by -f. Only an integer's slope may be "
        "changed by a whole number. And f is the value minus its floor, also below 0.",
        "ZeroDivisionError": "If the value is whole but for its δ, f is 0. Test for δ first.",
        "form": "A Cut has a dict of Rationals, a Rational, and one flat tuple of reasons.",
        "reasons": "The cut holds only within the bounds that the variables stand on. Join the "
        "reasons of those bounds: each has a tuple of them.",
        "blunt": "Reduce an integer's slope to its remainder, or to that minus 1: whichever gives "
        "the smaller weight.",
        "zero": "Leave out a variable whose slope has become 0.",
    }

    def inputs(self, rng: Random) -> Iterable[TableauCase]:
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
                width = rng.choice([4, 6] if made < 45 else [0, 0, 4])
                other = exact(value[x].number + (-width if is_upper else width))
                if rng.random() < 0.4:
                    limits.append(Limit(x, not is_upper, other))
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
            given = with_reasons(rng, limits) if made > 30 else tuple(limits)
            instance = TableauCase(value, {"s": row}, given, tuple(integers), ("s",))
            if self.is_fair(instance):
                made += 1
                yield instance
        half, one = {"s": {"x": Rational(1, 2)}}, {"x": exact(1)}
        low, high = Limit("x", False, exact(0)), Limit("x", True, exact(2))
        derived = Limit("x", False, one["x"], ("p", "q"))
        for ends in ((), (low,), (high,), (low, high), (derived,)):
            yield TableauCase(one, half, ends, ("s",), ("s",))
        # The row's δs cancel.
        above, a = exact(Delta(0, 1)), Rational(1, 2)
        value = {"x": above, "y": above, "z": exact(1)}
        lows = tuple(Limit(x, False, number) for x, number in value.items())
        yield TableauCase(value, {"s": {"x": a, "y": -a, "z": a}}, lows, ("s",), ("s",))
        # The value is an integer, but for its δ.
        edge = exact(Delta(1, 1))
        yield TableauCase(
            {"x": edge}, {"s": {"x": Rational(1)}}, (Limit("x", False, edge),), ("s",), ("s",)
        )
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[TableauCase]]:
        return [
            Family(_long_cut, _LONG_CUT),
            *at_each_end(partial(_no_cut, False), _LONG_CUT + _FURTHER + "has no bound."),
            *at_each_end(
                partial(_no_cut, True), _LONG_CUT + _FURTHER + "stands on its bound y ≥ δ."
            ),
        ]

    def is_valid(self, case: TableauCase, tableau: Tableau) -> bool:
        return not tableau.value["s"].is_whole and all(
            one.is_whole
            for x in case.integers[1:]
            for one in (case.value[x], *(b.value for b in case.limits if b.variable == x))
        )

    def inspect(self, case: TableauCase, result: Any, after: list[Any]) -> Fault | None:
        before = case.tableau()
        if obstacle := _obstacle(before, "s"):
            text = f"You returned {shown(result)}, but there is no cut: {obstacle}."
            return only_changed(after[0], before) if result is None else Fault("unfit", text)
        if result is None:
            return Fault("none", "You returned None, but the whole row stands on its bounds.")
        if not isinstance(result, Cut):
            return wrong_type(result, "a Cut")
        if not isinstance(result.row, dict):
            return Fault("form", f"The row of your cut is {shown(result.row)}, which is no dict.")
        numbers = [result.bound, *result.row.values()]
        for number in (number for number in numbers if not is_exact(number)):
            text = f"You returned {shown(result)}, where {shown(number)} is no Rational."
            return Fault(inexact(number), text)
        is_flat = isinstance(result.reasons, (tuple, list, frozenset))
        if not is_flat or not all(isinstance(why, str) for why in result.reasons):
            return Fault("form", f"The reasons of your cut are {shown(result.reasons)}.")
        if not result.row.keys() <= case.rows["s"].keys():
            return Fault("form", f"Your cut {result} has a variable that is not in the row.")
        if not all(result.row.values()):
            return Fault("zero", f"Your cut {result} has a coefficient 0.")
        now = at(result.row, {x: value.number for x, value in before.value.items()})
        if (gap := result.bound - now) <= 0:
            text = f"Your cut is {result}, but the present values satisfy it."
            return Fault(_cause(case, result, now), text)
        if point := lost_point(case, result, case.limits):
            text = f"Your cut {result} rules out {spoken(case, point)}, which the bounds allow."
            return Fault(_cause(case, result, now), text)
        if stray := set(result.reasons) - {why for b in before.limits() for why in b.reasons}:
            return Fault("reasons", f"Your reason {min(map(shown, stray))} is that of no bound.")
        cited = [limit for limit in before.limits() if set(limit.reasons) <= set(result.reasons)]
        if point := lost_point(case, result, cited):
            text = f"Your cut {result} rules out {spoken(case, point)}, which your reasons"
            return Fault("reasons", f"{text} {shown(result.reasons)} allow.")
        for x in (x for x in case.integers if abs(result.row.get(x, 0)) > gap):
            text = f"Your cut {result} is valid, but it could be stronger: a step of {x} counts for"
            return Fault("blunt", f"{text} more than is needed to satisfy it.")
        return only_changed(after[0], before)

    def exhibit_of(self, case: TableauCase, value: Any) -> Exhibit:
        plain, cut = super().exhibit_of(case, value), returned(value)
        is_drawn = isinstance(cut, Cut) and isinstance(cut.row, dict) and is_planar(case.tableau())
        is_drawn = is_drawn and cut.row.keys() <= case.value.keys()
        if is_drawn and all(map(is_exact, [cut.bound, *cut.row.values()])):
            with suppress(OverflowError):
                return plain._replace(picture=polygon(case.tableau(), cuts=[cut]))
        return plain


def _start_fault(case: TableauCase, now: Tableau) -> Fault | None:
    """The first bound that is set shows which variable was chosen, and whether a cut was tried."""
    for limit, state in now.history or ():
        if isinstance(limit, Limit):
            x = limit.variable
            due = next((y for y in case.integers if not state.value[y].is_whole), None)
            said = f"Your first case is {limit}, but"
            if x not in case.value and x not in case.rows:
                return None
            if x not in case.integers:
                return Fault("order", f"{said} {x} is not one of the integers.")
            if due and x != due:
                return Fault("order", f"{said} {due} is the first integer that is not whole.")
            if case.more[0] and x in state.rows and not _obstacle(state, x):
                return Fault("uncut", f"{said} the row of {x} gives a cut, and one is left.")
            return None
    return None


def _many_branches(length: int) -> TableauCase:
    """Each integer is 1/2, and needs a branch of its own."""
    pairs = list(zip(numbered("x", length), numbered("s", length), strict=True))
    value = {doubled: exact(1) for _, doubled in pairs}
    rows = {x: {doubled: Rational(1, 2)} for x, doubled in pairs}
    return TableauCase(value, rows, bounded(value, False, 1), tuple(rows), (0,), planted=())


def _many_reasons(length: int) -> TableauCase:
    """Every bound is needed: if any one variable may leave its value, y can be an integer."""
    value = dict.fromkeys(numbered("x", length), NOTHING) | {"x1": exact(1)}
    limits = tuple(Limit(x, up, own) for x, own in value.items() for up in (False, True))
    rows = {"y": dict.fromkeys(value, Rational(1, 2))}
    return TableauCase(value, rows, limits, (*value, "y"), (0,), planted=tuple(map(str, limits)))


def _derived_bound(count: int) -> TableauCase:
    instance = _many_reasons(1)
    lower, upper = instance.limits
    derived = with_many_reasons(lower, count)
    return instance._replace(limits=(derived, upper), planted=(*derived.reasons, str(upper)))


def _refutation_fault(case: TableauCase, reasons: set[Any], said: str) -> Fault | None:
    """An instance has `planted` the reasons that are all needed, or none if it has a solution."""
    if case.planted is not None:
        if not case.planted:
            return Fault("lost", f"{said}, but there is a solution.")
        for why in sorted(set(case.planted) - reasons):
            return Fault("reasons", f"{said}, but without {why} there is a solution.")
        return None
    point = witness(case, case.limits) if len(case.value) == len(case.integers) else {}
    if point is not None:
        return Fault("lost", f"{said}, but there is a solution. {assignment(point)}".strip())
    cited = [limit for limit in case.tableau().limits() if reasons.issuperset(limit.reasons)]
    if (point := witness(case, cited)) is not None:
        return Fault("reasons", f"{said}, but {assignment(point)} satisfies those bounds.")
    return None


class BranchAndBound(TableauJudge):
    labels = ("cuts",)
    mistakes = MISTAKES | {
        "lost": "The two cases are x <= floor(value) and x >= floor(value) + 1, also below 0 and "
        "with a δ. Only if both fail is there no solution.",
        "reasons": "If both cases fail, the reasons of both are needed. A cut's bound rests on the "
        "cut's reasons.",
        "stray": "Return what is in the .reasons of the Limits that the tableau had at the start. "
        "A case of yours has none: one of the two always holds.",
        "order": "Go for the first variable of tableau.integers whose value is not whole.",
        "uncut": "While cuts is above 0, call gomory_cut first. Branch only if it returns None.",
        "delta": "Put a bound in with assert_bound, which keeps the invariants.",
        "suspect": "Put a bound in with assert_bound, which keeps the invariants.",
        "fraction": "A case may make other integers fractional. Call yourself again, until all are "
        "whole. And 3 + δ is not whole.",
        "broken": "At the start, and after each new bound, repair_rows must run before the values "
        "mean anything.",
        "TypeError": "A Limit's value is a Delta, also if it is whole: Delta(floor(value)).",
        "bounds": "Note len(tableau.trail) before a case, and backtrack to it afterwards, also "
        "when the case has succeeded.",
        "value": "Put a bound in with assert_bound, which keeps the invariants.",
        "many": "Pass on one cut less after a cut, and do not cut when none is left.",
        "OutOfPivots": "Branching alone never ends on some problems: try the cut first. Or does a "
        "case fail to rule out the present value?",
        "endless": "Each case, and each cut, must rule out the present value. Take floor() of the "
        "whole Delta: that of -1/2 is -1, and that of 3 - δ is 2. Branch only on integers.",
    }

    def likely_mistake(
        self, case: TableauCase, fault: Fault, passes: Callable[[TableauCase], bool]
    ) -> str | None:
        is_endless = fault.kind in ("RecursionError", "time")
        return "endless" if is_endless else super().likely_mistake(case, fault, passes)

    def inputs(self, rng: Random) -> Iterable[TableauCase]:
        # Just one case has a solution, where x is 1/2 or -1/2, or an integer but for a δ.
        box = tuple(Limit("x", up, exact(3 if up else -3)) for up in (False, True))
        for edge, up in product((Delta(1), Delta(2, 1)), (False, True)):
            end = Limit("s", up, exact(edge * (-1) ** up))
            start = {"x": box[up].value}
            yield TableauCase(start, {"s": {"x": Rational(2)}}, (*box, end), ("x",), (0,))
        for index in range(44):
            names, rows = "xyz"[: 3 if index % 5 == 4 else 2], {}
            limits = [Limit(x, up, exact(3 if up else -3)) for x in names for up in (False, True)]
            value = {x: exact(rng.choice([3, -3])) for x in names}
            for basic in "st"[: 1 + index % 2]:
                rows[basic] = {x: Rational(rng.choice([2, -2, 3, -3, 4, 5, -6])) for x in names}
                low, is_strict = rng.randint(-7, 7), index > 30
                limits.append(Limit(basic, False, exact(Delta(low, 1 if is_strict else 0))))
                least_high = low + 1 if is_strict else low
                limits.append(Limit(basic, True, exact(least_high + rng.choice([0, 0, 1, 2]))))
            yield TableauCase(
                value, rows, tuple(limits), tuple(names), (0 if index < 12 else index % 3,)
            )
        corner = dict.fromkeys("xy", NOTHING), {"s": {"x": Rational(3), "y": Rational(-3)}}
        signs = [Limit(x, False, NOTHING) for x in "xy"]
        strip = Limit("s", False, exact(1)), Limit("s", True, exact(2))
        yield TableauCase(*corner, (*signs, *strip), ("x", "y"), (1,))
        # One cut is not enough here, and a second would be possible.
        ends = {"x": (0, 1), "y": (-1, 0), "s": (1, 2)}
        narrow = tuple(Limit(x, up, exact(ends[x][up])) for x in ends for up in (False, True))
        steep = {"s": {"x": Rational(5), "y": Rational(-1)}}
        yield TableauCase(corner[0], steep, narrow, ("x", "y"), (1,))
        # Both integers are fractional. Then y is a real that could be an integer, and need not be.
        doubles = {"s": {"x": Rational(2)}, "t": {"y": Rational(2)}}
        ones = tuple(Limit(basic, False, exact(1)) for basic in doubles)
        for integers in (("x", "y"), ("y", "x"), ("x",)):
            yield TableauCase(corner[0], doubles, ones, integers, (0,))
        # Here y is a real, and cannot be an integer.
        thin = Limit("y", False, exact(Rational(1, 3))), Limit("y", True, exact(Rational(1, 2)))
        yield TableauCase(
            {"x": NOTHING, "y": thin[0].value}, corner[1], (*thin, strip[0]), ("x",), (0,)
        )
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[TableauCase]]:
        return [
            Family(
                _many_branches,
                "The integers are x1 = s1/2, x2 = s2/2, …, x{n} = s{n}/2. Each s is 1, and has the "
                "bound s ≥ 1. There are no cuts.",
            ),
            Family(
                _many_reasons,
                "y = (x1 + x2 + … + x{n})/2, all integers. Two bounds hold x1 at 1, and two hold "
                "each other x at 0. There are no cuts.",
            ),
            Family(
                _derived_bound,
                "y = x1/2, both integers. x1 ≤ 1, and x1 ≥ 1 because of p1, …, p{n}.",
            ),
        ]

    def is_valid(self, case: TableauCase, tableau: Tableau) -> bool:
        ends = [b for b in case.limits if b.variable in case.integers]
        is_boxed = len(ends) == 2 * len(case.value) == 2 * len(case.integers)
        return is_boxed and all(
            v.is_whole for v in [*case.value.values(), *(b.value for b in ends)]
        )

    def arguments_of(self, case: TableauCase) -> tuple[Any, ...]:
        tableau = case.tableau()
        # A history takes time, so only small problems have one.
        is_watched = len(case.value) <= 2 and (len(case.rows) == 1 or len(case.limits) == 2)
        tableau.budget, tableau.history = _BUDGET, [] if is_watched else None
        return tableau, *case.more

    def inspect(self, case: TableauCase, result: Any, after: list[Any]) -> Fault | None:
        before, now, [cuts] = case.tableau(), after[0], case.more
        if result is not None and not isinstance(result, (frozenset, list)):
            return wrong_type(result, "None or a set of reasons")
        if now.integers != before.integers:
            return Fault("changes", f"Afterwards tableau.integers is {shown(now.integers)}.")
        if fault := _start_fault(case, now):
            return fault
        if result is not None:
            said = f"You returned {shown(set(result) if isinstance(result, frozenset) else result)}"
            known = [why for limit in before.limits() for why in limit.reasons]
            if stray := [shown(why) for why in result if why not in known]:
                return Fault("stray", f"{said}, but {min(stray)} is no bound's reason.")
            if fault := _refutation_fault(case, set(result), said):
                return fault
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
        used = max(
            (sum(1 for b, _ in t if b.variable not in before.value) for t in trails), default=0
        )
        if max(used, now.value.keys() != before.value.keys()) > cuts:
            return Fault("many", f"It uses more cuts than {cuts} on the way to one case.")
        before.meaning = now.meaning
        return rows_fault(now, before) or values_fault(now)

    def exhibit_of(self, case: TableauCase, value: Any) -> Exhibit:
        plain, tableau = super().exhibit_of(case, value), case.tableau()
        return plain._replace(picture=polygon(tableau)) if is_planar(tableau) else plain
