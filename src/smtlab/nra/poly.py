"""Polynomials in several named variables, and the constraints that comparing them makes.

Coefficients are exact, and FLINT does the arithmetic.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from math import prod
from typing import Any, TypeAlias

import flint

from ..arith.algebraic import Algebraic
from ..arith.polynomials import Polynomial, from_flint, power_text, sum_text, to_flint
from ..base import interruptible
from ..base.errors import PlainError
from ..terms.sorts import REAL
from ..terms.terms import Add, Distinct, Eq, Ge, Gt, Le, Lt, Mul, Num, Term, Var
from . import enclosures
from .enclosures import Point

Operand: TypeAlias = "Poly | int | Fraction"
# Roughly the operations on machine words that FLINT does in a tenth of a second.
_MANY_OPERATIONS = 10**7
HIGHEST_EXPONENT = 10_000


@lru_cache(4096)
def _context(names: tuple[str, ...]) -> Any:
    return flint.fmpq_mpoly_ctx.get(names, "degrevlex")


@lru_cache(4096)
def _joint_context(one: Any, other: Any) -> Any:
    return _context(tuple(sorted({*one.names(), *other.names()})))


def _in_one_context(p: Poly, other: Operand) -> tuple[Any, Any]:
    """Both as FLINT polynomials of one context, which is what its arithmetic needs."""
    a = p.raw
    if not isinstance(other, Poly):
        return a, a.context().constant(to_flint(other))
    b = other.raw
    if a.context() is b.context():
        return a, b
    joint = _joint_context(a.context(), b.context())
    return _in_context(a, joint), _in_context(b, joint)


def _in_context(raw: Any, context: Any) -> Any:
    if raw.context() is context:
        return raw
    if raw.is_constant():  # Making it anew is several times faster than projecting it.
        return context.constant(raw.leading_coefficient())
    return raw.project_to_context(context)


def _method(name: str, first: Any, *others: Any) -> Any:
    return getattr(first, name)(*others)


class Poly:
    """`Poly(3)` is a constant, and `Poly("x")` a variable. Only the zero polynomial is false.

    `==` compares two polynomials. `<`, `<=`, `>` and `>=` make a `PolyConstraint`.
    """

    __slots__ = ("_bits", "_degrees", "_hash", "_leading", "_text", "_total", "raw")

    def __init__(self, value: str | int | Fraction = 0) -> None:
        if isinstance(value, str):
            self._set(_context((_checked_name(value),)).gen(0))
        else:
            self._set(_context(()).constant(to_flint(value)))

    def _set(self, raw: Any) -> Poly:
        self.raw, self._bits, self._hash, self._text, self._total = raw, 0, 0, "", -1
        self._degrees: dict[str, int] | None = None
        self._leading: Poly | None = None
        return self

    @property
    def degrees(self) -> dict[str, int]:
        """The highest exponent of each variable that occurs, in the order of the names."""
        if self._degrees is None:
            pairs = zip(self.raw.context().names(), self.raw.degrees(), strict=True)
            self._degrees = {x: int(n) for x, n in pairs if n > 0}
        return self._degrees

    @property
    def variables(self) -> tuple[str, ...]:
        return tuple(self.degrees)

    def degree(self, x: str | None = None) -> int:
        """In this variable, or else the total one. That of every constant is 0."""
        if x is not None:
            return self.degrees.get(_name(x), 0)
        if self._total < 0:
            self._total = max(int(self.raw.total_degree()), 0)
        return self._total

    @property
    def size(self) -> int:
        """The number of terms."""
        return len(self.raw)

    @property
    def bits(self) -> int:
        """The number of bits of the longest coefficient."""
        if not self._bits:
            self._bits = int(max(map(flint.fmpq.height_bits, self.raw.coeffs()), default=1))
        return self._bits

    @property
    def constant(self) -> Fraction:
        """The term that has no variable."""
        return from_flint(self.raw[(0,) * self.raw.context().nvars()])

    def terms(self) -> list[tuple[Fraction, Poly]]:
        """Each coefficient with its monomial, the leading term first."""
        term = self.raw.context().term
        return [(from_flint(a), _wrapped(term(exp_vec=powers))) for powers, a in self.raw.terms()]

    @property
    def leading(self) -> Poly:
        """The first term, with its coefficient. Terms are in graded reverse lexical order."""
        if self._leading is None and (raw := self.raw):
            self._leading = _wrapped(raw.context().term(raw.leading_coefficient(), raw.monomial(0)))
        return self._leading or self

    def coefficients(self, x: str) -> list[Poly]:
        """The coefficients of x⁰, x¹ and so on up to the degree in `x`, as polynomials."""
        if not self.degree(x):
            return [self]
        context = self.raw.context()
        at = context.variable_to_index(x)
        parts: list[dict[Any, Any]] = [{} for _ in range(self.degree(x) + 1)]
        for powers, a in self.raw.terms():
            parts[powers[at]][(*powers[:at], 0, *powers[at + 1 :])] = a
        return [_wrapped(context.from_dict(part)) for part in parts]

    def derivative(self, x: str) -> Poly:
        return _wrapped(self.raw.derivative(x)) if self.degree(x) else Poly(0)

    def at(self, values: Mapping[str, Any]) -> Poly:
        """The polynomial with the rational ones among these values substituted."""
        own = ((x, values.get(x)) for x in self.degrees)
        given = {x: to_flint(value) for x, value in own if hasattr(value, "denominator")}
        if not given:
            return self
        bits = self.bits + sum(self.degrees[x] * a.height_bits() for x, a in given.items())
        return _wrapped(
            interruptible.call(
                self.size * bits > 8 * _MANY_OPERATIONS, _method, "subs", self.raw, given
            )
        )

    def at_rationals(self, point: Point) -> tuple[Poly, dict[str, Algebraic]]:
        """As `at`, for a point that must be complete. Also gives the coordinates that remain."""
        if missing := [x for x in self.degrees if x not in point]:
            raise PlainError(f"the point has no value for {missing[0]}, which {self!s:.60} needs")
        if any(isinstance(point[x], float) for x in self.degrees):
            raise PlainError("a point's coordinates must be exact, and a float is not")
        rest = self.at(point)
        return rest, {x: point[x] for x in rest.degrees}  # type: ignore[misc]

    def sign_at(self, point: Point) -> int:
        """-1, 0 or 1. The point must give each variable a value."""
        rest, irrational = self.at_rationals(point)
        if irrational:
            return enclosures.sign(rest.raw, irrational)
        if not rest:
            return 0
        return 1 if rest.constant > 0 else -1

    def substitute(self, x: str, other: Operand) -> Poly:
        total, *lower = reversed(self.coefficients(x))
        for coefficient in lower:
            total = total * other + coefficient
        return total

    def factors(self) -> tuple[Fraction, list[tuple[Poly, int]]]:
        """A number, and the irreducible factors with their exponents.

        Each has integer coefficients with no common divisor, and the leading one is positive.
        """
        number, found = _factors(self)
        return number, list(found)

    def resultant(self, other: Poly, x: str) -> Poly:
        """It is 0 just where the two share a complex root in `x`, or both lose their degree."""
        if not (self.degree(x) and other.degree(x)):
            return self ** other.degree(x) * other ** self.degree(x)
        return _resultant(self, other, x)

    def discriminant(self, x: str) -> Poly:
        """It is 0 where two complex roots in `x` coincide. Below degree 2 it is 1."""
        if (n := self.degree(x)) < 2:
            return Poly(1)
        sign = -1 if n % 4 > 1 else 1
        return self.resultant(self.derivative(x), x) / self.coefficients(x)[-1] * sign

    def divides(self, other: Poly) -> bool:
        return bool(self) and not other._interruptibly(operator.mod, self)

    def lcm(self, other: Poly) -> Poly:
        """The least common multiple, up to a constant factor."""
        a, b = _in_one_context(self, other)
        return other * (
            self / _wrapped(interruptible.call(len(a) * len(b) > 10**4, _method, "gcd", a, b))
        )

    def univariate(self) -> Polynomial:
        if len(self.degrees) > 1:
            raise PlainError(f"{self!s:.80} has more than one variable")
        parts = self.coefficients(*self.degrees) if self.degrees else [self]
        return Polynomial(part.constant for part in parts)

    def packed(self) -> str:
        """The polynomial as one line of plain text, which `unpacked` reads."""
        own = self.raw.project_to_context(_context(self.variables))
        terms = (" ".join(map(hex, map(int, (a.p, a.q, *powers)))) for powers, a in own.terms())
        return ",".join([" ".join(self.variables), *terms])

    @classmethod
    def unpacked(cls, text: str) -> Poly:
        first, *rest = text.split(",")
        names, rows = first.split(), [[int(n, 16) for n in term.split()] for term in rest]
        are_small = all(0 <= n <= HIGHEST_EXPONENT for row in rows for n in row[2:])
        if not are_small or names != sorted(set(map(_checked_name, names))):
            raise ValueError("no polynomial")
        terms = {tuple(powers): flint.fmpq(p, q) for p, q, *powers in rows}
        return _wrapped(_context(tuple(names)).from_dict(terms))

    def _interruptibly(self, operation: Any, other: Operand) -> Poly:
        """Apply the operation. If it may take long, a time limit or Ctrl-C can interrupt it."""
        a, b = _in_one_context(self, other)
        words = 1 + (self.bits + (other.bits if isinstance(other, Poly) else 0)) // 64
        return _wrapped(
            interruptible.call(len(a) * len(b) * words > _MANY_OPERATIONS // 10, operation, a, b)
        )

    def __add__(self, other: Operand) -> Poly:
        if isinstance(other, Poly) and other.raw.is_zero():
            return self
        return _wrapped(operator.add(*_in_one_context(self, other)))

    def __sub__(self, other: Operand) -> Poly:
        return _wrapped(operator.sub(*_in_one_context(self, other)))

    def __rsub__(self, other: Operand) -> Poly:
        return -self + other

    def __mul__(self, other: Operand) -> Poly:
        # Substitutions and determinants multiply by 0 and 1 far more often than by anything else.
        if isinstance(other, Poly):
            if self.raw.is_zero() or other.raw.is_one():
                return self
            if other.raw.is_zero() or self.raw.is_one():
                return other
        return self._interruptibly(operator.mul, other)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Poly:
        return _wrapped(-self.raw)

    def __truediv__(self, other: Operand) -> Poly:
        """The division must leave no remainder."""
        if not other:
            raise ZeroDivisionError("a polynomial is divided by 0")
        try:
            return self._interruptibly(operator.truediv, other)
        except flint.utils.flint_exceptions.DomainError:  # type: ignore[attr-defined]
            raise ArithmeticError(f"{other!s:.80} does not divide {self!s:.80}") from None

    def __pow__(self, exponent: int) -> Poly:
        if not isinstance(exponent, int) or exponent < 0:
            raise ArithmeticError(f"an exponent is an integer from 0 up, not {exponent!r}")
        if exponent < 2:
            return self if exponent else Poly(1)
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def _compared(self, other: Operand, relation: str) -> PolyConstraint:
        return PolyConstraint(self - other, relation)

    def __lt__(self, other: Operand) -> PolyConstraint:
        return self._compared(other, "<")

    def __le__(self, other: Operand) -> PolyConstraint:
        return self._compared(other, "<=")

    def __gt__(self, other: Operand) -> PolyConstraint:
        return self._compared(other, ">")

    def __ge__(self, other: Operand) -> PolyConstraint:
        return self._compared(other, ">=")

    def __bool__(self) -> bool:
        return not self.raw.is_zero()

    def __eq__(self, other: Any) -> bool:
        if isinstance(other, Poly):
            return self is other or self._key() == other._key()
        return hasattr(other, "denominator") and not self.degrees and self.constant == other

    def _key(self) -> str:
        """FLINT's text is the same in every context, since those list their names in order."""
        if not self._text:
            self._text = str(self.raw)
        return self._text

    def __hash__(self) -> int:
        if not self._hash:
            self._hash = hash(self._key() if self.degrees else self.constant)
        return self._hash

    def __str__(self) -> str:
        dot = "·" if any(len(x) > 1 for x in self.degrees) else ""
        names, summands = self.raw.context().names(), []
        for powers, a in self.raw.terms():
            factors = [power_text(x, n) for x, n in zip(names, powers, strict=True) if n]
            if abs(a) != 1 or not factors:
                factors.insert(0, str(abs(a)) if a.q == 1 or not factors else f"({abs(a)})")
            summands.append((a < 0, dot.join(factors)))
        return sum_text(summands)

    __repr__ = __str__


