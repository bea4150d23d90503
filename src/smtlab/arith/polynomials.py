"""Polynomials in one variable, with exact coefficients."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from flint import fmpq, fmpq_poly

_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def to_flint(number: Any) -> fmpq:
    if not hasattr(number, "denominator"):
        raise TypeError(f"{number!r:.60} is not exact: use an int or a Fraction")
    return fmpq(int(number.numerator), int(number.denominator))


def from_flint(number: Any) -> Fraction:
    return Fraction(int(number.numerator), int(number.denominator))


def power_text(base: str, exponent: int) -> str:
    """`x`, `x²`, `x³` and so on."""
    return base if exponent == 1 else base + str(exponent).translate(_SUPERSCRIPTS)


def sum_text(summands: Iterable[tuple[bool, str]]) -> str:
    """`-x² + 3`. Each summand is given as whether it is negative, and its text without a sign."""
    text = ""
    for is_negative, size in summands:
        if text:
            text += f" - {size}" if is_negative else f" + {size}"
        else:
            text = f"-{size}" if is_negative else size
    return text or "0"


class Polynomial:
    """`Polynomial([-2, 0, 1])` is x² - 2: the coefficients ascend.

    It has `+`, `-`, `*`, `//` and `%`, and `p(x)` is its value. Only the zero polynomial is false.
    """

    __slots__ = ("_own",)

    def __init__(self, coefficients: Iterable[int | Fraction]) -> None:
        self._own = fmpq_poly([to_flint(number) for number in coefficients])

    @classmethod
    def _of(cls, own: Any) -> Polynomial:
        made = object.__new__(cls)
        made._own = own
        return made

    @property
    def coefficients(self) -> list[Fraction]:
        return [from_flint(number) for number in self._own.coeffs()]

    @property
    def degree(self) -> int:
        """The degree. It is 0 for a constant, but -1 for the zero polynomial."""
        return int(self._own.degree())

    def derivative(self) -> Polynomial:
        return self._of(self._own.derivative())

    def stretched(self, low: int | Fraction, high: int | Fraction) -> Polynomial:
        """A polynomial with one positive root for each root between `low` and `high`."""
        if not low < high:
            raise ValueError(f"the interval from {low} to {high} is empty")
        unit = self._own(fmpq_poly([to_flint(low), to_flint(high - low)]))
        return self._of(fmpq_poly(unit.coeffs()[::-1])(fmpq_poly([1, 1])))

    def __call__(self, x: int | Fraction) -> Fraction:
        return from_flint(self._own(to_flint(x)))

    def __neg__(self) -> Polynomial:
        return self._of(-self._own)

    def __add__(self, other: Polynomial | int | Fraction) -> Polynomial:
        return self._of(self._own + _own(other))

    def __sub__(self, other: Polynomial | int | Fraction) -> Polynomial:
        return self._of(self._own - _own(other))

    def __mul__(self, other: Polynomial | int | Fraction) -> Polynomial:
        return self._of(self._own * _own(other))

    __radd__, __rmul__ = __add__, __mul__

    def __floordiv__(self, other: Polynomial) -> Polynomial:
        return self._of(self._own // _own(other))

    def __mod__(self, other: Polynomial) -> Polynomial:
        return self._of(self._own % _own(other))

    def __bool__(self) -> bool:
        return self.degree >= 0

    def __eq__(self, other: Any) -> bool:
        is_like = isinstance(other, Polynomial) or hasattr(other, "denominator")
        return is_like and bool(self._own == _own(other))

    def __hash__(self) -> int:
        return hash(tuple(self.coefficients))

    def __str__(self) -> str:
        summands = []
        for power, a in reversed(list(enumerate(self.coefficients))):
            if a == 0:
                continue
            size = "" if abs(a) == 1 and power > 0 else str(abs(a))
            monomial = power_text("x", power) if power > 0 else ""
            gap = " " if monomial and a.denominator > 1 else ""
            summands.append((a < 0, size + gap + monomial))
        return sum_text(summands)

    def __repr__(self) -> str:
        shown = (repr(a if a.denominator > 1 else int(a)) for a in self.coefficients)
        return f"Polynomial([{', '.join(shown)}])"


def _own(value: Polynomial | int | Fraction) -> Any:
    return value._own if isinstance(value, Polynomial) else fmpq_poly([to_flint(value)])
