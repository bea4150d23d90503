"""Polynomials at points whose coordinates are real algebraic numbers. All of it is exact."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from math import floor

from ..arith import algebraic
from ..arith.algebraic import Algebraic, Real
from ..base.errors import PlainError
from .enclosures import Point, enclosure
from .poly import Poly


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
    """The distinct real roots of a nonzero polynomial in one variable, in ascending order."""
    if not p:
        raise PlainError("every number is a root of the zero polynomial")
    return list(_real_roots(p))


@lru_cache(4096)
def _real_roots(p: Poly) -> list[Real]:
    return sorted(algebraic.real_roots(p.univariate().coefficients))


def sign_at(p: Poly, point: Point) -> int:
    """-1, 0 or 1. The point must give each variable of the polynomial a value."""
    return p.sign_at(point)


def value_at(p: Poly, point: Point) -> Real:
    rest, irrational = p.at_rationals(point)
    if not irrational:
        return rest.constant
    result = "_" * (1 + max(map(len, irrational)))
    norm = Poly(result) - rest
    for x, number in irrational.items():
        norm = norm.resultant(minimal_polynomial(number, x), x) if norm.degree(x) else norm
    return algebraic.root_within(
        norm.univariate().coefficients, lambda: enclosure(rest.raw, irrational)
    )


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
    """An approximation, which is only for pictures."""
    return float(algebraic.ball(value).mid())
