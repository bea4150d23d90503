"""Lab 14's judge of the cell around a value."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from itertools import chain
from math import prod
from random import Random
from typing import Any, NamedTuple

from ...arith.algebraic import Real
from ...course.checking.judge import (
    Exhibit,
    Family,
    Fault,
    shown,
    thinned,
    wrong_type,
)
from ...nra.points import minimal_polynomial, real_roots, sign_at
from ...nra.poly import Poly, PolyConstraint
from ...nra.records import Cell
from ...views.arithmetic.signs import sign_table
from ..shared.long_inputs import at_each_end, decisive_at
from ..shared.observed import ObservedJudge
from ..shared.polynomials import code
from .exact_numbers import (
    FLOAT_MISTAKE,
    NONE_ADVICE,
    ROOT_2,
    TEST_POINTS,
    TINY,
    X,
    Y,
    halves,
    inexact_fault,
    number_text,
    random_number_lists,
)

# Some polynomials also have y, so that their total degree differs from their degree in x.
_VALUE_OF_Y = {"y": 1}
_MOST_DRAWN = 12


class Around(NamedTuple):
    polys: list[Poly]
    value: Real

    @property
    def roots(self) -> dict[Poly, list[Real]]:
        return {p: real_roots(p.at(_VALUE_OF_Y)) for p in self.polys}


def _many_polynomials(is_last: bool, count: int) -> Around:
    """The two nearest roots come at one end, and the others lie on both sides."""
    far = [X - n * (-1) ** n for n in range(2, count + 2)]
    return Around([*far, X + 1, X - 1] if is_last else [X + 1, X - 1, *far], 0)


def _many_roots(count: int) -> Around:
    return Around(
        [prod((X - n for n in range(1, count + 1)), start=Poly(1))], count - Fraction(1, 2)
    )


def _many_with_one_root(is_last: bool, count: int) -> Around:
    return Around(decisive_at(is_last, X, [X * (X * X + n) for n in range(1, count + 1)]), 0)


class CellAround(ObservedJudge[Around]):
    size_unit = "polynomial"
    mistakes = {
        **FLOAT_MISTAKE,
        "point": "A value that is a root is a cell by itself: low and high are both that value.",
        "ends": "low is the largest root up to the value, among the roots of all the polynomials, "
        "and high the least from the value up. With no such root it is None. Mind that 0 is false.",
        "owner": "lower is a key of roots whose list has low, and upper one whose list has high. "
        "A point needs both. At an infinite end it is None.",
        "degree": "Among the polynomials with that root, take the least by p.degree(). "
        "Mind that the root 0 is false, like None.",
        "ValueError": "There may be no root on one side. max and min take default=None.",
        "TypeError": f"{NONE_ADVICE} To compare two polynomials, use the key Poly.degree.",
    }

    def inputs(self, rng: Random) -> Iterable[Around]:
        yield from (Around([X * X - 4, X - 1], value) for value in (-1, 3, -3, 1, 2))
        for own in random_number_lists(rng, 14, 4):
            factors = [minimal_polynomial(root, "x") for root in own] + [X * X + 1]
            polys = [
                rng.choice(factors) * rng.choice([Poly(1), *factors]) for _ in range(len(own) + 1)
            ]
            yield Around(
                list(dict.fromkeys(polys)), rng.choice(own if rng.random() < 0.45 else TEST_POINTS)
            )
        for polys in ([X, X * X - 1], [X - 1, X * X - 1], [X - Y**3, X * X - 1]):
            for value in (-2, *halves(-1, 1), 2):
                yield from (Around(polys, value), Around(polys[::-1], value))
        yield from (Around([X * X - 2], value) for value in (ROOT_2, ROOT_2 + TINY))
        yield from (Around([X - 1, X - 1 - TINY], 1 + TINY / 2), Around([X * X + 1], 0))
        yield Around([], 0)
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[Around]]:
        return [
            *at_each_end(
                _many_polynomials,
                "{n} polynomials x - 2, x + 3, x - 4, …, and in the {place} two places x + 1 and x "
                "- 1. The value is 0.",
            ),
            Family(
                _many_roots, "one polynomial with the roots 1, 2, …, {n}. The value is {n} - 1/2."
            ),
            *at_each_end(
                _many_with_one_root,
                "x³ + x, x³ + 2x, …, x³ + {n}x, and x, which comes {place}. The value is 0.",
            ),
        ]

    def arguments_of(self, case: Around) -> tuple[Any, ...]:
        return case.roots, case.value

    def size_of(self, case: Around) -> int:
        return len(case.polys)

    def smaller(self, case: Around) -> Iterable[Around]:
        return (case._replace(polys=polys) for polys in thinned(case.polys) if polys)

    def inspect(self, case: Around, result: Any, after: list[Any]) -> Fault | None:
        if not isinstance(result, Cell):
            return wrong_type(result, "a Cell")
        if fault := inexact_fault(end for end in result[:2] if end is not None):
            return fault
        roots, text = case.roots, f"You returned {result}"
        ends = list(chain(*roots.values()))
        if case.value in ends and result[:2] != (case.value, case.value):
            return Fault("point", f"{text}, but {number_text(case.value)} is a root.")
        if not result.has(case.value):
            return Fault("ends", f"{text}, which does not have {number_text(case.value)}.")
        for root in ends:
            if result.has(root) and not result.is_point:
                return Fault("ends", f"{text}, which has the root {number_text(root)} inside.")
        for name, end, p in zip(("lower", "upper"), result[:2], result[2:4], strict=True):
            owners = [q for q in roots if end in roots[q]]
            if end is not None and not owners:
                return Fault("ends", f"{text}, but {number_text(end)} is no root.")
            if (p not in owners) if owners else (p is not None):
                why = f"must have the root {number_text(end)}" if owners else "must be None"
                return Fault("owner", f"{text} with {name} = {shown(p)}, but that {why}.")
            for q in owners:
                if p is not None and q.degree() < p.degree():
                    return Fault("degree", f"{text} with {name} = {p}, but {q} has that root too.")
        return None

    def exhibit_of(self, case: Around, value: Any) -> Exhibit:
        lines = [f"{p} has the roots {number_text(own)}" for p, own in case.roots.items()]
        if any(p.degree("y") for p in case.polys):
            lines.append("(where y = 1)")
        own = [p.at(_VALUE_OF_Y) for p in case.polys]
        signs = [PolyConstraint.having(p, [sign_at(p, {"x": case.value})]).term() for p in own]
        # The table has no room for the part of a long input that matters.
        is_drawn = (
            0 < len(own) <= _MOST_DRAWN and len({*chain(*case.roots.values())}) <= _MOST_DRAWN
        )
        picture = sign_table(*own, at=[case.value]) if is_drawn else None
        arguments = f"{code(case.roots)}, {code(case.value)}"
        return Exhibit(
            [*lines, f"value = {number_text(case.value)}"], signs, "sat", picture, arguments
        )
