"""Lab 06's judges of values and feasible sets. The truth comes from evaluating terms at points."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import pairwise, product
from random import Random
from typing import Any, NamedTuple

from ...arith.linear import RELATIONS, Bound, Constraint, Feasible, Rational, is_exact
from ...course.checking.judge import Exhibit, Family, Fault, shown, wrong_type
from ...mcsat.audit import holds
from ...mcsat.mocks import MockCore
from ...mcsat.trail import Trail
from ...terms.sorts import REAL
from ...terms.terms import Term
from ...terms.text import written
from ...views.trails import draw_feasible, draw_trail
from ..shared.driven import changed
from ..shared.observed import ObservedJudge
from ..shared.rationals import random_coefficient, random_rational
from .trails import NAMES, numbered, pins, spoken, through

_EXACT = "Floats round. With a Rational on either side, / is exact."


def _as_constraints(feasible: Feasible) -> list[Constraint]:
    lower, upper, excluded = feasible
    one = Rational(1)
    ends = [(bound, sign) for bound, sign in ((lower, -one), (upper, one)) if bound]
    return [
        *(Constraint({"x": s}, "<" if b.is_strict else "<=", s * b.value) for b, s in ends),
        *(Constraint({"x": one}, "!=", hole.value) for hole in excluded),
    ]


def _formulas(feasible: Feasible) -> list[Term]:
    return [constraint.term() for constraint in _as_constraints(feasible)]


def _has(feasible: Feasible, value: Any) -> bool:
    if any(hole.value == value for hole in feasible.excluded):
        return False
    ends = _as_constraints(feasible._replace(excluded=()))
    return all(holds(constraint, {"x": value}) for constraint in ends)


def _bounds(feasible: Feasible) -> list[Bound]:
    return [bound for bound in (feasible.lower, feasible.upper, *feasible.excluded) if bound]


def _probes(*values: Any) -> list[Rational]:
    """The values, and one point in each gap around them."""
    marks = sorted(set(map(Rational, values))) or [Rational(0)]
    return [*marks, *((a + b) / 2 for a, b in pairwise(marks)), marks[0] - 1, marks[-1] + 1]


def _is_empty(feasible: Feasible) -> bool:
    return not any(_has(feasible, v) for v in _probes(*(b.value for b in _bounds(feasible))))


def _looser(feasible: Feasible) -> Iterator[Feasible]:
    lower, upper, excluded = feasible
    for index in range(len(excluded)):
        yield Feasible(lower, upper, excluded[:index] + excluded[index + 1 :])
    if lower:
        yield Feasible(None, upper, excluded)
    if upper:
        yield Feasible(lower, None, excluded)


def _around(rng: Random, centre: Rational, unit: Any, most_holes: int) -> Feasible:
    """Its bounds and holes lie on a small grid, so that they often coincide."""
    literals = iter(rng.sample([n * rng.choice([1, -1]) for n in range(11, 30)], 15))

    def bound(steps: list[int], is_strict: bool) -> Bound:
        return Bound(centre + unit * rng.choice(steps), is_strict, next(literals))

    lower = bound([-2, -1, 0, 0, 1], rng.random() < 0.4) if rng.random() < 0.8 else None
    upper = bound([-1, 0, 0, 1, 2], rng.random() < 0.4) if rng.random() < 0.8 else None
    holes = (bound([-1, 0, 0, 1], True) for _ in range(rng.randint(0, most_holes)))
    return Feasible(lower, upper, tuple(holes))


class ConstraintCase(NamedTuple):
    """A constraint with values for some variables. `sign` is that of its literal."""

    constraint: Constraint
    point: dict[str, Rational]
    sign: int
    is_assigned: bool
    feasible: Feasible = Feasible()

    def staged(self) -> tuple[Trail, int]:
        core = MockCore()
        for name in self.constraint.coefficients:
            core.named(name, REAL)
        atom = self.constraint if self.sign > 0 else self.constraint.negated()
        literal = self.sign * core.boolean(atom=atom)
        if self.is_assigned:
            core.trail.decide(literal)
        for name, value in self.point.items():
            core.trail.decide(name, value)
        return core.trail, literal

    def shorter(self) -> Iterator[ConstraintCase]:
        """With a variable's value put in."""
        parts, relation, bound = self.constraint
        for name, value in self.point.items() if len(parts) > 1 else ():
            rest = {x: a for x, a in parts.items() if x != name}
            constraint = Constraint(rest, relation, bound - parts[name] * value)
            yield self._replace(constraint=constraint, point=_without(self.point, name))

    def lines(self) -> list[str]:
        literal = f"literal {self.sign} is {self.constraint!r}, which says {self.constraint}"
        if self.is_assigned:
            literal += ". It is on the trail."
        return [literal, f"on the trail: {spoken(self.point)}"] if self.point else [literal]


