"""Lab 06's judges of one constraint under a trail: its truth value, and the bounds it sets."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from random import Random
from typing import Any, NamedTuple

from ...arith.linear import RELATIONS, Bound, Constraint, Feasible, Rational, is_exact
from ...course.checking.judge import Exhibit, Family, Fault, shown, wrong_type
from ...mcsat.audit import holds
from ...mcsat.mocks import MockCore
from ...mcsat.trail import Trail
from ...terms.sorts import REAL
from ...views.trails import draw_feasible, draw_trail
from ..shared.driven import changed
from ..shared.observed import ObservedJudge
from ..shared.rationals import random_coefficient, random_rational
from .feasible import (
    EXACT,
    bounds_of,
    contains,
    excluded_integers,
    is_empty,
    looser_sets,
    random_set_near,
    sample_points,
    set_formulas,
)
from .trails import NAMES, constraint_through, numbered, pins, point_text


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
        """The cases in which one variable is replaced by its value."""
        parts, relation, bound = self.constraint
        for name, value in self.point.items() if len(parts) > 1 else ():
            rest = {x: a for x, a in parts.items() if x != name}
            constraint = Constraint(rest, relation, bound - parts[name] * value)
            yield self._replace(constraint=constraint, point=_without(self.point, name))

    def lines(self) -> list[str]:
        literal = f"literal {self.sign} is {self.constraint!r}, which says {self.constraint}"
        if self.is_assigned:
            literal += ". It is on the trail."
        return [literal, f"on the trail: {point_text(self.point)}"] if self.point else [literal]


def _without(point: dict[str, Rational], name: str) -> dict[str, Rational]:
    return {other: value for other, value in point.items() if other != name}


def _random_constraint(rng: Random, index: int) -> tuple[Constraint, dict[str, Rational]]:
    """A constraint, and a point on its boundary."""
    is_plain, names = index < 60, NAMES[: rng.randint(1, 2 if index < 60 else 4)]
    point = {name: random_rational(rng, is_plain) for name in names}
    parts = {name: random_coefficient(rng, is_plain) for name in rng.sample(names, len(names))}
    return constraint_through(parts, RELATIONS[index % 4], point), point


def _long_sum(length: int, relation: str, without: str = "") -> ConstraintCase:
    """y1 + y2 + … + x, compared with `length`. Each variable is 1, except `without`."""
    ones = dict.fromkeys([*numbered("y", length - 1), "x"], Rational(1))
    return ConstraintCase(
        constraint_through(ones, relation, ones), _without(ones, without), 1, without == "x"
    )


def _among_holes(length: int, relation: str) -> ConstraintCase:
    constraint = Constraint({"x": Rational(1)}, relation, Rational(length + 1))
    return ConstraintCase(constraint, {}, 1, True, Feasible(excluded=excluded_integers(length)))


class EvaluateLiteral(ObservedJudge[ConstraintCase]):
    mistakes = {
        "zero": "0 is a value. Only None means that a variable has none: write `is None`.",
        "open": "While one variable has no value, the answer is None, even if the literal itself "
        "is on the trail.",
        "boundary": "Here the two sides are exactly equal. Which relations hold then?",
        "sign": "trail.atom has both signs, so trail.atom[literal] needs no negating.",
        "truth": f"Compare the sum of coefficient × value with the bound. {EXACT}",
    }

    def inputs(self, rng: Random) -> Iterable[ConstraintCase]:
        for index in range(140):
            constraint, point = _random_constraint(rng, index)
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


def _side_fault(
    case: ConstraintCase, result: Feasible, side: str, probes: list[Rational]
) -> Fault | None:
    """The fault of the result's bound on this `side`, which is "lower" or "upper"."""
    constraint, slope = case.constraint, case.constraint.coefficients["x"]
    faces_this_side = (slope > 0) == (side == "upper")
    bounds_this_side = constraint.relation == "=" or (
        faces_this_side and constraint.relation != "!="
    )
    half_plane = constraint
    if constraint.relation == "=":
        half_plane = constraint.scaled(1 if faces_this_side else -1, "<=")
    old, new = getattr(case.feasible, side), getattr(result, side)
    for value in probes:
        point = {**case.point, "x": value}
        wanted = contains(Feasible(**{side: old}), value)
        if wanted and bounds_this_side:
            wanted = bool(holds(half_plane, point))
        if contains(Feasible(**{side: new}), value) != wanted:
            is_at_both = all(end and end.value == value for end in (old, new))
            is_tie = (
                bounds_this_side and is_at_both and holds(half_plane._replace(relation="="), point)
            )
            text = f"Its {side} bound should not {'rule out' if wanted else 'allow'} x = {value}."
            return Fault("tie" if is_tie else side, text)
    return None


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
        "float": EXACT,
    }

    def inputs(self, rng: Random) -> Iterable[ConstraintCase]:
        for index in range(200):
            constraint, point = _random_constraint(rng, index)
            unit = Rational(1, 1 if index < 170 else 10**25)
            feasible = random_set_near(rng, point["x"], unit, 2) if index >= 12 else Feasible()
            if not is_empty(feasible):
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
        return 1 + len(bounds_of(case.feasible))

    def smaller(self, case: ConstraintCase) -> Iterator[ConstraintCase]:
        yield from (case._replace(feasible=looser) for looser in looser_sets(case.feasible))
        yield from case.shorter()

    def inspect(self, case: ConstraintCase, result: Any, after: list[Any]) -> Fault | None:
        if not isinstance(result, Feasible):
            return wrong_type(result, "a Feasible")
        if not all(isinstance(bound, Bound) for bound in bounds_of(result)):
            return wrong_type(result, "a Feasible made of Bounds")
        if not all(is_exact(bound.value) for bound in bounds_of(result)):
            return Fault("float", f"You returned {shown(result)}.")
        old, constraint, said = case.feasible, case.constraint, f"You returned {result}"
        boundary = constraint._replace(relation="=")
        for bound in (bound for bound in bounds_of(result) if bound not in bounds_of(old)):
            if not holds(boundary, {**case.point, "x": bound.value}):
                return Fault("limit", f"{said}, but nothing happens at {bound.value}.")
            if bound.literal != case.sign:
                return Fault("literal", f"{said}, with {bound!r}, but the literal is {case.sign}.")
        slope = constraint.coefficients["x"]
        edge = constraint_through(_without(constraint.coefficients, "x"), "=", case.point).bound
        probes = sample_points(
            (constraint.bound - edge) / slope, *(b.value for b in bounds_of(old))
        )
        for side in ("lower", "upper"):
            if fault := _side_fault(case, result, side, probes):
                return fault._replace(text=f"{said}. {fault.text}")
        for value in probes:
            wanted = contains(old, value) and holds(constraint, {**case.point, "x": value})
            if contains(result, value) != wanted:
                return Fault(
                    "hole", f"{said}, but {value} should {'' if wanted else 'not '}be in it."
                )
        return changed(after[0], case.staged()[0])

    def exhibit_of(self, case: ConstraintCase, value: Any) -> Exhibit:
        lines = [f"x is in {case.feasible}", *case.lines()]
        formulas = [*set_formulas(case.feasible), case.constraint.term(), *pins(case.point)]
        return Exhibit(lines, formulas, None, draw_feasible(case.feasible, "The set before."))
