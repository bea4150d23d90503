"""Lab 13's judges of roots: finding them, putting them in, and getting rid of the square root."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache
from random import Random
from typing import Any

from ...course.checking.judge import LONG, Family, Fault, shown, wrong_type
from ...nra.enclosures import Point
from ...nra.poly import SIGNS, Poly, PolyConstraint, Polys
from ...nra.records import Candidate, Root
from ...views.arithmetic.signs import sign_table
from ...views.picture import Picture
from ..shared.polynomials import powers_up_to, random_poly
from ..shared.replies import is_list_of, is_pair
from .pointwise import (
    ONE,
    RELATIONS,
    SIGN_NAMES,
    ZERO,
    Call,
    CasesJudge,
    PointJudge,
    all_hold,
    each_relation,
    fixed,
    is_defined,
    number_text,
    point_text,
    roots,
    sign,
    sign_table_at,
    value_of,
)

A, B, C, R, X, Y, Z = Polys("a b c r x y z")


def _sign_of_sum(a: Poly, b: Poly, c: Poly, point: Point) -> int:
    """The sign of a + b·√c, computed with the kit's algebraic numbers."""
    return _sign_of_constant_sum(fixed(a, point), fixed(b, point), fixed(c, point))


@lru_cache(4096)
def _sign_of_constant_sum(a: Poly, b: Poly, c: Poly) -> int:
    return sign(a + b * R, {"r": value_of(Root(ZERO, ONE, c, ONE), {})})


def _sum_text(a: Poly, b: Poly, c: Poly, point: Point) -> str:
    plain, factor, under = (number_text(fixed(p, point).constant) for p in (a, b, c))
    return f"{plain} + {factor}·√{under}".replace("+ -", "- ")


def _candidate_form_fault(candidate: Candidate) -> str | None:
    root, is_above, conditions = candidate
    if not isinstance(root, Root):
        return f"A candidate has {shown(root)} in place of a Root."
    for name, part in zip(root._fields, root, strict=True):
        if not isinstance(part, Poly):
            return f"The {name} of a Root is {shown(part)}, which is no Poly."
    if not isinstance(is_above, bool):
        return f"A candidate's is_above is {shown(is_above)}, and not True or False."
    is_tuple = isinstance(conditions, (tuple, list))
    if not is_tuple or not all(isinstance(c, PolyConstraint) for c in conditions):
        return f"The conditions {shown(conditions)} are no tuple of PolyConstraints."
    return None


class RootCandidates(PointJudge):
    mistakes = {
        "form": "Write Candidate(Root(a, b, c, d), is_above, conditions). A number in a Root is "
        "Poly(0) or Poly(1). An equation is PolyConstraint(p, '='), and a disequation is "
        "PolyConstraint(p, '!='), since == and != give a bool. Leave out -∞: the caller adds it.",
        "left": "Build the roots from constraint.poly.coefficients(x), for the x that is given.",
        "above": "is_above depends only on whether 0 is in constraint.signs. Mind = and !=.",
        "value": "coefficients(x) starts with that of x⁰. A Root is (a + b·√c) / d, and its a, b "
        "and c are not the polynomial's. Check each part against the formula, with its sign.",
        "missing": "A quadratic has two roots, with +√ and with -√, whatever the relation.",
        "undefined": "The conditions must see to it that the root is a number: that its "
        "denominator is not 0, and that nothing negative is under the square root.",
        "spurious": "The root of the linear part is a root only where the coefficient of the "
        "square is 0. Say so in its conditions.",
        "double": "Where 0 is under the square root, there is still one root.",
        "linear": "A coefficient that is not the zero polynomial may still be 0 at some points. "
        "What is left there is linear, and needs a candidate of its own.",
        "ValueError": "coefficients(x) has only degree + 1 entries. Fill it up with Poly(0).",
        "IndexError": "coefficients(x) has only degree + 1 entries. Fill it up with Poly(0).",
    }

    def inputs(self, rng: Random) -> Iterator[Call]:
        yield from each_relation(X**2 - 3 * X + 2, 2 * X**2 + X - 2, 2 * X - 3, 3 * X + Y)
        yield A * X**2 + B * X + C <= 0, "x"
        corners = [X**2 - Y, Y * X - Z, Y * X**2 + Z, Y * X**2 + X, Y * X**2, X**2 + 1, X**2]
        corners += [(X - Y) ** 2, (Y - 1) * X**2 + Y**3 * X - 2, X**2 / 3 - X / 2 - Y]
        for index, p in enumerate([*corners, Y + 1, Poly(2), ZERO]):
            yield PolyConstraint(p, RELATIONS[index % 6]), "x"
        yield X * Y**2 + Y - X**3 > 0, "y"
        for relation in RELATIONS:
            p = sum((random_poly(rng, "y", 2, 2) * X**n for n in range(3)), ZERO)
            yield PolyConstraint(p, relation), "x"

    def malformed(self, case: Call, value: Any) -> Fault | None:
        if not is_list_of(Candidate, value):
            return wrong_type(value, "a list of Candidates")
        for flaw in filter(None, map(_candidate_form_fault, value)):
            return Fault("form", flaw)
        return None

    def fault_at(self, case: Call, value: Any, point: Point) -> Fault | None:
        constraint, x = case
        rest, wanted = fixed(constraint.poly, point), roots(constraint.poly, point)

        def fault(kind: str, text: str) -> Fault:
            return Fault(kind, f"{point_text(point)} the polynomial is {rest}. {text}")

        found = []
        for one in value:
            if not all_hold(one.conditions, point):
                continue
            if not is_defined(one.root, point):
                why = "has a negative number under √" if sign(one.root.d, point) else "divides by 0"
                return fault("undefined", f"Your candidate {shown(one)} applies, but {why}.")
            found.append(number := value_of(one.root, point))
            if number not in wanted:
                is_extra = rest.degree(x) == 2 and not one.root.b and len(value) > 2
                text = f"Your candidate {shown(one)} applies, but {number_text(number)} is no root."
                return fault("spurious" if is_extra else "value", text)
            if one.is_above == (0 in constraint.signs):
                verb = "satisfies" if one.is_above else "breaks"
                return fault("above", f"A root {verb} the constraint, but you have {shown(one)}.")
        for number in wanted:
            if number not in found:
                kind = "double" if len(wanted) < rest.degree(x) else "missing"
                root = number_text(number)
                text = f"It has the root {root}, but no candidate that applies there is that."
                return fault("linear" if rest.degree(x) < constraint.poly.degree(x) else kind, text)
        return None

    def illustration(self, case: Call, point: Point) -> Picture:
        return sign_table_at(case[0], point)