def _without(point: dict[str, Rational], name: str) -> dict[str, Rational]:
    return {other: value for other, value in point.items() if other != name}


def _drawn(rng: Random, index: int) -> tuple[Constraint, dict[str, Rational]]:
    """A constraint, and a point on its boundary."""
    is_plain, names = index < 60, NAMES[: rng.randint(1, 2 if index < 60 else 4)]
    point = {name: random_rational(rng, is_plain) for name in names}
    parts = {name: random_coefficient(rng, is_plain) for name in rng.sample(names, len(names))}
    return through(parts, RELATIONS[index % 4], point), point


def _long_sum(length: int, relation: str, without: str = "") -> ConstraintCase:
    """y1 + y2 + … + x, on its boundary. Each variable is 1, but one may be `without` a value."""
    ones = dict.fromkeys([*numbered("y", length - 1), "x"], Rational(1))
    return ConstraintCase(through(ones, relation, ones), _without(ones, without), 1, without == "x")


def _holes(count: int) -> tuple[Bound, ...]:
    """Excluded values at 1, 2, 3 and so on."""
    return tuple(Bound(Rational(n), True, 10 + n) for n in range(1, count + 1))


def _among_holes(length: int, relation: str) -> ConstraintCase:
    constraint = Constraint({"x": Rational(1)}, relation, Rational(length + 1))
    return ConstraintCase(constraint, {}, 1, True, Feasible(excluded=_holes(length)))


def _point_at_a_hole(length: int, at: int) -> tuple[Feasible]:
    point = Rational(at)
    return (Feasible(Bound(point, False, 1), Bound(point, False, 2), _holes(length)),)


def _one_integer_left(length: int, left: int) -> tuple[Feasible, Rational]:
    """The holes take all other integers from 1 to `length`, and the last value is far from it."""
    ends = Bound(Rational(1), False, 1), Bound(Rational(length), False, 2)
    holes = tuple(hole for hole in _holes(length) if hole.value != left)
    return Feasible(*ends, holes), Rational(length + 1 - left)


def _sliver(length: int) -> tuple[Feasible, None]:
    """An interval so narrow that bisection needs `length` halvings to find a point in it."""
    third, width = Rational(1, 3), Rational(1, 2 ** (length + 2))
    return Feasible(Bound(third, True, 1), Bound(third + width, True, 2)), None


class EvaluateLiteral(ObservedJudge[ConstraintCase]):
    mistakes = {
        "zero": "0 is a value. Only None means that a variable has none: write `is None`.",
        "open": "While one variable has no value, the answer is None, even if the literal itself "
        "is on the trail.",
        "boundary": "Here the two sides are exactly equal. Which relations hold then?",
        "sign": "trail.atom has both signs, so trail.atom[literal] needs no negating.",
        "truth": f"Compare the sum of coefficient × value with the bound. {_EXACT}",
    }

    def inputs(self, rng: Random) -> Iterable[ConstraintCase]:
        for index in range(140):
            constraint, point = _drawn(rng, index)
            point["x"] += rng.choice([0, 1, -1]) * Rational(1, 1 if index < 100 else 10**25)
            if rng.random() < 0.2:
                del point[rng.choice(list(point))]
            is_assigned = holds(constraint, point) is not False and rng.random() < 0.3
            yield ConstraintCase(constraint, point, rng.choice([1, -1]), is_assigned)
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[ConstraintCase]]:
        yield Family(lambda length: _long_sum(length, "="))
        yield Family(lambda length: _long_sum(length, "<=", without="x"))

    def arguments_of(self, case: ConstraintCase) -> tuple[Any, ...]:
        return case.staged()

    def smaller(self, case: ConstraintCase) -> Iterator[ConstraintCase]:
        yield from case.shorter()

    def inspect(self, case: ConstraintCase, result: Any, after: list[Any]) -> Fault | None:
        expected = holds(case.constraint, case.point)
        if result is expected:
            return changed(after[0], case.staged()[0])
        if result is not None and not isinstance(result, bool):
            return wrong_type(result, "True, False or None")
        kind = "open" if expected is None else "truth"
        if result is None:
            kind = "zero" if 0 in case.point.values() else "none"
        elif expected is not None and holds(case.constraint._replace(relation="="), case.point):
            kind = "boundary"
        return Fault(kind, f"You returned {result}, but the answer is {expected}.")

    def likely_mistake(self, case: ConstraintCase, fault: Fault, passes: Any) -> str | None:
        if case.sign < 0 and passes(case._replace(sign=1)):
            return "sign"
        return super().likely_mistake(case, fault, passes)

    def exhibit_of(self, case: ConstraintCase, value: Any) -> Exhibit:
        status = "unsat" if holds(case.constraint, case.point) is False else "sat"
        formulas = [case.constraint.term(), *pins(case.point)]
        return Exhibit(case.lines(), formulas, status, draw_trail(case.staged()[0]))


