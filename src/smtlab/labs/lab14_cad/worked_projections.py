"""Projections that are worked out in advance, for lab 14.

Each example is in the variable y, and has the parameters u, v and w for coefficients. Its formulas
stay true if polynomials in other variables are put in for those. So one example gives many inputs.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import prod
from random import Random
from typing import NamedTuple

from ...arith.algebraic import Real
from ...nra.points import minimal_polynomial
from ...nra.poly import Poly, Polys
from .exact_numbers import ROOT_2, X, Y

U, V, W = Polys("u v w")


class Part(NamedTuple):
    """A polynomial, up to a constant factor, that comes from the polynomials at the `places`.

    `number` is the power of a coefficient, or the index of a subresultant. The kinds:

    coefficient, lower        one that both projections have, and one that neither has
    discriminant, resultant   of the reduced projection
    derivative, pair          subresultants of the safe one: with the derivative, or of two
    later, uncut              subresultants that the safe one does not have
    """

    kind: str
    poly: Poly
    places: tuple[int, ...] = (0,)
    number: int = 0


class ProjectionCase(NamedTuple):
    """The arguments, and every non-constant part of the reduced and of the safe projection."""

    polys: list[Poly]
    x: str
    point: dict[str, Real]
    parts: list[Part]

    def only(self, places: list[int]) -> ProjectionCase:
        parts = [
            part._replace(places=tuple(map(places.index, part.places)))
            for part in self.parts
            if set(part.places) <= set(places)
        ]
        return self._replace(polys=[self.polys[at] for at in places], parts=parts)


class Example(NamedTuple):
    """At the point, the parameters in `zeros` are 0. The others are 1, 2 and 5."""

    polys: list[Poly]
    zeros: str
    parts: list[Part]


def _coefficients(due: dict[int, Poly], lower: dict[int, Poly], place: int = 0) -> list[Part]:
    kinds = ("coefficient", due), ("lower", lower)
    return [Part(kind, poly, (place,), n) for kind, own in kinds for n, poly in own.items()]


def _of_both(poly: Poly, *places: int) -> list[Part]:
    """A part of both projections, from polynomials that keep their degrees at the point."""
    kinds = ("discriminant", "derivative") if len(places) == 1 else ("resultant", "pair")
    return [Part(kind, poly, places) for kind in kinds]


def _of_reduced(poly: Poly, *places: int) -> list[Part]:
    """A part of the reduced projection only, since a polynomial loses its degree at the point."""
    kind = "discriminant" if len(places) == 1 else "resultant"
    return [Part(kind, poly, places), Part("uncut", poly, places)]


def _examples() -> Iterator[Example]:
    parabola = _of_both(U, 0)
    yield Example([Y * Y - U], "", parabola)
    crossing = [*parabola, *_of_both(V * V - U, 0, 1), *_coefficients({}, {0: V}, 1)]
    yield Example([Y * Y - U, Y - V], "", crossing)
    third = [*_of_both(W * W - U, 0, 2), *_of_both(V - W, 1, 2), *_coefficients({}, {0: W}, 2)]
    yield Example([Y * Y - U, Y - V, Y - W], "", crossing + third)

    yield Example([U * Y + V], "", _coefficients({1: U}, {0: V}))
    sloped = [*_coefficients({1: U}, {0: V}), *_of_both(3 * U + V, 0, 1)]
    yield Example([U * Y + V, Y - 3], "v", sloped)
    for zeros in ("u", "uv"):
        yield Example([U * Y + V], zeros, _coefficients({1: U, 0: V}, {}))

    quadratic, discriminant = U * Y * Y + V * Y + W, V * V - 4 * U * W
    all_parts = [*_coefficients({2: U}, {1: V, 0: W}), *_of_both(discriminant, 0)]
    yield Example([quadratic], "", all_parts)
    linear = [*_coefficients({2: U, 1: V}, {0: W}), *_of_reduced(discriminant, 0)]
    yield Example([quadratic], "u", linear)
    with_line = [*_of_reduced(9 * U + 3 * V + W, 0, 1), Part("pair", 3 * V + W, (0, 1))]
    yield Example([quadratic, Y - 3], "u", linear + with_line)
    constant = [*_coefficients({2: U, 1: V, 0: W}, {}), *_of_reduced(discriminant, 0)]
    for zeros in ("uv", "uvw"):
        yield Example([quadratic, Y - 3], zeros, [*constant, *with_line[:2]])
    # A coefficient that is 0 at the point, but not leading, stays.
    yield Example([quadratic, Y - 3], "v", [*all_parts, *_of_both(9 * U + 3 * V + W, 0, 1)])

    # The coefficient of y² is the zero polynomial.
    gapped = _of_reduced(U * (4 * V**3 + 27 * U * W * W), 0)
    yield Example([U * Y**3 + V * Y + W], "u", _coefficients({3: U, 1: V}, {0: W}) + gapped)
    # What is left after the cut still has a discriminant.
    cut = [*_coefficients({3: U}, {}), *_of_reduced(V * (4 - 27 * U * U * V), 0)]
    cut.append(Part("derivative", V))
    yield Example([U * Y**3 + Y * Y - V], "u", cut)
    both_cut = [
        *_coefficients({1: U, 0: W}, {}, 1),
        *_of_reduced(U * (W**3 - W * W + U * U * V), 0, 1),
    ]
    yield Example([U * Y**3 + Y * Y - V, U * Y + W], "u", cut + both_cut)

    # Where several roots coincide at once, later subresultants are due.
    for zeros, kind in (("", "later"), ("uv", "derivative")):
        cubic = [*_of_both(4 * U**3 + 27 * V * V, 0), Part(kind, U, (0,), 1)]
        yield Example([Y**3 + U * Y + V], zeros, cubic)
    quartic = 256 * W**3 - 128 * U**2 * W**2 + 144 * U * V**2 * W - 27 * V**4
    quartic += 16 * U**4 * W - 4 * U**3 * V**2
    second = 2 * U**3 - 8 * U * W + 9 * V * V
    for zeros, due in (("", 0), ("vw", 1), ("uvw", 2)):
        chain = [
            Part("derivative" if k <= due else "later", poly, (0,), k)
            for k, poly in ((1, second), (2, U))
        ]
        yield Example([Y**4 + U * Y * Y + V * Y + W], zeros, _of_both(quartic, 0) + chain)
    for zeros, kind in (("", "later"), ("uvw", "pair")):
        parts = [*_of_both(U * U + 4, 0), *_of_both(V * V + 4 - 4 * W, 1)]
        parts += _of_both(W * W + U * (U - V) * W - (U - V) ** 2, 0, 1)
        parts.append(Part(kind, U - V, (0, 1), 1))
        yield Example([Y * Y + U * Y - 1, Y * Y + V * Y + W - 1], zeros, parts)


_EXAMPLES = list(_examples())
_VALUES = {"u": 1, "v": 2, "w": 5}


def _instance(
    example: Example, x: str, point: dict[str, Real], vanishing: list[Poly]
) -> ProjectionCase:
    """Each parameter becomes its value at the point, plus a polynomial that is 0 there."""

    def put_in(p: Poly) -> Poly:
        terms = (
            a * prod((new[name] ** n for name, n in monomial.degrees.items()), start=Poly(1))
            for a, monomial in p.terms()
        )
        return sum(terms, Poly(0))

    new = {"y": Poly(x)}
    for (name, value), own in zip(_VALUES.items(), vanishing, strict=True):
        new[name] = own if name in example.zeros else own + value
    parts = [part._replace(poly=put_in(part.poly)) for part in example.parts]
    return ProjectionCase([*map(put_in, example.polys)], x, point, parts)


def _is_allowed(case: ProjectionCase) -> bool:
    """The polynomials must be different and irreducible."""
    factors = [p.factors()[1] for p in case.polys]
    return len({own[0][0] for own in factors if len(own) == 1 == own[0][1]}) == len(case.polys)


def _instances(rng: Random) -> Iterator[ProjectionCase]:
    for example in _EXAMPLES:
        yield _instance(example, "y", {"x": 0}, [X, 2 * X, -X])
    for example in _EXAMPLES:
        # Two variables, so that parameters which are 0 at the point need have no common factor.
        x, *names = rng.sample("xyz", 3)
        point: dict[str, Real] = {name: rng.choice([0, 0, 1, -1]) for name in sorted(names)}
        a, b = (minimal_polynomial(value, name) for name, value in point.items())
        yield _instance(example, x, point, [a, b, a * rng.randint(2, 5) + b * rng.choice([1, -1])])
    for example in _EXAMPLES:
        zero = X * X - 2
        if len(example.zeros) < 2:
            yield _instance(
                example, "y", {"x": ROOT_2}, [zero, zero * 2, zero * -rng.randint(1, 3)]
            )
        else:
            yield _instance(example, "z", {"x": ROOT_2, "y": 0}, [zero, Y, Y * 3 - zero])
    yield ProjectionCase([X * X - 2, X - 1], "x", {}, [])


def planted_projections(rng: Random) -> Iterator[ProjectionCase]:
    return filter(_is_allowed, _instances(rng))


def many_lines(count: int) -> ProjectionCase:
    """Parallel lines, and last a curve that crosses each of them at another x."""
    lines, curve = [Y - n for n in range(1, count + 1)], (X + 1) * Y * Y - X
    parts = _coefficients({2: X + 1}, {0: X}, count) + _of_both(X * (X + 1), count)
    for n in range(1, count + 1):
        parts += _of_both((X + 1) * n * n - X, n - 1, count)
    return ProjectionCase([*lines, curve], "y", {"x": 0}, parts)


def many_vanishing_coefficients(degree: int) -> ProjectionCase:
    """A trinomial that is linear at the point. Its discriminant has a closed form."""
    n, a, b, c = degree, X, X + 3, X + 5
    discriminant = n**n * a * c ** (n - 1) + (1 - n) ** (n - 1) * b**n
    parts = _coefficients({n: a, 1: b}, {0: c}) + _of_reduced(discriminant, 0)
    return ProjectionCase([a * Y**n + b * Y + c], "y", {"x": 0}, parts)


def high_degree(degree: int) -> ProjectionCase:
    """A binomial that keeps its degree at the point. Its discriminant needs its leading term."""
    parts = _coefficients({}, {0: X + 1}) + _of_both(X + 1, 0)
    return ProjectionCase([Y**degree + X + 1], "y", {"x": 0}, parts)