def _high_degree(degree: int) -> Call:
    """p is exactly 0 at the root, so every coefficient counts."""
    p = (X * X + X - 1) * powers_up_to(X, degree - 2)
    return p, "x", Root(ONE, ONE, Poly(5), Poly(-2))


class PlugIn(PointJudge):
    mistakes = {
        "type": "Return (A, B). A number among them is Poly(0) or Poly(1).",
        "left": "Build the result from p.coefficients(x), for the x that is given.",
        "rooted": "With no square root going in, none may come out.",
        "sum": "coefficients(x) starts with that of x⁰. Keep each power of a + b·√c as a pair, "
        "and mind that √c·√c is c. Work out both new parts from the old pair.",
        "scale": "It goes wrong with a denominator. Multiply all of p by one power of d: the "
        "higher the power of x in a term, the fewer factors d are left to it.",
        "negative": "The denominator is negative here. Multiplying by an odd power of it turns the "
        "sign round, for A and for B.",
        "ArithmeticError": "Polynomials cannot be divided by d. Multiply by a power of it instead.",
        "ValueError": "p may have any degree, also 0. Loop over p.coefficients(x).",
        "IndexError": "p may have any degree, also 0. Loop over p.coefficients(x).",
    }

    def inputs(self, rng: Random) -> Iterator[Call]:
        for d in (ONE, Poly(2), Poly(-3), Z):
            for a, b, c in ((Poly(3), ZERO, ZERO), (ONE, Poly(-2), Poly(3)), (Y, ONE, Y + 2)):
                root = Root(a, b, c, d)
                # Where p is exactly 0, any slip in the arithmetic changes a sign.
                zero = (d * X - a) ** 2 - b * b * c if b else d * X - a
                polys = [X - Y, zero, (X + 2) * zero + Y, X**2 - Y]
                polys.append((X**3 + rng.randint(1, 3) * X - Y) * zero)
                yield from ((p, "x", root) for p in polys[: 3 if d.degrees and b else 5])
        half = Root(ONE, Y, Poly(2), Poly(-2))
        yield from ((p, "x", half) for p in (Y - 1, Poly(-2), ZERO, Y * X**3 + X, X**6 - Y, X / 3))
        yield X**2 - 2 * X, "x", Root(Y, ZERO, Poly(5), Y - 1)
        yield X * Y**2 - Y - 1, "y", Root(ONE, ONE, 4 * X + 1, 2 * X)
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[Call]]:
        return [
            Family(
                _high_degree,
                "p = (x² + x - 1)·(… + x² + x + 1), of degree {n}, and x = (1 + √5) / (-2)",
                LONG // 2,
                shortest=2,
            )
        ]

    def points(self, case: Call) -> list[Point]:
        return [point for point in super().points(case) if is_defined(case[2], point)]

    def malformed(self, case: Call, value: Any) -> Fault | None:
        if not is_pair(value) or not all(isinstance(part, Poly) for part in value):
            return wrong_type(value, "a pair of Polys")
        if value[1] and not case[2].b:
            return Fault("rooted", f"The root's b is 0, but your B is {shown(value[1])}.")
        return None

    def fault_at(self, case: Call, value: Any, point: Point) -> Fault | None:
        p, x, root = case
        number = value_of(root, point)
        parts = value[0], value[1], root.c
        wanted, found = sign(p, {**point, x: number}), _sign_of_sum(*parts, point)
        if found == wanted:
            return None
        kind = "negative" if sign(root.d, point) < 0 and found == -wanted else "scale"
        return Fault(
            "sum" if root.d == 1 else kind,
            f"{point_text(point)} the root is {number_text(number)}, and p is "
            f"{SIGN_NAMES[wanted]} there. But your A + B·√c is {_sum_text(*parts, point)}, which "
            f"is {SIGN_NAMES[found]}.",
        )

    def lines(self, case: Call) -> list[str]:
        return [f"p = {case[0]}", f"{case[1]} = {case[2]}"]

    def input_constraints(self, case: Call) -> list[PolyConstraint]:
        _, x, (a, b, c, d) = case
        return [PolyConstraint(p, "=") for p in (d * Poly(x) - a - b * R, R * R - c)] + [R >= 0]

    def illustration(self, case: Call, point: Point) -> Picture:
        p, _, root = case
        caption = f"{point_text(point)} the root is at the mark."
        return sign_table(fixed(p, point), at=[value_of(root, point)], caption=caption)


