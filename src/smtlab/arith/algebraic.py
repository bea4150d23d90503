"""Real algebraic numbers, exactly.

A result is a root of a resultant. FLINT's certified balls around the operands tell which one.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache, total_ordering
from typing import Any, TypeAlias

import flint

from ..base import interruptible
from ..base.errors import Refusal
from ..terms.text import number as number_text
from .polynomials import Polynomial, to_flint

HIGHEST_DEGREE = 512
Coefficients: TypeAlias = tuple[int, ...]
_flint: Any = flint


def _is_long(coefficients: Sequence[int]) -> bool:
    return len(coefficients) > 40 or max(map(abs, coefficients), default=0) >> 3000 > 0


def _isolated(coefficients: Coefficients, bits: int) -> list[Any]:
    with _flint.ctx.workprec(bits):
        roots = _flint.fmpz_poly(list(coefficients)).complex_roots()
        real = sorted((z.real for z, _ in roots if z.imag.is_zero()), key=lambda own: own.mid())
        return [(own.mid().man_exp(), own.rad().man_exp()) for own in real]


@lru_cache(4096)
def _balls(coefficients: Coefficients, bits: int) -> list[Any]:
    """An interval around each real root, in ascending order. No two overlap."""
    is_long = _is_long(coefficients) or bits > 4096
    return [_flint.arb(*own) for own in interruptible.call(is_long, _isolated, coefficients, bits)]


@lru_cache(4096)
def _narrowed(coefficients: Coefficients, index: int, bits: int) -> Any:
    """One root's interval, narrowed by Newton's method. That is cheaper than isolating again."""
    if bits <= 128:
        return _balls(coefficients, 128)[index]
    wide = _narrowed(coefficients, index, bits // 2)
    with _flint.ctx.workprec(bits + 64 + max(map(abs, coefficients)).bit_length()):
        own = _flint.arb_poly(list(coefficients))
        for _ in range(4):
            wide = wide.mid() - own(wide.mid()) / own.derivative()(wide)
            if wide.is_finite() and wide.rel_accuracy_bits() >= bits:
                return wide
    return _balls(coefficients, bits)[index]


def ball(value: Real) -> Any:
    """An interval that contains the value, at FLINT's current precision."""
    if isinstance(value, Algebraic):
        return _narrowed(value.coefficients, value.index, _flint.ctx.prec)
    return _flint.arb(to_flint(value))


def _refined(attempt: Callable[[], Any]) -> Any:
    """Call `attempt` at doubling precision, until its result is not None."""
    bits, result = 64, None
    while result is None:
        bits *= 2
        with _flint.ctx.workprec(bits):
            result = attempt()
    return result


def _without_denominators(coefficients: Sequence[Any]) -> Any:
    return _flint.fmpq_poly([to_flint(a) for a in coefficients]).numer()


def factors(coefficients: Sequence[Any]) -> list[Coefficients]:
    """The distinct irreducible factors, each primitive with a positive leading coefficient."""
    integers = [int(a) for a in _without_denominators(coefficients).coeffs()]
    return interruptible.call(_is_long(integers), _factored, integers)


def _factored(integers: list[int]) -> list[Coefficients]:
    return [tuple(map(int, own.coeffs())) for own, _ in _flint.fmpz_poly(integers).factor()[1]]


def real_roots(coefficients: Sequence[Any]) -> Iterator[Real]:
    """The distinct real roots, in no particular order."""
    for factor in factors(coefficients):
        if len(factor) == 2:
            yield Fraction(-factor[0], factor[1])
        else:
            yield from (Algebraic(factor, index) for index in range(len(_balls(factor, 128))))