class NarrowFeasible(ObservedJudge[ConstraintCase]):
    mistakes = {
        "lower": "Dividing by a negative coefficient turns an upper bound into a lower one. An "
        "equation gives both. Of two lower bounds, the larger is tighter.",
        "upper": "A positive coefficient gives an upper bound. An equation gives both. Of two "
        "upper bounds, the smaller is tighter.",
        "tie": "Of two bounds at the same number, the strict one is tighter.",
        "limit": "Move the other variables' part to the right side, then divide by the variable's "
        "own coefficient.",
        "hole": "A disequality adds one Bound to `excluded`, and the old ones stay. They also "
        "stay when a bound changes.",
        "literal": "Each Bound names the literal that it comes from. An old one keeps its own.",
        "float": _EXACT,
    }

    def inputs(self, rng: Random) -> Iterable[ConstraintCase]:
        for index in range(200):
            constraint, point = _drawn(rng, index)
            unit = Rational(1, 1 if index < 170 else 10**25)
            feasible = _around(rng, point["x"], unit, 2) if index >= 12 else Feasible()
            if not _is_empty(feasible):
                yield ConstraintCase(
                    constraint, _without(point, "x"), rng.choice([1, -1]), True, feasible
                )
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[ConstraintCase]]:
        yield Family(lambda length: _long_sum(length, "<=", without="x"))
        yield Family(lambda length: _among_holes(length, "!="))
        yield Family(lambda length: _among_holes(length, "<="))

    def arguments_of(self, case: ConstraintCase) -> tuple[Any, ...]:
        trail, literal = case.staged()
        return trail, case.feasible, "x", literal

    def size_of(self, case: ConstraintCase) -> int:
        return 1 + len(_bounds(case.feasible))

    def smaller(self, case: ConstraintCase) -> Iterator[ConstraintCase]:
        yield from (case._replace(feasible=looser) for looser in _looser(case.feasible))
        yield from case.shorter()

    def inspect(self, case: ConstraintCase, result: Any, after: list[Any]) -> Fault | None:
        if not isinstance(result, Feasible):
            return wrong_type(result, "a Feasible")
        if not all(isinstance(bound, Bound) for bound in _bounds(result)):
            return wrong_type(result, "a Feasible made of Bounds")
        if not all(is_exact(bound.value) for bound in _bounds(result)):
            return Fault("float", f"You returned {shown(result)}.")
        old, constraint, said = case.feasible, case.constraint, f"You returned {result}"
        boundary = constraint._replace(relation="=")
        for bound in (bound for bound in _bounds(result) if bound not in _bounds(old)):
            if not holds(boundary, {**case.point, "x": bound.value}):
                return Fault("limit", f"{said}, but nothing happens at {bound.value}.")
            if bound.literal != case.sign:
                return Fault("literal", f"{said}, with {bound!r}, but the literal is {case.sign}.")
        slope = constraint.coefficients["x"]
        edge = through(_without(constraint.coefficients, "x"), "=", case.point).bound
        probes = _probes((constraint.bound - edge) / slope, *(b.value for b in _bounds(old)))
        for side, sign in (("lower", -1), ("upper", 1)):
            half = constraint if slope * sign > 0 else constraint.scaled(-1)
            counts = constraint.relation == "=" or (half is constraint and half.relation != "!=")
            half = half._replace(relation="<=") if constraint.relation == "=" else half
            was, now = (Feasible(**{side: getattr(own, side)}) for own in (old, result))
            for value in probes:
                wanted = _has(was, value) and (
                    not counts or holds(half, {**case.point, "x": value})
                )
                if _has(now, value) != wanted:
                    ends = [getattr(own, side) for own in (was, now)]
                    is_tie = counts and all(end and end.value == value for end in ends)
                    is_tie = is_tie and bool(holds(boundary, {**case.point, "x": value}))
                    does = "rule out" if wanted else "allow"
                    text = f"{said}. Its {side} bound should not {does} x = {value}."
                    return Fault("tie" if is_tie else side, text)
        for value in probes:
            wanted = _has(old, value) and holds(constraint, {**case.point, "x": value})
            if _has(result, value) != wanted:
                return Fault(
                    "hole", f"{said}, but {value} should {'' if wanted else 'not '}be in it."
                )
        return changed(after[0], case.staged()[0])

    def exhibit_of(self, case: ConstraintCase, value: Any) -> Exhibit:
        lines = [f"x is in {case.feasible}", *case.lines()]
        formulas = [*_formulas(case.feasible), case.constraint.term(), *pins(case.point)]
        return Exhibit(lines, formulas, None, draw_feasible(case.feasible, "The set before."))