def _wrapped(raw: Any) -> Poly:
    return object.__new__(Poly)._set(raw)


def _name(x: object) -> str:
    if not isinstance(x, str):
        raise TypeError(f'a variable is named by a string such as "x", not by {type(x).__name__}')
    return x


def _checked_name(name: str) -> str:
    if not (name.isascii() and name.isidentifier()):
        raise PlainError(f"a polynomial's variable has a name such as x or x_1, not {name!r}")
    return name


def Polys(names: str) -> tuple[Poly, ...]:
    """Several variables, from `"x y"`."""
    return tuple(map(Poly, names.replace(",", " ").split()))


@lru_cache(20_000)
def _factors(p: Poly) -> tuple[Fraction, tuple[tuple[Poly, int], ...]]:
    is_long = p.degree() > 1 and (p.size > 150 or p.degree() > 60 or p.bits > 5000)
    number, found = interruptible.call(is_long, _method, "factor", p.raw)
    # Arithmetic on a factor is cheaper in a context that has only its own variables.
    parts = [(_wrapped(raw), int(exponent)) for raw, exponent in found]
    own = [(_wrapped(f.raw.project_to_context(_context(f.variables))), n) for f, n in parts]
    return from_flint(number), tuple(own)


@lru_cache(20_000)
def _resultant(p: Poly, q: Poly, x: str) -> Poly:
    m, n = p.degree(x), q.degree(x)
    others = {*p.degrees, *q.degrees} - {x}
    terms = prod(n * p.degree(y) + m * q.degree(y) + 1 for y in others)
    cost = terms * terms * m * n * (1 + (n * p.bits + m * q.bits) // 64)
    return _wrapped(
        interruptible.call(
            cost > 10 * _MANY_OPERATIONS, _method, "resultant", *_in_one_context(p, q), x
        )
    )


SIGNS = {
    "<": frozenset([-1]),
    "<=": frozenset([-1, 0]),
    "=": frozenset([0]),
    "!=": frozenset([-1, 1]),
    ">=": frozenset([0, 1]),
    ">": frozenset([1]),
}
ANY_SIGN = frozenset([-1, 0, 1])
OPERATORS: dict[str, Any] = {"<": Lt, "<=": Le, "=": Eq, "!=": Distinct, ">=": Ge, ">": Gt}
_RELATIONS = {signs: relation for relation, signs in SIGNS.items()}
_SHOWN = {"<=": "≤", ">=": "≥", "!=": "≠"}


@dataclass(frozen=True, slots=True)
class PolyConstraint:
    """`poly relation 0`, where the relation is `<`, `<=`, `=`, `!=`, `>=` or `>`."""

    poly: Poly
    relation: str
    _hash: int = field(init=False, compare=False)

    def __post_init__(self) -> None:
        if not isinstance(self.poly, Poly):
            raise TypeError(f"a PolyConstraint needs a Poly first, not {self.poly!r:.60}")
        if self.relation not in SIGNS:
            raise ValueError(f"a relation is one of {' '.join(SIGNS)}, not {self.relation!r:.60}")
        object.__setattr__(self, "_hash", hash((self.poly, self.relation)))

    def __hash__(self) -> int:
        return self._hash

    @classmethod
    def having(cls, poly: Poly, signs: Iterable[int]) -> PolyConstraint:
        """The constraint that allows just these signs: one or two of -1, 0 and 1."""
        if (own := frozenset(signs)) not in _RELATIONS:
            raise ValueError(
                f"a relation allows one or two of -1, 0 and 1, not {set(own) or 'none'}"
            )
        return cls(poly, _RELATIONS[own])

    @property
    def signs(self) -> frozenset[int]:
        """The signs that it allows its polynomial to have."""
        return SIGNS[self.relation]

    def negated(self) -> PolyConstraint:
        return self.having(self.poly, ANY_SIGN - self.signs)

    def holds(self, point: Point) -> bool:
        return self.poly.sign_at(point) in self.signs

    def term(self) -> Term:
        summands = []
        for a, monomial in self.poly.terms():
            factors: list[Term] = [
                Var(x, REAL) for x, n in monomial.degrees.items() for _ in range(n)
            ]
            if a != 1 or not factors:
                factors.insert(0, Num(a, REAL))
            summands.append(Mul(factors) if len(factors) > 1 else factors[0])
        term: Term = OPERATORS[self.relation](Add(summands or [Num(0, REAL)]), Num(0, REAL))
        return term

    def __bool__(self) -> bool:
        raise TypeError(
            f"{self!s:.80} is a constraint, and neither true nor false. To compare numbers, use "
            "p.constant. To sort polynomials, give a key. To test for None, write `is None`"
        )

    def __repr__(self) -> str:
        return f"{self.poly} {_SHOWN.get(self.relation, self.relation)} 0"
