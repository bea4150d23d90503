"""The regression files of lab 13, which `families.py` writes."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from mcsat_families import Pair
from smtlab import Distinct, Eq, Or, Reals

TINY = Fraction(1, 10**20)


def substitution() -> Iterator[Pair]:
    x, y, z = Reals("x y z")
    two = Eq(x * x, 2)
    yield (
        "both-roots",
        "a quadratic with only one of its two roots",
        [two, x > 1, Eq(y * y, 3), y < -1],
        [two, x > -1, x < 1],
    )
    yield (
        "double-root",
        "a root that is lost where the discriminant is 0, or kept where it is negative",
        [x * x + y * y <= 1, 3 * x + 4 * y >= 5],
        [x * x + y * y <= 1, 3 * x + 4 * y >= 5 + TINY],
    )
    # Both are 0, but only an elimination finds that out. So x goes first.
    pinched = [y >= z * z, y <= -z * z]
    yield (
        "no-square",
        "a missing linear root, where the coefficient of the square is 0",
        [*pinched, Eq(y * y * x * x + x, 2)],
        [*pinched, Eq(y * y * x * x + y * x, 1)],
    )
    below = [Eq(x * y, 1), y < -1]
    yield (
        "denominator",
        "a sign that a negative denominator turns round",
        [*below, 2 * x < -1],
        [*below, x < -1],
    )
    golden = [Eq(x * x, x + 1), x > 0]
    fifth = x * x * x * x * x
    yield (
        "fifth-power",
        "a slip in the higher powers of a root",
        [*golden, 100 * fifth > 1109, 10 * fifth < 111],
        [*golden, Or(100 * fifth < 1109, 10 * fifth > 111)],
    )
    opposite = [two, Eq(y * y, 2), Eq(fifth + 2 * y * y * y, 0)]
    yield (
        "squaring",
        "an equation that is squared, so that both signs of the square root pass",
        [*opposite, x * y < 0],
        [*opposite, x * y > 0],
    )
    yield (
        "digits",
        "a square root that is rounded",
        [two, 10**20 * x > 141421356237309504880],
        [two, 10**20 * x > 141421356237309504881],
    )
    yield (
        "far-left",
        "an odd power that keeps its sign at minus infinity",
        [x * x > 2, x < -(10**30)],
        [x * x < 2, x > 2],
    )
    yield (
        "next-coefficient",
        "a highest coefficient that decides at minus infinity, although it is 0",
        [*pinched, x < 1, x * y + z > -1],
        [*pinched, x < 1, x * y + z >= 1],
    )
    yield (
        "all-vanish",
        "a missing case at minus infinity, where all coefficients are 0",
        [*pinched, x < 1, x * y + z >= 0],
        [*pinched, x < 1, x * y + z > 0],
    )
    yield (
        "sliver",
        "a missing ε, or a fixed one",
        [x * x > 2, x * x < 2 + TINY],
        [x * x > 2, x * x < 2 - TINY],
    )
    hole = [x * x - 2 * x + 1 > 0, x >= 1]
    yield (
        "flat",
        "an ε that stops at the first derivative",
        [*hole, x < 2],
        [*hole, x * x <= 1],
    )
    yield (
        "hole",
        "a disequation whose root gets no ε",
        [x >= 1, x <= 2, Distinct(x * x + 2, 3 * x)],
        [x >= 1, x * x <= 1, Distinct(x * x + 2, 3 * x)],
    )
    near = [(2 * x - y) * (2 * x - y) + (x - 3) * (x - 3) < 1, x >= 0]
    yield (
        "ferry",
        "an ε that is lost, or cases that are not multiplied out, with a variable under the root",
        [*near, y >= 8],
        [*near, 4 * y >= 33],
    )
    discs = [x * x + y * y <= 4]
    yield (
        "discs",
        "a weak relation taken for a strict one, or the reverse, where two discs touch",
        [*discs, (x - 3) * (x - 3) + (y - 4) * (y - 4) <= 9],
        [*discs, (x - 3) * (x - 3) + (y - 4) * (y - 4) < 9],
    )