class _SetJudge(ObservedJudge[Any]):
    def size_of(self, case: Any) -> int:
        return len(_bounds(case[0]))

    def arguments_of(self, case: Any) -> tuple[Any, ...]:
        return tuple(case)

    def smaller(self, case: Any) -> Iterator[Any]:
        return ((looser, *case[1:]) for looser in _looser(case[0]))

    def exhibit_of(self, case: Any, value: Any) -> Exhibit:
        feasible, lines = case[0], [f"x is in {case[0]}", *(f"last = {v}" for v in case[1:])]
        call = ", ".join([f"Feasible{tuple(feasible)!r}", *map(written, case[1:])])
        status = "unsat" if _is_empty(feasible) else "sat"
        return Exhibit(lines, _formulas(feasible), status, draw_feasible(feasible), call)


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
            yield (_around(rng, random_rational(rng, index < 60), unit, 3),)
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[tuple[Feasible]]]:
        yield Family(lambda length: _point_at_a_hole(length, at=length))
        yield Family(lambda length: _point_at_a_hole(length, at=1))

    def inspect(self, case: tuple[Feasible], result: Any, after: list[Any]) -> Fault | None:
        [feasible], said = case, f"You returned {shown(result)}"
        if not isinstance(result, (list, tuple)):
            return wrong_type(result, "a list of literals", "With a value left, return [].")
        if not _is_empty(feasible):
            marks = (bound.value for bound in _bounds(feasible))
            value = next(v for v in _probes(*marks) if _has(feasible, v))
            return Fault("invented", f"{said}, but {value} is left.") if result else None
        if not result:
            return Fault("missed", f"{said}, but no value is left.")
        if list(result[:2]) != [bound and bound.literal for bound in feasible[:2]]:
            return Fault("literals", f"{said}, which does not begin with the two bounds' literals.")
        named = tuple(hole for hole in feasible.excluded if hole.literal in result[2:])
        if len(result) > 2 and _is_empty(feasible._replace(excluded=())):
            return Fault("literals", f"{said}, but the two bounds alone leave no value.")
        if len(result) > 3:
            return Fault("literals", f"{said}, but one hole is enough.")
        if not _is_empty(feasible._replace(excluded=named)):
            return Fault("literals", f"{said}, but those alone leave a value.")
        return None


def _grid_has_a_point(feasible: Feasible, denominator: int) -> bool:
    """Decides by counting the candidates inside the bounds and the holes among them."""
    lower, upper, _ = feasible
    if lower is None or upper is None:
        return True
    inside = (upper.value * denominator) // 1 + (-lower.value * denominator) // 1 + 1
    marks = {
        bound.value for bound in _bounds(feasible) if lower.value <= bound.value <= upper.value
    }
    return bool(
        inside > sum(1 for v in marks if v * denominator % 1 == 0 and not _has(feasible, v))
    )


class PickValue(_SetJudge):
    mistakes = {
        "outside": "Test whatever you are about to return against both bounds, their strictness, "
        "and every hole. That goes for `last` too.",
        "last": "Keep the last value if it still fits. It may be 0, so test it with `is None`.",
        "simple": "Try the integers first, then halves, quarters and so on. A midpoint's digits "
        "grow from one variable to the next.",
        "float": f"{_EXACT} Two whole numbers divide to a float, also those from floor and ceil.",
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
            feasible = _around(rng, centre, unit, 4)
            last = rng.choice(
                [None, None, centre + unit * rng.randint(-3, 3), random_rational(rng, False)]
            )
            if not _is_empty(feasible):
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
        if not is_exact(result):
            is_float = isinstance(result, float)
            return (
                Fault("float", f"You returned {result}.")
                if is_float
                else wrong_type(result, "a number")
            )
        said = f"You returned {result}"
        if not _has(feasible, result):
            return Fault("outside", f"{said}, which is not in the set.")
        if last is not None and _has(feasible, last):
            return None if result == last else Fault("last", f"{said}, but {last} still fits.")
        denominator = 1
        while denominator < result.denominator:
            if _grid_has_a_point(feasible, denominator):
                kind = "an integer" if denominator == 1 else f"a multiple of 1/{denominator}"
                return Fault("simple", f"{said}, but the set has {kind}.")
            denominator *= 2
        return None
