"""Lab 12's judge of the linear relaxation. It tries values of the slack around its bound."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import product
from math import prod
from random import Random
from typing import Any

from ...arith.linear import Rational, is_exact
from ...course.checking.judge import Exhibit, Family, Fault, Judge, shown, wrong_type
from ...nra.poly import SIGNS, Poly, PolyConstraint, Polys
from ...runner.worker import Outcome
from ...structures.tableau import Limit
from ..lab10_simplex.invariants import delta_fault, inexact_kind
from ..shared.long_inputs import at_each_end, decisive_at
from ..shared.polynomials import code, numbered_variables, random_poly, simpler_polys

X, Y = Polys("x y")
SLACK = "s1"


def _many_squares(count: int) -> PolyConstraint:
    return sum((x * x for x in numbered_variables(count)), Poly(0)) <= 1


def _one_odd_exponent(is_last: bool, count: int) -> PolyConstraint:
    exponents = decisive_at(is_last, 1, [2] * (count - 1))
    return prod(map(Poly.__pow__, numbered_variables(count), exponents), start=Poly(1)) <= 1


class Relax(Judge[PolyConstraint]):
    size_unit, size_subject = "term", "a constraint with "
    mistakes = {
        "row": "The row has the key str(monomial) for each term that has a variable, with the "
        "term's coefficient. The constant term goes into the bound.",
        "float": "Keep the numbers exact: Rational(coefficient).",
        "number": "The row plus the constant is compared with 0. So the row is compared with "
        "minus the constant.",
        "side": "If the sign 1 is not allowed, the slack has an upper bound. If -1 is not, it has "
        "a lower one. So an equation gives both, and a disequation neither.",
        "strict": "s < n is s ≤ n - δ, which is Delta(n, -1). s > n is s ≥ n + δ. A weak bound has "
        "no δ.",
        "reasons": "A bound of the slack has the reasons (constraint,), with the comma. That of a "
        "monomial has (), since it always holds.",
        "unsound": "A monomial is never negative only if every one of its exponents is even. Its "
        "bound is a weak lower one, whatever its coefficient.",
        "square": "Every monomial whose exponents are all even gets the bound: also x⁴ and x²y², "
        "and also in a disequation.",
    }

    def inputs(self, rng: Random) -> Iterable[PolyConstraint]:
        for p, relation in product((2 * X - Y - 3, X**2 - 3 * X * Y + 1), SIGNS):
            yield PolyConstraint(p, relation)
        for p in (X**4, X**2 * Y, X * Y**2, X**2 * Y**2, -(X**2), X**3):
            yield p + Y <= 1
        for relation in [*SIGNS] * 5:
            p = random_poly(rng, "xyz", 4, 4) / rng.randint(1, 3)
            yield PolyConstraint(p if p.variables else p + X, relation)
        yield from (PolyConstraint(-X, relation) for relation in SIGNS)
        yield Fraction(1, 3) > X * (10**20 + 1)
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[PolyConstraint]]:
        return [
            Family(_many_squares, "x001² + x002² + … - 1 <= 0, with {n} squares"),
            *at_each_end(
                _one_odd_exponent,
                "m <= 1 for a monomial m of {n} variables. "
                "The {place} exponent is 1, the others are 2.",
            ),
        ]

    def arguments_of(self, case: PolyConstraint) -> tuple[Any, ...]:
        return case, SLACK

    def size_of(self, case: PolyConstraint) -> int:
        return case.poly.size

    def smaller(self, case: PolyConstraint) -> Iterator[PolyConstraint]:
        return (PolyConstraint(p, case.relation) for p in simpler_polys(case.poly) if p.variables)

    def outcome_fault(self, case: PolyConstraint, outcome: Outcome) -> Fault | None:
        match outcome.value:
            case (dict(row), list(limits)) if isinstance(outcome.value, tuple):
                return _row_fault(case, row) or _limits_fault(case, limits)
        return wrong_type(outcome.value, "a pair of a dict and a list of Limits")

    def exhibit_of(self, case: PolyConstraint, value: Any) -> Exhibit:
        return Exhibit([str(case)], [case.term()], arguments=f"{code(case)}, {SLACK!r}")


def _row_fault(case: PolyConstraint, row: dict[Any, Any]) -> Fault | None:
    said, left = f"Your row is {shown(row)}", dict(row)
    if not all(isinstance(key, str) for key in row):
        return Fault("row", f"{said}, where a key is no string.")
    if not all(map(is_exact, row.values())):
        return Fault(
            inexact_kind(*row.values()), f"{said}, where a coefficient is no exact number."
        )
    for a, monomial in (case.poly - case.poly.constant).terms():
        if left.pop(str(monomial), 0) != a:
            return Fault("row", f"{said}, but {str(monomial)!r} has the coefficient {a}.")
    return Fault("row", f"{said}, where {shown(min(left))} does not belong.") if left else None


def _limits_fault(case: PolyConstraint, limits: list[Any]) -> Fault | None:
    monomials = {str(m): m for _, m in case.poly.terms() if m.variables}
    # A monomial is a square if it stays positive when any one variable turns negative.
    squares = {
        x for x, m in monomials.items() if all(m.substitute(y, -Poly(y)) == m for y in m.degrees)
    }
    for limit in limits:
        if not isinstance(limit, Limit) or not isinstance(limit.is_upper, bool):
            return Fault("type", f"{shown(limit)} is no Limit with True or False in second place.")
        x, is_upper, value, reasons = limit
        if not isinstance(x, str) or x not in (SLACK, *monomials):
            return Fault("name", f"You bound {shown(x)}, which is not `slack` or a key of the row.")
        if fault := delta_fault(value, f"The value of your bound on {x}"):
            return fault
        if x != SLACK and (x not in squares or is_upper or value > (0, 0)):
            return Fault("unsound", f"You have {limit}, which does not hold everywhere.")
        if reasons != ((case,) if x == SLACK else ()):
            return Fault("reasons", f"For {limit} you give the reasons {shown(reasons)}.")
    if fault := _slack_fault(case, [limit for limit in limits if limit.variable == SLACK]):
        return fault
    for x in sorted(squares - {limit.variable for limit in limits if limit.value == (0, 0)}):
        return Fault("square", f"You do not have the bound {x} ≥ 0.")
    return None


def _slack_fault(case: PolyConstraint, limits: list[Limit]) -> Fault | None:
    said = f"You have {', '.join(map(str, limits)) or f'no bound on {SLACK}'}"
    edge = -Rational(case.poly.constant)
    if any(limit.value.number != edge for limit in limits):
        return Fault("number", f"{said}, but the polynomial is 0 where {SLACK} is {edge}.")
    if case.relation == "!=":
        return Fault("side", f"{said}, but a disequation gives no bound.") if limits else None
    for sign in (-1, 1, 0):
        at = (edge + sign, 0)
        is_within = all(at <= b.value if b.is_upper else at >= b.value for b in limits)
        if is_within != (sign in case.signs):
            verbs = ("allow", "does not") if is_within else ("forbid", "allows it")
            text = f"{said}. So you {verbs[0]} {SLACK} = {at[0]}, but the constraint {verbs[1]}."
            return Fault("side" if sign else "strict", text)
    if 0 in case.signs and any(limit.value.deltas for limit in limits):
        return Fault("strict", f"{said}, which goes beyond {edge}.")
    return None
