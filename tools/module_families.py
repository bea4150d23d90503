"""The regression files of lab 12, which `families.py` writes.

Its modules are incomplete. So in each satisfiable file, linear consequences lead to a solution.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from mcsat_families import Pair
from smtlab import Distinct, Eq, Or, Reals

TINY = Fraction(1, 10**20)


def _simplifications() -> Iterator[Pair]:
    x, y, z = Reals("x y z")
    yield (
        "mirror",
        "a relation that is not mirrored when a negative number is divided out",
        [4 - 2 * x < 0, x >= 3],
        [4 - 2 * x < 0, x <= 2],
    )
    cube = (x - y) * (x - y) * (x - y) > 0
    yield "cube", "an odd exponent that stays", [cube, y >= 1, x < 2], [cube, y >= 1, x <= 1]
    square = (x - 1) * (x - 1) > 0
    yield (
        "square",
        "a square in an inequality that loses its exponent",
        [square, Eq(x, -1)],
        [square, Eq(x, 1)],
    )
    double = [Eq((x + y - 3) * (x + y - 3), 0), x >= 2]
    yield "double-root", "a square that stays in an equation", [*double, y >= 1], [*double, y > 1]
    both = [x * y >= 1, 2 * x * y <= 2, Eq(x, 2)]
    yield (
        "merge",
        "signs that are united, or a conflict of three that is overlooked",
        both,
        [*both, Distinct(3 * x * y, 3)],
    )
    quadrant = [x > 0, y < 0]
    yield (
        "quadrant",
        "a term's sign that ignores an exponent",
        [*quadrant, x * y * y > 0],
        [*quadrant, x * y * y * y >= 0],
    )
    yield (
        "origin",
        "an even power that is taken to be positive",
        [x * x + y * y * y * y <= 0, z > 1],
        [x * x + y * y * y * y + z <= 0, z > 1],
    )
    positive = [Eq(x, 2), y > 0]
    yield (
        "cancel",
        "opposite terms that are not allowed to cancel",
        [*positive, Eq(x * y, 3)],
        [*positive, Eq(x * y, -3)],
    )


def _bases() -> Iterator[Pair]:
    x, y, z = Reals("x y z")
    inverses = [Eq(x * y, 1), Eq(x * z, 1)]
    yield (
        "inverses",
        "a new member that is never paired",
        [*inverses, Eq(y + z, 4)],
        [*inverses, Eq(y * y * y - z * z * z, 1)],
    )
    yield (
        "remainder",
        "a remainder that is scaled, and so changes its sign",
        [Eq(x + y, 2), (x + y) * (x + y) < 5],
        [Eq(x * y, 2), x * x * y * y > 5],
    )
    square = (x + y) * (x + y)
    sums = [Or(Eq(x + y, n) for n in range(1, 8)), square > 10]
    yield (
        "sums",
        "a remainder that lacks the origins of a member that was used",
        [*sums, square < 17],
        [*sums, square < 16],
    )
    sides = Or(Eq(x + y, n) for n in range(1, 8))
    yield (
        "areas",
        "an S-polynomial that has the origins of only one of its pair",
        [sides, Or(Eq(square, n) for n in (2, 3, 16, 17, 18))],
        [sides, Or(Eq(square, n) for n in (2, 3, 15, 17, 18))],
    )
    circles = [Eq(x * x + y * y, 25), Eq((x - 6) * (x - 6) + (y - 8) * (y - 8), 25)]
    yield (
        "circles",
        "a remainder that loses some of its terms",
        [*circles, Eq(4 * x, 3 * y)],
        [*circles, Eq(x, y)],
    )


def _relaxations() -> Iterator[Pair]:
    x, y, z = Reals("x y z")
    shared = [x * y + z >= 3, x * y - z <= -3]
    yield (
        "monomials",
        "a constant on the wrong side, or a strict bound taken for a weak one",
        [*shared, z <= 3],
        [*shared, z < 3],
    )
    bowl = x * x * x * x + y < 1
    yield "bowl", "a fourth power that has no lower bound", [bowl, y > 0], [bowl, y >= 1]
    yield (
        "saddle",
        "a product of two variables that is taken for a square",
        [Eq(x * y, -1), Eq(x - y, 2), Eq(x + y, 0)],
        [Eq(x * y + z, -2), x * y >= z, z >= 0],
    )
    sliver = [3 * x + y >= 1, x - y >= Fraction(1, 3), Distinct(x + 2 * y, Fraction(1, 3))]
    yield (
        "sliver",
        "floats",
        [*sliver, 3 * x <= 1 + TINY],
        [*sliver, 3 * x <= 1],
    )


def modules() -> Iterator[Pair]:
    yield from _simplifications()
    yield from _bases()
    yield from _relaxations()
