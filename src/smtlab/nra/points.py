"""Polynomials at points whose coordinates are real algebraic numbers. All of it is exact."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache
from math import floor, lcm, prod
from typing import Any, TypeAlias

import flint

from ..arith import algebraic
from ..arith.algebraic import Algebraic, Real
from ..arith.polynomials import from_flint
from ..base.errors import PlainError
from .poly import Poly

Point: TypeAlias = Mapping[str, Real]
_flint: Any = flint


def is_rational(value: Real) -> bool:
    return not isinstance(value, Algebraic)


def minimal_polynomial(value: Real, x: str) -> Poly:
    """The irreducible polynomial in `x` that has this root."""
    if not isinstance(value, Algebraic):
        return Poly(x) * value.denominator - value.numerator
    return _polynomial(value.coefficients, x)


@lru_cache(1024)
def _polynomial(coefficients: tuple[int, ...], x: str) -> Poly:
    total = Poly(0)
    for a in reversed(coefficients):
        total = total * Poly(x) + a
    return total


def real_roots(p: Poly) -> list[Real]:
    """Of a polynomial in one variable that is not 0: each once, in ascending order."""
    if not p:
        raise PlainError("every number is a root of the zero polynomial")
    return list(_real_roots(p))


@lru_cache(4096)
def _real_roots(p: Poly) -> list[Real]:
    return sorted(algebraic.real_roots(p.univariate().coefficients))


def _left_over(p: Poly, point: Point) -> tuple[Poly, dict[str, Algebraic]]:
    """The polynomial at the rational coordinates, and the other coordinates that it still has."""
    if missing := [x for x in p.degrees if x not in point]:
        raise PlainError(f"the point has no value for {missing[0]}, which {p!s:.60} needs")
    if any(isinstance(point[x], float) for x in p.degrees):
        raise PlainError("a point's coordinates must be exact, and a float is not")
    rest = p.at(point)
    return rest, {x: point[x] for x in rest.degrees}  # type: ignore[misc]


def _ball(p: Poly, point: Point) -> Any:
    """At the current precision."""
    if not p.degrees:
        return algebraic.ball(p.constant)
    names = p.raw.context().names()
    powers = {}
    for x, degree in p.degrees.items():
        own = powers[names.index(x)] = [_flint.arb(1), algebraic.ball(point[x])]
        own += (own[-1] * own[1] for _ in range(degree - 1))
    total = _flint.arb(0)
    for exponents, a in p.raw.terms():
        total += prod((own[exponents[at]] for at, own in powers.items()), start=_flint.arb(a))
    return total


def _gap(p: Poly, point: Mapping[str, Algebraic]) -> int:
    """If the value is not 0, it is at least 2 ** -this: Liouville's inequality."""
    numbers = [from_flint(a) for a in p.raw.coeffs()]
    scale = lcm(*(a.denominator for a in numbers))
    length = int(sum(map(abs, numbers)) * scale).bit_length()
    field = prod(value.degree for value in set(point.values()))
    heights = sum(
        -(-p.degree(x) * sum(map(abs, value.coefficients)).bit_length() // value.degree)
        for x, value in point.items()
    )
    return field * (length + heights) + scale.bit_length()


def sign_at(p: Poly, point: Point) -> int:
    """-1, 0 or 1. The point must give each variable of the polynomial a value."""
    rest, own = _left_over(p, point)
    if not own:
        return (rest.constant > 0) - (rest.constant < 0)
    bits, gap = 128, 0
    while True:
        with _flint.ctx.workprec(bits):
            value = _ball(rest, own)
            if not value.contains(0):
                return 1 if value > 0 else -1
            if len(own) == 1 and not gap:
                [(x, number)] = own.items()
                if minimal_polynomial(number, x).divides(rest):
                    return 0
            gap = gap or _gap(rest, own)
            if value.abs_upper() < _flint.arb((1, -gap)):
                return 0
        bits *= 2


def value_at(p: Poly, point: Point) -> Real:
    rest, own = _left_over(p, point)
    if not own:
        return rest.constant
    result = "_" * (1 + max(map(len, own)))
    norm = Poly(result) - rest
    for x, number in own.items():
        norm = norm.resultant(minimal_polynomial(number, x), x) if norm.degree(x) else norm
    return algebraic.root_within(norm.univariate().coefficients, lambda: _ball(rest, own))


def between(low: Real | None, high: Real | None) -> Fraction:
    """A short rational number strictly between the two. None is an end that is infinite."""
    if low is not None and high is not None and not low < high:
        raise PlainError(f"no number is above {low} and below {high}")
    if (low is None or low < 0) and (high is None or high > 0):
        return Fraction(0)
    if low is None or low < 0:
        assert high is not None
        return -between(-high, None if low is None else -low)
    scale = 1
    while True:
        found = Fraction(floor(low * scale if scale > 1 else low) + 1, scale)
        if high is None or found < high:
            return found
        scale *= 2 if scale < 2**16 else scale


def near(value: Real) -> float:
    """For pictures."""
    return float(algebraic.ball(value).mid())
