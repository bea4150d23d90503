"""Lab 06's judges of a feasible set by itself: why it is empty, or which value to pick."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import pairwise, product
from random import Random
from typing import Any

from ...arith.linear import Bound, Constraint, Feasible, Rational, is_exact
from ...course.checking.judge import Exhibit, Family, Fault, shown, wrong_type
from ...terms.terms import Term
from ...terms.text import written
from ...views.trails import draw_feasible
from ..shared.observed import ObservedJudge
from ..shared.rationals import random_rational

EXACT = "Floats round. With a Rational on either side, / is exact."


def set_formulas(feasible: Feasible) -> list[Term]:
    """The constraints on x that describe the set."""
    lower, upper, excluded = feasible
    one = Rational(1)
    ends = [(bound, sign) for bound, sign in ((lower, -one), (upper, one)) if bound]
    constraints = [Constraint({"x": s}, "<" if b.is_strict else "<=", s * b.value) for b, s in ends]
    constraints += [Constraint({"x": one}, "!=", hole.value) for hole in excluded]
    return [constraint.term() for constraint in constraints]


def contains(feasible: Feasible, value: Any) -> bool:
    lower, upper, _ = feasible
    if (lower and value < lower.value) or (upper and value > upper.value):
        return False
    left_out = [*feasible.excluded, *(end for end in (lower, upper) if end and end.is_strict)]
    return all(bound.value != value for bound in left_out)


def bounds_of(feasible: Feasible) -> list[Bound]:
    return [bound for bound in (feasible.lower, feasible.upper, *feasible.excluded) if bound]


def sample_points(*values: Any) -> list[Rational]:
    """The values, and one point in each open interval between and beyond them."""
    marks = sorted(set(map(Rational, values))) or [Rational(0)]
    return [*marks, *((a + b) / 2 for a, b in pairwise(marks)), marks[0] - 1, marks[-1] + 1]


def is_empty(feasible: Feasible) -> bool:
    return not any(
        contains(feasible, v) for v in sample_points(*(b.value for b in bounds_of(feasible)))
    )


def looser_sets(feasible: Feasible) -> Iterator[Feasible]:
    """The sets that lack one of its holes or bounds."""
    lower, upper, excluded = feasible
    for index in range(len(excluded)):
        yield Feasible(lower, upper, excluded[:index] + excluded[index + 1 :])
    if lower:
        yield Feasible(None, upper, excluded)
    if upper:
        yield Feasible(lower, None, excluded)


def random_set_near(rng: Random, centre: Rational, unit: Any, most_holes: int) -> Feasible:
    """A set whose bounds and holes lie on a small grid, so that they often coincide."""
    literals = iter(rng.sample([n * rng.choice([1, -1]) for n in range(11, 30)], 15))

    def bound(steps: list[int], is_strict: bool) -> Bound:
        return Bound(centre + unit * rng.choice(steps), is_strict, next(literals))

    lower = bound([-2, -1, 0, 0, 1], rng.random() < 0.4) if rng.random() < 0.8 else None
    upper = bound([-1, 0, 0, 1, 2], rng.random() < 0.4) if rng.random() < 0.8 else None
    holes = (bound([-1, 0, 0, 1], True) for _ in range(rng.randint(0, most_holes)))
    return Feasible(lower, upper, tuple(holes))


def excluded_integers(count: int) -> tuple[Bound, ...]:
    """Excluded values at 1, 2, 3 and so on."""
    return tuple(Bound(Rational(n), True, 10 + n) for n in range(1, count + 1))


def _point_at_a_hole(length: int, at: int) -> tuple[Feasible]:
    point = Rational(at)
    return (Feasible(Bound(point, False, 1), Bound(point, False, 2), excluded_integers(length)),)


def _one_integer_left(length: int, left: int) -> tuple[Feasible, Rational]:
    """Of the integers from 1 to `length`, all but `left` are holes. The last value is far off."""
    ends = Bound(Rational(1), False, 1), Bound(Rational(length), False, 2)
    holes = tuple(hole for hole in excluded_integers(length) if hole.value != left)
    return Feasible(*ends, holes), Rational(length + 1 - left)


def _sliver(length: int) -> tuple[Feasible, None]:
    """An interval so narrow that bisection needs `length` halvings to find a point in it."""
    third, width = Rational(1, 3), Rational(1, 2 ** (length + 2))
    return Feasible(Bound(third, True, 1), Bound(third + width, True, 2)), None


class _SetJudge(ObservedJudge[Any]):
    """A case is the exercise's arguments, of which the first is a `Feasible`."""

    def size_of(self, case: Any) -> int:
        return len(bounds_of(case[0]))

    def arguments_of(self, case: Any) -> tuple[Any, ...]:
        return tuple(case)

    def smaller(self, case: Any) -> Iterator[Any]:
        return ((looser, *case[1:]) for looser in looser_sets(case[0]))

    def exhibit_of(self, case: Any, value: Any) -> Exhibit:
        feasible, lines = case[0], [f"x is in {case[0]}", *(f"last = {v}" for v in case[1:])]
        call = ", ".join([f"Feasible{tuple(feasible)!r}", *map(written, case[1:])])
        status = "unsat" if is_empty(feasible) else "sat"
        return Exhibit(lines, set_formulas(feasible), status, draw_feasible(feasible), call)


