"""The regression files of lab 14, which `families.py` writes."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from mcsat_families import Pair
from smtlab import Distinct, Eq, Or, Reals

TINY = Fraction(1, 10**20)


def _lines() -> Iterator[Pair]:
    x, y = Reals("x y")
    golden = Eq(x * x, x + 1)
    yield (
        "bound",
        "a first interval that ends at the largest coefficient",
        [golden, x > 1],
        [golden, x > 2],
    )
    cubic = [Eq(x * x * x + 1, 3 * x), x > 1]
    yield "three-roots", "three sign changes taken for one root", cubic, [*cubic, 2 * x < 3]
    square = (x * x - 2) * (x * x - 2)
    yield "double-root", "samples that leave out the roots", [square <= 0], [square < 0]
    beyond = [x * x > 2, x * x * x > 3]
    yield "last-cell", "no sample above all the roots", beyond, [*beyond, x < 1]
    close = [x * x > 2, x * x < 2 + TINY]
    yield "sliver", "floats, to which two roots are one", close, [*close, x * x * x * x <= 4]
    cases = [x * x > 4, Or(x * x < 1, x * x * x < -27, x * x < 3), y * y > 2, Or(y * y < 1, y > 5)]
    yield (
        "subsets",
        "an infeasible subset that lacks a constraint",
        cases,
        [*cases, Or(x > -3, y * y < 25)],
    )


def _planes() -> Iterator[Pair]:
    x, y = Reals("x y")
    disc = (x - 3) * (x - 3) + y * y
    yield "disc", "a projection without discriminants", [disc < 1], [disc < 1, x * y > 4]
    wedge = [y > x * x, y < 3 * x - 2]
    yield "lens", "a projection without resultants", wedge, [*wedge, x + y >= 6]
    branch = [x * y > 1, x * y < 2]
    yield "asymptote", "a projection without leading coefficients", branch, [*branch, x * x <= 0]
    tower = [Eq(x * x, 2), x > 0, Eq(x * y, 1)]
    yield (
        "conjugates",
        "a root that is lost over an irrational value",
        [*tower, y > 0],
        [*tower, y < 0],
    )
    ring = x * x + y * y <= 4
    yield (
        "tangent",
        "a search that never tries an irrational end of a cell",
        [ring, x * y >= 2],
        [ring, x * y > 2],
    )
    curve = [y >= x * x, y <= x * x, Distinct(y, 0)]
    yield "touching", "a cover without the point between two cells", curve, [*curve, y <= 0]


def _spaces() -> Iterator[Pair]:
    w, x, y, z = Reals("w x y z")
    roots = [Eq(x * x, 2), Eq(y * y, 2), x > 0, y > 0, Eq((x + y) * z + x * y + 2, 0)]
    yield (
        "zero-norm",
        "a minimal polynomial that is not divided out of the norm",
        [*roots, z < -1],
        [*roots, z < -2],
    )
    ball = x * x + y * y + z * z <= 3
    yield (
        "ball",
        "a discriminant or resultant that is lost on the way down from three variables",
        [ball, x + y + z >= 3],
        [ball, x + y + z > 3],
    )
    # The search starts at x = y = 0, where the resultant xz + y² is 0 for every z.
    height = x * z + y * y
    between = [w > 0, w < height]
    yield (
        "nullified",
        "a safe projection that loses a pair, where the reduced one is not valid",
        [*between, w + height < 1],
        [*between, w + height < 0],
    )


def cad() -> Iterator[Pair]:
    yield from _lines()
    yield from _planes()
    yield from _spaces()
