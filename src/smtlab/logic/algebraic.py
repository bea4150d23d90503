"""Real algebraic numbers, exactly.

A result is a root of a resultant. FLINT's certified balls around the operands tell which one.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache, total_ordering
from typing import Any, TypeAlias

import flint

from .errors import Refusal
from .polynomials import Polynomial, to_flint
from .text import number as number_text

HIGHEST_DEGREE = 512
Coefficients: TypeAlias = tuple[int, ...]
Real: TypeAlias = "int | Fraction | Algebraic"
_flint: Any = flint


@lru_cache(1024)
def _balls(coefficients: Coefficients, bits: int) -> list[Any]:
    with _flint.ctx.workprec(bits):
        roots = _flint.fmpz_poly(list(coefficients)).complex_roots()
        real = [root.real for root, _ in roots if root.imag.is_zero()]
        return sorted(real, key=lambda ball: ball.mid())


def _ball(value: Real) -> Any:
    """At the current precision."""
    if isinstance(value, Algebraic):
        return _balls(value.coefficients, _flint.ctx.prec)[value.index]
    return _flint.arb(to_flint(value))


def _refined(attempt: Callable[[], Any]) -> Any:
    """Its first result other than None, at ever higher precision."""
    bits, result = 32, None
    while result is None:
        bits *= 2
        with _flint.ctx.workprec(bits):
            result = attempt()
    return result


def _whole(coefficients: Sequence[Any]) -> Any:
    return _flint.fmpq_poly([to_flint(a) for a in coefficients]).numer()


def factors(coefficients: Sequence[Any]) -> list[Coefficients]:
    """The different irreducible ones, each primitive with a positive leading coefficient."""
    return [tuple(map(int, factor.coeffs())) for factor, _ in _whole(coefficients).factor()[1]]


def real_roots(coefficients: Sequence[Any]) -> Iterator[Real]:
    """Each once, in no order."""
    for factor in factors(coefficients):
        if len(factor) == 2:
            yield Fraction(-factor[0], factor[1])
        else:
            yield from (Algebraic(factor, index) for index in range(len(_balls(factor, 64))))


def _root_within(coefficients: Sequence[Any], enclosure: Callable[[], Any]) -> Real:
    candidates = list(real_roots(coefficients))

    def attempt() -> Real | None:
        ball = enclosure()
        candidates[:] = [root for root in candidates if _ball(root).overlaps(ball)]
        return candidates[0] if len(candidates) < 2 else None

    found: Real = _refined(attempt)
    return found


def _resultant(a: Algebraic, b: Algebraic, is_sum: bool) -> list[int]:
    """Its roots are all sums, or all products, of a root of each."""
    degree = len(b.coefficients) - 1
    if (needed := (len(a.coefficients) - 1) * degree) > HIGHEST_DEGREE:
        raise Refusal(f"a number may have degree {needed:,}, and the limit is {HIGHEST_DEGREE}")
    x, y = _flint.fmpz_mpoly_ctx.get(("x", "y")).gens()
    first: Any = sum(c * y**i for i, c in enumerate(a.coefficients))
    powers = ((x - y) ** i if is_sum else x**i * y ** (degree - i) for i in range(degree + 1))
    second = sum(c * power for c, power in zip(b.coefficients, powers, strict=True))
    terms = first.resultant(second, "y").to_dict()
    return [int(terms.get((i, 0), 0)) for i in range(needed + 1)]


@total_ordering
class Algebraic:
    """An irrational number: the real root at `index`, counted upwards from 0, of its polynomial.

    That is its minimal one, so equal numbers have equal fields. A rational result is a `Fraction`.
    """

    __slots__ = ("coefficients", "index")

    def __init__(self, coefficients: Coefficients, index: int) -> None:
        self.coefficients, self.index = coefficients, index

    def _moved(self, factor: Any, offset: Any) -> Real:
        """factor × self + offset, for rational ones."""
        if not factor:
            return Fraction(offset)
        inverse = _flint.fmpq_poly([-to_flint(offset), 1]) / to_flint(factor)
        whole = _flint.fmpq_poly(list(self.coefficients))(inverse).numer()
        whole //= whole.content() * (1 if whole[whole.degree()] > 0 else -1)
        index = self.index if factor > 0 else len(_balls(self.coefficients, 64)) - 1 - self.index
        return Algebraic(tuple(map(int, whole.coeffs())), index)

    def __add__(self, other: Real) -> Real:
        if not isinstance(other, Algebraic):
            return self._moved(1, other)
        return _root_within(_resultant(self, other, True), lambda: _ball(self) + _ball(other))

    def __mul__(self, other: Real) -> Real:
        if not isinstance(other, Algebraic):
            return self._moved(other, 0)
        return _root_within(_resultant(self, other, False), lambda: _ball(self) * _ball(other))

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Real:
        return self._moved(-1, 0)

    def __sub__(self, other: Real) -> Real:
        return 0 if self == other else self + -other

    def __rsub__(self, other: Real) -> Real:
        return self._moved(-1, other)

    def __rtruediv__(self, other: Real) -> Real:
        return other * _root_within(self.coefficients[::-1], lambda: 1 / _ball(self))

    def __truediv__(self, other: Real) -> Real:
        return self * (Fraction(1) / other)

    def __abs__(self) -> Real:
        return -self if self < 0 else self

    def __floor__(self) -> int:
        return int(_refined(lambda: _ball(self).floor().unique_fmpz()))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Algebraic):
            return False
        return (self.coefficients, self.index) == (other.coefficients, other.index)

    def __hash__(self) -> int:
        return hash((self.coefficients, self.index))

    def __lt__(self, other: Real) -> bool:
        def attempt() -> bool | None:
            a, b = _ball(self), _ball(other)
            return None if a.overlaps(b) else bool(a < b)

        return self != other and bool(_refined(attempt))

    def smtlib(self) -> str:
        listed = " ".join(map(number_text, self.coefficients))
        return f"(root-of-with-ordering (coeffs {listed}) {self.index})"

    def __repr__(self) -> str:
        near = _balls(self.coefficients, 64)[self.index].str(7, radius=False)
        return f"{near}…, a root of {Polynomial(self.coefficients)}"
