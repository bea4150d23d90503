"""Lab 06's judges of explanations. Each checks the Farkas multipliers."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import product
from random import Random
from typing import Any, NamedTuple

from ...arith.linear import Constraint, Farkas, Rational
from ...course.checking.judge import Exhibit, Family, Fault, shown, wrong_type
from ...mcsat.certificates import implies, ratio, step_flaw
from ...views.arithmetic.planes import half_planes
from ..shared.observed import ObservedJudge, returned
from ..shared.rationals import random_coefficient, random_rational
from .trails import NAMES, constraint_through, numbered, pins

_CHANGES_ITS_INPUT = Fault("changes", "It changes a constraint that it was given. Make a new dict.")
_MISTAKES = {
    "form": "Every number must be exact. Two ints divide to a float, where a Rational does not.",
    "zero": "Leave out every variable whose coefficients cancel, not only the one that you "
    "eliminate.",
    "sign": "An inequality may only be multiplied by a positive number. Only an equation can need "
    "a negative one.",
    "sum": "The conclusion is exactly the sum of multiplier × premise, on both sides. A variable "
    "may occur in only one of the two.",
    "relation": "The sum is strict if a premise is, and an equation only if both are.",
    "weak": "If a premise is strict, so is the sum. A weak conclusion would not be false where the "
    "two bounds touch.",
    "left": "Choose the multipliers so that the variable's two coefficients add up to 0. "
    "An equation may need a negative multiplier.",
    "backwards": "The lower bound must keep a negative coefficient, and the upper one a positive "
    "one. That decides the sign of an equation's multiplier.",
}


class BoundsAtPoint(NamedTuple):
    """A lower bound, an upper one and perhaps a disequality on x, all through the point."""

    constraints: tuple[Constraint, ...]
    point: dict[str, Rational]


def _bounds_at_point(rng: Random, relations: Iterable[str], is_plain: bool) -> BoundsAtPoint:
    point = {name: random_rational(rng, is_plain) for name in NAMES}
    constraints = []
    for relation, side in zip(relations, (-1, 1, 0), strict=False):
        names = ["x", *(n for n in NAMES[1 : 2 if is_plain else 4] if rng.random() < 0.7)]
        parts = {name: random_coefficient(rng, is_plain) for name in rng.sample(names, len(names))}
        if relation[0] == "<":
            parts["x"] = side * abs(parts["x"])
        constraints.append(constraint_through(parts, relation, point))
    return BoundsAtPoint(tuple(constraints), point)


def _long_rows(length: int, relations: Iterable[str]) -> BoundsAtPoint:
    """Each constraint has x, and that many further variables. None of those cancels."""
    others = numbered("y", length)
    point = dict.fromkeys([*others, "x"], Rational(1))
    constraints = []
    for relation, of_others, of_x in zip(relations, (1, 2, 3), (-1, 1, 1), strict=False):
        parts = {**dict.fromkeys(others, Rational(of_others)), "x": Rational(of_x)}
        constraints.append(constraint_through(parts, relation, point))
    return BoundsAtPoint(tuple(constraints), point)


def _step_fault(step: Any, lower: Constraint, upper: Constraint) -> Fault | None:
    """The fault, unless the Farkas step combines these two bounds so as to eliminate x."""
    if flaw := step_flaw(step):
        if flaw[0] == "form":
            return Fault("form", f"You returned {shown(step)}, but {flaw[1]}.")
        multipliers = " and ".join(str(multiplier) for multiplier, _ in step.premises)
        return Fault(flaw[0], f"In your Farkas with the multipliers {multipliers}, {flaw[1]}.")
    said, premises = f"Your conclusion is {step.conclusion}", list(step.premises)
    if "x" in step.conclusion.coefficients:
        return Fault("left", f"{said}, which still has x.")
    for one, other in (premises, premises[::-1]) if len(premises) == 2 else ():
        if implies(lower, one[1]) and implies(upper, other[1]):
            if one[0] * one[1].coefficients["x"] > 0:
                continue
            is_weak = "<" in (lower.relation, upper.relation) and step.conclusion.relation != "<"
            return Fault("weak", f"{said}, which could be strict.") if is_weak else None
    if lower.relation == upper.relation == "=" and len(premises) == 2:
        is_equation = step.conclusion.relation == "="
        if is_equation and all(any(ratio(c, p) for _, p in premises) for c in (lower, upper)):
            return None
        return Fault("backwards", f"{said}, which holds when the lower bound is above the upper.")
    return Fault("premises", f"{said}, but its premises are not {lower} and {upper}.")


class _ExplanationJudge(ObservedJudge[BoundsAtPoint]):
    roles: tuple[str, ...] = ("lower", "upper", "excluded")

    def arguments_of(self, case: BoundsAtPoint) -> tuple[Any, ...]:
        return "x", *case.constraints

    def size_of(self, case: BoundsAtPoint) -> int:
        return len(case.constraints)

    def smaller(self, case: BoundsAtPoint) -> Iterator[BoundsAtPoint]:
        for index, (parts, relation, _) in enumerate(case.constraints):
            fewer = [{x: a for x, a in parts.items() if x != n} for n in parts if n != "x"]
            for simpler in [*fewer, {x: a / abs(a) for x, a in parts.items()}]:
                if simpler != parts:
                    made = constraint_through(simpler, relation, case.point)
                    rest = (*case.constraints[:index], made, *case.constraints[index + 1 :])
                    yield BoundsAtPoint(rest, case.point)
        for value in (0, 1):
            if len({*case.point.values(), value}) > 1 and len({*case.point.values()}) > 1:
                point = dict.fromkeys(case.point, Rational(value))
                yield BoundsAtPoint(
                    tuple(constraint_through(*c[:2], point) for c in case.constraints), point
                )

    def exhibit_of(self, case: BoundsAtPoint, value: Any) -> Exhibit:
        given = case.constraints
        names = {name for constraint in given for name in constraint.coefficients}
        others = {name: v for name, v in case.point.items() if name in names - {"x"}}
        lines = [
            f"{role}: {one}, stored as {one!r}"
            for role, one in zip(self.roles, given, strict=False)
        ]
        step = returned(value)
        is_drawn = not step_flaw(step) and names.issuperset(step.conclusion.coefficients)
        picture = None
        if len(names) == 2:
            picture = half_planes(*given, cut=[step.conclusion] if is_drawn else [])
        formulas = [*(one.term() for one in given), *pins(others)]
        status = "unsat" if any(one.relation in ("<", "!=") for one in given) else "sat"
        return Exhibit(
            lines, formulas, status, picture, ", ".join(map(repr, self.arguments_of(case)))
        )


class FourierMotzkin(_ExplanationJudge):
    mistakes = _MISTAKES

    def inputs(self, rng: Random) -> Iterable[BoundsAtPoint]:
        for is_plain in (True, False):
            for relations, _ in product(product(("<=", "<", "="), repeat=2), range(6)):
                yield _bounds_at_point(rng, relations, is_plain)
        same = constraint_through(
            {"x": Rational(2), "y": Rational(-1)}, "<", dict.fromkeys(NAMES, 1)
        )
        yield BoundsAtPoint((same.scaled(-3), same), dict.fromkeys(NAMES, Rational(1)))
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[BoundsAtPoint]]:
        return [Family(lambda length: _long_rows(length, ("<=", "<")))]

    def inspect(self, case: BoundsAtPoint, result: Any, after: list[Any]) -> Fault | None:
        if not isinstance(result, Farkas):
            return wrong_type(result, "a Farkas")
        if tuple(after[1:]) != case.constraints:
            return _CHANGES_ITS_INPUT
        return _step_fault(result, *case.constraints)


class ExplainDisequality(_ExplanationJudge):
    mistakes = _MISTAKES | {
        "premises": "The side of the disequality in which x has a positive coefficient is an upper "
        "bound, and goes with the lower bound. The other side goes with the upper one.",
        "premise": 'Split the disequality first: excluded.scaled(1, "<") and '
        'excluded.scaled(-1, "<").',
        "sign": "Which side of the disequality is an upper bound on x? That depends on the sign of "
        "its coefficient. And fourier_motzkin takes the lower bound first.",
        "weak": "Both sides of a disequality are strict.",
    }

    def inputs(self, rng: Random) -> Iterable[BoundsAtPoint]:
        for is_plain in (True, False):
            for relations, _ in product(product(("<=", "="), repeat=2), range(8)):
                yield _bounds_at_point(rng, (*relations, "!="), is_plain)
            for _ in range(6):
                (equation, _, hole), point = _bounds_at_point(rng, ("=", "=", "!="), is_plain)
                yield BoundsAtPoint((equation, equation, hole), point)
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[BoundsAtPoint]]:
        return [Family(lambda length: _long_rows(length, ("<=", "<=", "!=")))]

    def inspect(self, case: BoundsAtPoint, result: Any, after: list[Any]) -> Fault | None:
        is_pair = isinstance(result, (list, tuple)) and len(result) == 2
        if not is_pair or not all(isinstance(step, Farkas) for step in result):
            return wrong_type(result, "a list of two Farkas")
        lower, upper, excluded = case.constraints
        sides = [excluded.scaled(factor, "<") for factor in (1, -1)]
        above, below = sorted(sides, key=lambda side: side.coefficients["x"])
        faults = [
            _step_fault(one, lower, below) or _step_fault(other, above, upper)
            for one, other in (result, result[::-1])
        ]
        if tuple(after[1:]) != case.constraints:
            return _CHANGES_ITS_INPUT
        # The two steps may come in either order. A wrong order shows as a fault of the premises.
        told = (fault for fault in faults if fault and fault.kind != "premises")
        return next(told, faults[0]) if all(faults) else None