# A result needs at most one case for each combination of signs that can occur.
_MOST_CASES = 14


class WithoutRoot(CasesJudge):
    removes_x = False
    mistakes = {
        "type": CasesJudge.SHAPE,
        "plain": "Most roots have no square root. Test `not b` first, or the cases multiply.",
        "many": "Later steps multiply the cases. A box with a dot needs no case of its own.",
        "agree": "Here a and b·√c have the same sign, so it does not matter which is larger. "
        "Squaring forgets their signs: each case that compares the squares must ask about those.",
        "differ": "Here a and b·√c have opposite signs, so the larger one decides. The sign of "
        "a² - b²c tells which that is. Mind the square on b.",
        "cancel": "Here a and b·√c cancel. Which of your comparisons should be strict, and which "
        "should not?",
        "vanish": "Here a, b or c is 0. Go through those rows of the table. b·√c is 0 if c is, "
        "whatever the sign of b.",
        "KeyError": "There are six relations: <, <=, =, !=, >= and >.",
        "none": "There are six relations: <, <=, =, !=, >= and >.",
    }

    def inputs(self, rng: Random) -> Iterator[Call]:
        sums = [(A, B, C), (Y, Poly(-3), Poly(4)), (Y - 1, Y, Y + 2), (Y, ZERO, Z), (ZERO, Y, Z)]
        sums += [(Y, Y - 1, ZERO), (Y, Poly(Fraction(1, 2)), Poly(Fraction(1, 4)))]
        sums += [(Poly(a), Poly(b), Poly(c)) for a, b, c in ((3, -2, 2), (-2, 1, 4), (0, 0, 0))]
        sums.append((random_poly(rng, "y", 2, 3), random_poly(rng, "y", 1, 2), Y * Y + Y))
        yield from ((*parts, relation) for parts in sums for relation in RELATIONS)

    def points(self, case: Call) -> list[Point]:
        return [point for point in super().points(case) if sign(case[2], point) >= 0]

    def smaller(self, case: Call) -> Iterator[Call]:
        """The general case is not shrunk: its result shows the student's rule as it is."""
        return iter(()) if case[:3] == (A, B, C) else super().smaller(case)

    def malformed(self, case: Call, value: Any) -> Fault | None:
        fault = super().malformed(case, value)
        if not fault and not case[1] and [*map(len, value)] != [1]:
            text = f"b is 0, but you returned {shown(value)}, and not one case of one constraint."
            return Fault("plain", text)
        if not fault and len(value) > _MOST_CASES:
            return Fault("many", f"You returned {len(value)} cases. The limit is {_MOST_CASES}.")
        return fault

    def should_hold(self, case: Call, point: Point) -> bool:
        a, b, c, relation = case
        return _sign_of_sum(a, b, c, point) in SIGNS[relation]

    def diagnosis(self, case: Call, point: Point) -> tuple[str, str]:
        a, b, c, _ = case
        total = _sign_of_sum(a, b, c, point)
        kinds = {0: "vanish", 1: "agree", -1: "differ" if total else "cancel"}
        kind = kinds[sign(a * b * c, point)]
        text = f"{point_text(point)} the sum is {_sum_text(a, b, c, point)}"
        return kind, f"{text}, which is {SIGN_NAMES[total]}."

    def lines(self, case: Call) -> list[str]:
        a, b, c, relation = case
        return [f"{a} + ({b})·√({c}) {relation} 0"]

    def input_constraints(self, case: Call) -> list[PolyConstraint]:
        a, b, c, relation = case
        return [PolyConstraint(a + b * R, relation), PolyConstraint(R * R - c, "="), R >= 0]
