"""This lab's hidden files. Each is satisfiable by construction, or narrowly unsatisfiable."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from math import isqrt
from random import Random

from ...terms.terms import Eq, Mul, Or, Term, Var
from ..shared.hidden.families import Family, planted
from ..shared.hidden.figures import at_most, shifted

_STEP = Fraction(1, 1000)
_shifted = partial(shifted, least=11, most=99)


def _non_square(rng: Random) -> int:
    return rng.choice([n for n in range(2, 99) if isqrt(n) ** 2 < n])


def _below_root(n: int) -> Fraction:
    """√n, rounded down to a multiple of `_STEP`."""
    return isqrt(n * _STEP.denominator**2) * _STEP


def digits(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    [u], n = _shifted(rng, names), _non_square(rng)
    return [Eq(u * u, n), u > _below_root(n) + (0 if holds else _STEP)]


def double_root(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    [u] = _shifted(rng, names)
    cubic = u * u * u - rng.randint(1, 9) * u - rng.randint(1, 99)
    return [at_most(cubic * cubic, 0, holds)]


def signs(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """A product is positive just where an even number of its factors is negative."""
    [u], squares = _shifted(rng, names), sorted(rng.sample(range(1, 99), 4))
    at = 1 if holds else rng.choice([0, 2])
    return [Mul(*(u * u - n for n in squares)) > 0, u * u > squares[at], u * u < squares[at + 1]]


def choices(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Two lists of cubes that share one number, or none."""
    [u], cubes = _shifted(rng, names), rng.sample(range(2, 99), 6)
    lists = cubes[:3], rng.sample([*cubes[3:5], cubes[0 if holds else 5]], 3)
    return [Or([Eq(u * u * u, n) for n in own]) for own in lists]


def discs(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Two discs whose radii add up to the distance of their centres."""
    u, v = _shifted(rng, names)
    a, b, distance = rng.choice([(3, 4, 5), (12, -5, 13), (-8, 15, 17)])
    radius = rng.randint(1, distance - 1)
    other = (u - a) * (u - a) + (v - b) * (v - b)
    return [u * u + v * v <= radius**2, at_most(other, (distance - radius) ** 2, holds)]


def tangent(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """The two constraints add up to (u - v)² <= 0, so u = v = ±√n."""
    (u, v), n = _shifted(rng, names), _non_square(rng)
    return [u * u + v * v <= 2 * n, at_most(-(u * v), -n, holds)]


def lens(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Between a parabola and a tangent, which is lifted a little or not at all."""
    (u, v), at = _shifted(rng, names), rng.randint(1, 9)
    return [v > u * u, v < 2 * at * u - at * at + (_STEP if holds else 0)]


def asymptote(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    u, v = _shifted(rng, names)
    return [u * v > rng.randint(1, 99), v > 0, u < (_STEP if holds else 0)]


def tower(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """v² = u = √n."""
    (u, v), n = _shifted(rng, names), _non_square(rng)
    return [Eq(u * u, n), Eq(v * v, u), v * v > _below_root(n) + (0 if holds else _STEP)]


def ball(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """A ball, and a plane that touches it at the point (a, b, c)."""
    (u, v, w), (a, b, c) = _shifted(rng, names), rng.choices([-2, -1, 1, 2, 3], k=3)
    size = a * a + b * b + c * c
    return [u * u + v * v + w * w <= size, at_most(-(a * u + b * v + c * w), -size, holds)]


def nullified(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Where the search starts, the height is 0 on a whole line. It takes every value elsewhere."""
    w, x, y, z = names
    height = rng.randint(2, 99) * x * z + rng.randint(2, 99) * y * y
    factor, room = rng.randint(2, 99), rng.randint(1, 99)
    return [w > 0, w < height, factor * w + height < (room if holds else 0)]


FAMILIES: dict[str, Family] = {
    "digits": planted(digits, 1),
    "double-root": planted(double_root, 1),
    "signs": planted(signs, 1),
    "choices": planted(choices, 1),
    "discs": planted(discs, 2),
    "tangent": planted(tangent, 2),
    "lens": planted(lens, 2),
    "asymptote": planted(asymptote, 2),
    "tower": planted(tower, 2),
    "ball": planted(ball, 3),
    "nullified": planted(nullified, 4),
}
