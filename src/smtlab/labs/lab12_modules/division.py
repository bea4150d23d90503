"""Lab 12's judge of the remainder of a polynomial by a basis."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from random import Random
from typing import Any, NamedTuple

from ...course.checking.judge import (
    LONG_IF_COSTLY,
    Exhibit,
    Family,
    Fault,
    shown,
    wrong_type,
)
from ...nra.poly import Poly
from ...nra.records import Tracked
from ..shared.long_inputs import at_each_end, decisive_at
from ..shared.observed import ObservedJudge
from ..shared.polynomials import simpler_polys
from .ideals import (
    CHANGED_LIST,
    W,
    X,
    Y,
    Z,
    exponent_vectors,
    is_testable,
    is_tracked,
    members_exhibit,
    monomial_divides,
    random_nonconstant,
    residue,
    simpler_members,
    unrelated_monomials,
    with_letter_origins,
    with_numbered_origins,
)


class Division(NamedTuple):
    given: Tracked
    basis: list[Tracked]

    def usable(self) -> set[Hashable]:
        """The origins of the members that some order of the steps might use."""
        origins, reached = set(self.given.origins), exponent_vectors(self.given.poly)
        members = [(exponent_vectors(member.poly), member.origins) for member in self.basis]
        for powers in reached:
            for (head, *tail), own in members:
                if monomial_divides(head, powers):
                    origins |= own
                    steps = (zip(powers, head, other, strict=True) for other in tail)
                    reached += {tuple(a - b + c for a, b, c in s) for s in steps} - set(reached)
        return origins


def _long_division(p: Poly, basis: list[Poly]) -> Division:
    return Division(Tracked(p, frozenset("g")), with_numbered_origins(basis))


def _many_steps(count: int) -> Division:
    return _long_division(X**count, [X - 1])


def _long_remainder(count: int) -> Division:
    return _long_division(sum(unrelated_monomials(count), W), [W - 1])


def _one_useful_member(is_last: bool, count: int) -> Division:
    return _long_division(X + 1, decisive_at(is_last, X - 2, unrelated_monomials(count)))


def _many_origins(count: int) -> Division:
    monomials = unrelated_monomials(count)
    return _long_division(sum(monomials, Poly(1)), monomials)


class ReduceBy(ObservedJudge[Division]):
    size_unit, size_subject = "member", "a basis of "
    mistakes = {
        "unfinished": "After each step, try all the members again: a step brings in new terms.",
        "tail": "If no member divides the leading term, move that term to the remainder, and go "
        "on with the terms after it.",
        "scaled": "Do not scale the remainder. It may stand for an inequality, whose sign matters.",
        "different": "A step subtracts term / member.poly.leading times the whole member. A term "
        "that cannot be cancelled belongs to the remainder, with its coefficient.",
        "own": "Start from given.origins.",
        "origins": "Whenever you subtract a multiple of a member, join in its origins.",
        "needless": "Join in a member's origins only when you subtract a multiple of it.",
        "time": "Each step must cancel a term exactly, so mind both coefficients and the sign. A "
        "term that nothing divides must be taken out of what is left.",
        "ArithmeticError": "head.divides(term) says whether term / head is a polynomial. Is one of "
        "the two the wrong way round?",
        "changed": "Leave the basis as it is.",
    }

    def inputs(self, rng: Random) -> Iterable[Division]:
        def division(p: Poly, *polys: Poly) -> Division:
            return Division(Tracked(p, frozenset("g")), with_letter_origins(*polys))

        yield division(X * Y + 3, X - 2)
        yield division(3 * X**2 + Y, 2 * X - 1)
        yield division(X**2 + Y, Y - 1)
        yield division(X**2, Y - 1, X - Y)
        yield division(X + 1, Z**2 - 1, X - Y, Z * Y)
        for index in range(36):
            basis = [
                random_nonconstant(rng, "xyz", 2, 2 + index % 2) for _ in range(1 + index // 12)
            ]
            yield division(random_nonconstant(rng, "xyz", 4, 4), *basis)
        shared = [Tracked(X - Y, frozenset("ab")), Tracked(Y - 1, frozenset("bc"))]
        yield Division(Tracked(X, frozenset()), shared)
        yield division(X**2 - Y**2, X + Y)
        yield division(X / 3, (10**20 + 1) * X - 1)
        yield from (division(X + 1, Poly(2)), division(Poly(5), X))
        yield from (division(-2 * X + 1), division(Poly(0), X))
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[Division]]:
        return [
            Family(_many_steps, "reduce x**{n} by x - 1"),
            Family(
                _long_remainder, "reduce the sum of {n} monomials without w, and of w, by w - 1"
            ),
            *at_each_end(
                _one_useful_member,
                "reduce x + 1 by {n} monomials with z, and x - 2, which comes {place}",
            ),
            Family(
                _many_origins,
                "reduce 1 plus the sum of {n} monomials of one degree by those monomials: e1, e2, "
                "…",
                LONG_IF_COSTLY,
            ),
        ]

    def arguments_of(self, case: Division) -> tuple[Any, ...]:
        return tuple(case)

    def size_of(self, case: Division) -> int:
        return len(case.basis)

    def smaller(self, case: Division) -> Iterator[Division]:
        yield from (case._replace(basis=basis) for basis in simpler_members(case.basis) if basis)
        for p in filter(None, simpler_polys(case.given.poly)):
            yield case._replace(given=case.given._replace(poly=p))

    def inspect(self, case: Division, result: Any, after: list[Any]) -> Fault | None:
        if not is_tracked(result):
            return wrong_type(result, "a Tracked with a Poly and a frozenset")
        (given, basis), (rest, origins) = case, result
        said = f"You returned {shown(result)}"
        if not is_testable(rest, [given]) or residue(given.poly - rest, basis):
            is_scaled = is_testable(rest, [given]) and _is_scaled_remainder(case, rest)
            text = f"{said}. No multiples of the basis make up its difference from {given.poly}."
            return Fault("scaled" if is_scaled else "different", text)
        for at, (a, monomial) in enumerate(rest.terms()):
            for member in basis:
                if member.poly.leading.divides(monomial):
                    text = (
                        f"{said}, but {member.poly.leading} still divides its term {monomial * a}."
                    )
                    return Fault("tail" if at else "unfinished", text)
        if not given.origins <= origins:
            return Fault("own", f"{said}, without the origins of the given polynomial.")
        if residue(given.poly - rest, (m for m in basis if m.origins <= origins)):
            return Fault("origins", f"{said}, but the members with those origins are not enough.")
        if extra := origins - case.usable():
            return Fault("needless", f"{said}, but no step can bring in {min(map(str, extra))}.")
        return None if after[1] == basis else CHANGED_LIST

    def exhibit_of(self, case: Division, value: Any) -> Exhibit:
        return members_exhibit(f"reduce {case.given} by", case.basis, case)


def _is_scaled_remainder(case: Division, rest: Poly) -> bool:
    """Is the remainder right up to a constant factor?"""
    wanted, found = (residue(p, case.basis) for p in (case.given.poly, rest))
    return not wanted.is_zero() and wanted in (found, -found)
