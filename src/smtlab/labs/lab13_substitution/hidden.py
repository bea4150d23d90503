"""This lab's hidden files. Each is a figure whose answer is known, moved far from 0."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from math import isqrt
from random import Random

from ...terms.terms import And, Distinct, Eq, Or, Term, Var
from ..shared.hidden.families import Family, planted
from ..shared.hidden.figures import at_most, shifted

_TRIPLES = ((3, 4, 5), (5, 12, 13), (8, 15, 17), (20, 21, 29))
_TINY = Fraction(1, 10**20)
_shifted = partial(shifted, least=100, most=9999)


def _direction(rng: Random) -> tuple[int, int, int]:
    """Two integers, and the length of that vector."""
    a, b, length = rng.choice(_TRIPLES)
    return a * rng.choice([1, -1]), b * rng.choice([1, -1]), length


def _non_square(rng: Random) -> int:
    return 4 * rng.randint(1, 999) + 2


def _tangent(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """A disc, and a half-plane that touches it."""
    (x, y), (a, b, length), radius = _shifted(rng, names), _direction(rng), rng.randint(2, 99)
    return [x * x + y * y <= radius**2, at_most(a * x + b * y, -length * radius, holds)]


def _discs(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Two discs that touch."""
    (x, y), (a, b, length) = _shifted(rng, names), _direction(rng)
    radius, other = rng.randint(1, length - 1), (x - a) * (x - a) + (y - b) * (y - b)
    return [x * x + y * y <= radius**2, at_most(other, (length - radius) ** 2, holds)]


def _hyperbola(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Where y <= -1, the quotient k / y is at least -k."""
    (x, y), k = _shifted(rng, names), rng.randint(2, 99)
    return [Eq(x * y, k), y <= -1, at_most(x, -k, holds)]


def _digits(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Two square roots, one of each sign, and their first 20 decimal places."""
    formulas: list[Term] = []
    for x, sign, off in zip(_shifted(rng, names), (1, -1), (0, 0 if holds else 1), strict=True):
        n = _non_square(rng)
        low = (isqrt(n * 10**40) + off * rng.choice([1, -1])) * _TINY
        formulas += [Eq(x * x, n), sign * x > low, sign * x < low + _TINY]
    return formulas


def _cube(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """The cube of a square root, and the integers around it."""
    [x], n = _shifted(rng, names), _non_square(rng)
    low, cube = isqrt(n**3), x * x * x
    inside, outside = And(cube > low, cube < low + 1), Or(cube < low, cube > low + 1)
    return [Eq(x * x, n), x > 0, inside if holds else outside]


def _sliver(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Above a parabola, and below a tangent that is raised a little, or not at all."""
    (x, y), k = _shifted(rng, names), rng.randint(-99, 99)
    return [y > x * x, y < 2 * k * x - k * k + (_TINY if holds else 0)]


def _far(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """There is no lower bound, so only the candidate -∞ finds a solution."""
    [x], n = _shifted(rng, names), _non_square(rng)
    return [x * x > n if holds else x * x < n, x < -(n**9)]


def _holes(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """An interval without its ends, which is empty in the unsatisfiable file."""
    [x], k = _shifted(rng, names), rng.randint(1, 99)
    return [x >= k, x * x <= (k + 1 if holds else k) ** 2, Distinct((x - k) * (x - k - 1), 0)]


def _flattened(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Both y and z can only be 0, which leaves a linear equation, or a false one."""
    (x, y, z), k = _shifted(rng, names), rng.randint(2, 99)
    return [y >= z * z, y <= -z * z, Eq(y * y * x * x + (y + (k if holds else 0)) * x, 1)]


def _discriminant(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """A quadratic whose coefficients allow a double root at best."""
    (x, b, c), k = _shifted(rng, names), rng.randint(2, 99)
    return [x * x + b * x + c <= 0, c >= k * k, b >= 0, at_most(b, 2 * k, holds)]


FAMILIES: dict[str, Family] = {
    "tangent": planted(_tangent, 2),
    "discs": planted(_discs, 2),
    "hyperbola": planted(_hyperbola, 2),
    "digits": planted(_digits, 2),
    "cube": planted(_cube, 1),
    "sliver": planted(_sliver, 2),
    "far": planted(_far, 1),
    "holes": planted(_holes, 1),
    "flattened": planted(_flattened, 3),
    "discriminant": planted(_discriminant, 3),
}
