"""Making, shrinking and writing polynomials, for the judges of the nonlinear labs."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from math import prod
from random import Random
from typing import Any

from ...arith.algebraic import Algebraic
from ...course.checking.judge import nearer_zero
from ...nra.points import minimal_polynomial
from ...nra.poly import Poly, PolyConstraint


def random_poly(rng: Random, names: str, degree: int, terms: int, largest: int = 3) -> Poly:
    """A polynomial of at most this total degree and this many terms. It may be a constant."""
    total = Poly(0)
    for _ in range(terms):
        factors = map(Poly, rng.choices(names, k=rng.randint(0, degree)))
        total += prod(factors, start=Poly(rng.choice([1, -1]) * rng.randint(1, largest)))
    return total


def numbered_variables(count: int) -> list[Poly]:
    """x001, x002 and so on. The zeros keep a polynomial's terms in that order."""
    return [Poly(f"x{n:03}") for n in range(1, count + 1)]


@cache
def sum_of_variables(count: int) -> Poly:
    """x001 + x002 + …. It is cached, since each new variable makes FLINT convert the sum."""
    return sum(numbered_variables(count), Poly(0))


def powers_up_to(x: Poly, degree: int) -> Poly:
    """1 + x + x² + …"""
    return (x ** (degree + 1) - 1) / (x - 1)


def simpler_polys(p: Poly) -> Iterator[Poly]:
    """For shrinking: `p` with one term less, a lower exponent, or a smaller coefficient."""
    terms = p.terms()
    yield from (p - monomial * a for a, monomial in terms)
    for a, monomial in terms:
        yield from (p + (monomial / Poly(x) - monomial) * a for x in monomial.variables)
    for a, monomial in terms:
        plainer = nearer_zero(a.numerator) if a.denominator == 1 else [a.numerator]
        yield from (p + monomial * (b - a) for b in plainer if b)


def code(value: Any) -> str:
    """The value as Python source, for a notebook where `x, y, z = Polys("x y z")`."""
    match value:
        case Poly():
            text = str(value.raw).replace("^", "**")
            if "/" in text:
                parts = (f"{code(a)}*{code(monomial)}" for a, monomial in value.terms())
                return " + ".join(parts)
            return text if value.variables else f"Poly({text})"
        case PolyConstraint(poly, relation):
            return f"PolyConstraint({code(poly)}, {relation!r})"
        case Algebraic():
            return f"real_roots({code(minimal_polynomial(value, 'x'))})[{value.index}]"
        case Fraction() if value.denominator == 1:
            return str(value)
        case dict():
            return "{" + ", ".join(f"{code(k)}: {code(v)}" for k, v in value.items()) + "}"
        case list():
            return f"[{', '.join(map(code, value))}]"
        case set() | frozenset():
            inner = "{" + ", ".join(sorted(map(code, value))) + "}" if value else ""
            return inner if inner and type(value) is set else f"{type(value).__name__}({inner})"
        case tuple():
            is_plain = type(value) is tuple
            inner = ", ".join(map(code, value)) + ("," if is_plain and len(value) == 1 else "")
            return f"{'' if is_plain else type(value).__name__}({inner})"
    return repr(value)