class BlameEmpty(_SetJudge):
    mistakes = {
        "missed": "Bounds that meet in one point leave nothing if either is strict, or if that "
        "point is excluded.",
        "invented": "Between two different reals are infinitely many, so holes matter only when "
        "the bounds meet. A missing bound is None, and 0 is a value like any other.",
        "literals": "Return the bounds' literals as they are, the lower one first. Add a hole's "
        "only if it is needed, and then that of the hole at that very point. An equation "
        "that is both bounds is named twice.",
    }

    def inputs(self, rng: Random) -> Iterable[tuple[Feasible]]:
        for gap, strict in product((2, -1, 0), product((False, True), repeat=2)):
            yield (Feasible(Bound(Rational(0), strict[0], 1), Bound(Rational(gap), strict[1], -2)),)
        equation = Bound(Rational(3), False, 4)
        yield (Feasible(equation, equation, (Bound(Rational(3), True, -5),)),)
        for index in range(150):
            unit = Rational(1, 1 if index < 120 else 10**25)
            yield (random_set_near(rng, random_rational(rng, index < 60), unit, 3),)
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[tuple[Feasible]]]:
        yield Family(lambda length: _point_at_a_hole(length, at=length))
        yield Family(lambda length: _point_at_a_hole(length, at=1))

    def inspect(self, case: tuple[Feasible], result: Any, after: list[Any]) -> Fault | None:
        [feasible], said = case, f"You returned {shown(result)}"
        if not isinstance(result, (list, tuple)):
            return wrong_type(result, "a list of literals", "With a value left, return [].")
        if not is_empty(feasible):
            marks = (bound.value for bound in bounds_of(feasible))
            value = next(v for v in sample_points(*marks) if contains(feasible, v))
            return Fault("invented", f"{said}, but {value} is left.") if result else None
        if not result:
            return Fault("missed", f"{said}, but no value is left.")
        if list(result[:2]) != [bound and bound.literal for bound in feasible[:2]]:
            return Fault("literals", f"{said}, which does not begin with the two bounds' literals.")
        named = tuple(hole for hole in feasible.excluded if hole.literal in result[2:])
        if len(result) > 2 and is_empty(feasible._replace(excluded=())):
            return Fault("literals", f"{said}, but the two bounds alone leave no value.")
        if len(result) > 3:
            return Fault("literals", f"{said}, but one hole is enough.")
        if not is_empty(feasible._replace(excluded=named)):
            return Fault("literals", f"{said}, but those alone leave a value.")
        return None


def _grid_has_a_point(feasible: Feasible, denominator: int) -> bool:
    """True if the set has a multiple of 1/denominator. It counts them, so as not to find one."""
    lower, upper, _ = feasible
    if lower is None or upper is None:
        return True
    inside = (upper.value * denominator) // 1 + (-lower.value * denominator) // 1 + 1
    marks = {
        bound.value for bound in bounds_of(feasible) if lower.value <= bound.value <= upper.value
    }
    return bool(
        inside > sum(1 for v in marks if v * denominator % 1 == 0 and not contains(feasible, v))
    )


class PickValue(_SetJudge):
    mistakes = {
        "outside": "Test whatever you are about to return against both bounds, their strictness, "
        "and every hole. That goes for `last` too.",
        "last": "Keep the last value if it still fits. It may be 0, so test it with `is None`.",
        "simple": "Try the integers first, then halves, quarters and so on. A midpoint's digits "
        "grow from one variable to the next.",
        "float": f"{EXACT} Two ints divide to a float, also those from floor and ceil.",
        "time": "The ends may be huge, so do not count up from 0. They may be very close, so "
        "halve the step. And a set of one point may have no value whose denominator is a power of "
        "two.",
    }

    def inputs(self, rng: Random) -> Iterable[tuple[Feasible, Rational | None]]:
        yield from ((Feasible(), None), (Feasible(), Rational(5, 7)))
        zero, third = Bound(Rational(0), False, 1), Bound(Rational(1, 3), False, 1)
        yield Feasible(zero._replace(value=Rational(-3)), None, ()), Rational(0)
        yield Feasible(None, zero._replace(value=Rational(3)), ()), Rational(0)
        yield Feasible(third, third), None
        for index in range(220):
            unit = Rational(
                1, rng.choice([1, 1, 2, 3, 4, 10**20] if index > 180 else [1, 1, 2, 3, 4])
            )
            centre, offset = random_rational(rng, index < 80), rng.choice([0, 10**30, -(10**30)])
            if index > 150:
                centre += offset
            feasible = random_set_near(rng, centre, unit, 4)
            last = rng.choice(
                [None, None, centre + unit * rng.randint(-3, 3), random_rational(rng, False)]
            )
            if not is_empty(feasible):
                yield feasible, last
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[Any]]:
        yield Family(lambda length: _one_integer_left(length, left=length))
        yield Family(lambda length: _one_integer_left(length, left=1))
        yield Family(_sliver)

    def smaller(self, case: Any) -> Iterator[Any]:
        if case[1] is not None:
            yield (case[0], None)
        yield from super().smaller(case)

    def inspect(self, case: Any, result: Any, after: list[Any]) -> Fault | None:
        feasible, last = case
        if isinstance(result, float):
            return Fault("float", f"You returned {result}.")
        if not is_exact(result):
            return wrong_type(result, "a number")
        said = f"You returned {result}"
        if not contains(feasible, result):
            return Fault("outside", f"{said}, which is not in the set.")
        if last is not None and contains(feasible, last):
            return None if result == last else Fault("last", f"{said}, but {last} still fits.")
        denominator = 1
        while denominator < result.denominator:
            if _grid_has_a_point(feasible, denominator):
                kind = "an integer" if denominator == 1 else f"a multiple of 1/{denominator}"
                return Fault("simple", f"{said}, but the set has {kind}.")
            denominator *= 2
        return None