def is_root(number: Algebraic, coefficients: Sequence[Any]) -> bool:
    """Is the polynomial with these ascending coefficients 0 at this number?"""
    integers = [int(a) for a in _without_denominators(coefficients).coeffs()]
    # This is one division, which costs far less than factoring.
    bits = max(map(abs, integers), default=0).bit_length()
    is_long = len(integers) * number.degree * (1 + bits // 64) > 10**6
    return interruptible.call(is_long, _divides, number.coefficients, integers)


def _divides(divisor: Coefficients, dividend: list[int]) -> bool:
    return bool(_flint.fmpq_poly(dividend) % _flint.fmpq_poly(list(divisor)) == 0)


def root_within(coefficients: Sequence[Any], enclosure: Callable[[], Any]) -> Real:
    """The root that is in `enclosure()` at every precision."""
    candidates = list(real_roots(coefficients))

    def attempt() -> Real | None:
        around = enclosure()
        candidates[:] = [root for root in candidates if ball(root).overlaps(around)]
        return candidates[0] if len(candidates) < 2 else None

    found: Real = _refined(attempt)
    return found


def square_root(value: Real) -> Real:
    own = value.coefficients if isinstance(value, Algebraic) else (-value, 1)
    spread = [number for a in own for number in (a, 0)]
    return root_within(spread, lambda: ball(value).sqrt())


def _resultant(a: Algebraic, b: Algebraic, is_sum: bool) -> list[int]:
    """A polynomial whose roots are all sums, or all products, of conjugates of a and b."""
    if (needed := a.degree * b.degree) > HIGHEST_DEGREE:
        raise Refusal(f"a number may have degree {needed:,}, and the limit is {HIGHEST_DEGREE}")
    return interruptible.call(needed > 64, _eliminated, a, b, is_sum)


def _eliminated(a: Algebraic, b: Algebraic, is_sum: bool) -> list[int]:
    degree, needed = b.degree, a.degree * b.degree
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

    @property
    def degree(self) -> int:
        return len(self.coefficients) - 1

    def _moved(self, factor: Any, offset: Any) -> Real:
        """factor × self + offset, for a rational factor and offset."""
        if not factor:
            return Fraction(offset)
        inverse = _flint.fmpq_poly([-to_flint(offset), 1]) / to_flint(factor)
        integers = _flint.fmpq_poly(list(self.coefficients))(inverse).numer()
        integers //= integers.content() * (1 if integers[integers.degree()] > 0 else -1)
        index = self.index if factor > 0 else len(_balls(self.coefficients, 128)) - 1 - self.index
        return Algebraic(tuple(map(int, integers.coeffs())), index)

    def __add__(self, other: Real) -> Real:
        if not isinstance(other, Algebraic):
            return self._moved(1, other)
        return root_within(_resultant(self, other, True), lambda: ball(self) + ball(other))

    def __mul__(self, other: Real) -> Real:
        if not isinstance(other, Algebraic):
            return self._moved(other, 0)
        return root_within(_resultant(self, other, False), lambda: ball(self) * ball(other))

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Real:
        return self._moved(-1, 0)

    def __sub__(self, other: Real) -> Real:
        return 0 if self == other else self + -other

    def __rsub__(self, other: Real) -> Real:
        return self._moved(-1, other)

    def __rtruediv__(self, other: Real) -> Real:
        return other * root_within(self.coefficients[::-1], lambda: 1 / ball(self))

    def __truediv__(self, other: Real) -> Real:
        return self * (Fraction(1) / other)

    def __abs__(self) -> Real:
        return -self if self < 0 else self

    def __floor__(self) -> int:
        return int(_refined(lambda: ball(self).floor().unique_fmpz()))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Algebraic):
            return False
        return (self.coefficients, self.index) == (other.coefficients, other.index)

    def __hash__(self) -> int:
        return hash((self.coefficients, self.index))

    def __lt__(self, other: Real) -> bool:
        def attempt() -> bool | None:
            a, b = ball(self), ball(other)
            return None if a.overlaps(b) else bool(a < b)

        return self != other and bool(_refined(attempt))

    def smtlib(self) -> str:
        listed = " ".join(map(number_text, self.coefficients))
        return f"(root-of-with-ordering (coeffs {listed}) {self.index})"

    def __repr__(self) -> str:
        near = _balls(self.coefficients, 128)[self.index].str(7, radius=False)
        return f"{near}… (a root of {Polynomial(self.coefficients)})"


Real: TypeAlias = int | Fraction | Algebraic
