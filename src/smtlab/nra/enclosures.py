"""The exact sign of a FLINT polynomial at irrational coordinates, by interval arithmetic.

In this module, a point has exactly the variables that occur in the polynomial.
"""

from __future__ import annotations

from collections.abc import Mapping
from math import lcm, prod
from typing import Any, TypeAlias

import flint

from ..arith import algebraic
from ..arith.algebraic import Algebraic, Real
from ..arith.polynomials import from_flint

Point: TypeAlias = Mapping[str, Real]
_flint: Any = flint


def _degrees(polynomial: Any) -> dict[str, int]:
    return dict(zip(polynomial.context().names(), map(int, polynomial.degrees()), strict=True))


def enclosure(polynomial: Any, point: Point) -> Any:
    """A ball that contains the polynomial's value, at FLINT's current precision."""
    powers = {}
    for position, (x, degree) in enumerate(_degrees(polynomial).items()):
        if degree > 0:
            row = powers[position] = [_flint.arb(1), algebraic.ball(point[x])]
            row += (row[-1] * row[1] for _ in range(degree - 1))
    total = _flint.arb(0)
    for exponents, a in polynomial.terms():
        term = _flint.arb(a)
        for position, row in powers.items():
            term *= row[exponents[position]]
        total += term
    return total


def _separation_bits(polynomial: Any, point: Mapping[str, Algebraic]) -> int:
    """An n such that the value is 0 or at least 2⁻ⁿ in size, by Liouville's inequality."""
    numbers = [from_flint(a) for a in polynomial.coeffs()]
    scale = lcm(*(a.denominator for a in numbers))
    length = int(sum(map(abs, numbers)) * scale).bit_length()
    field_degree = prod(value.degree for value in set(point.values()))
    degrees = _degrees(polynomial)
    heights = sum(
        -(-degrees[x] * sum(map(abs, value.coefficients)).bit_length() // value.degree)
        for x, value in point.items()
    )
    return field_degree * (length + heights) + scale.bit_length()


def _is_root(polynomial: Any, x: str, number: Algebraic) -> bool:
    """Does the number's minimal polynomial divide this one, whose only variable is `x`?"""
    position = polynomial.context().variable_to_index(x)
    coefficients = [0] * (_degrees(polynomial)[x] + 1)
    for exponents, a in polynomial.terms():
        coefficients[exponents[position]] = a
    return algebraic.is_root(number, coefficients)


def sign(polynomial: Any, point: Mapping[str, Algebraic]) -> int:
    """-1, 0 or 1. The precision doubles until the enclosure excludes 0, or proves the value 0."""
    bits, separation = 128, None
    while True:
        with _flint.ctx.workprec(bits):
            value = enclosure(polynomial, point)
            if not value.contains(0):
                return 1 if value > 0 else -1
            if separation is None:
                [(x, number), *others] = point.items()
                if not others and _is_root(polynomial, x, number):
                    return 0
                separation = _separation_bits(polynomial, point)
            if value.abs_upper() < _flint.arb((1, -separation)):
                return 0
        bits *= 2
