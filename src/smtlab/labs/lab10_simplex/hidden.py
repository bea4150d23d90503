"""This lab's hidden regression files. Each one's answer is planted, and no solver is asked."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import product
from random import Random

from ...terms.sorts import INT, REAL
from ...terms.terms import (
    Abs,
    Add,
    And,
    Div,
    Eq,
    Mod,
    Not,
    Or,
    Term,
    Var,
)
from ..shared.hidden import long_conflicts, polytopes
from ..shared.hidden.families import Family, Maker, planted
from ..shared.hidden.polytopes import corner

SLOPES = (-7, -5, -4, -3, -2, 2, 3, 4, 5, 7)


def _sum(row: Sequence[int], names: Sequence[Var]) -> Term:
    return Add([a * x for a, x in zip(row, names, strict=True) if a] or [0 * names[0]])


def _dot(row: Sequence[int], point: Sequence[int]) -> int:
    return sum(a * n for a, n in zip(row, point, strict=True))


def between(term: Term, low: int, high: int) -> Term:
    return And(term >= low, term <= high)


def _cancelling_rows(rng: Random, count: int) -> list[list[int]]:
    """Rows of coefficients that add up to the zero row."""
    rows = [rng.choices(SLOPES, k=count) for _ in range(count)]
    return [*rows, [-sum(column) for column in zip(*rows, strict=True)]]


def menus(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Sums that add up to 0, each with a choice of bounds. A solution needs the loosest of each."""
    point = [rng.randint(-99, 99) for _ in names]
    formulas: list[Term] = []
    for index, row in enumerate(_cancelling_rows(rng, len(names))):
        side, n = _sum(row, names), _dot(row, point)
        x, at = rng.choice(list(zip(names, point, strict=True)))
        loosest = side <= n if holds or index else side < n
        choices = [And(loosest, x <= at), And(side < n, x > at), side <= n - rng.randint(1, 9)]
        formulas.append(Or(rng.sample(choices, 3)))
    return formulas


def sliver(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Strict bounds on sums that add up to 0, with gaps of very different sizes, or with none."""
    point = [rng.randint(-99, 99) for _ in names]
    rows = _cancelling_rows(rng, len(names))
    gaps = [
        Fraction(1 if holds else 0, 10**digits) for digits in rng.sample(range(10, 30), len(rows))
    ]
    bounds = [x > at - rng.randint(1, 9) for x, at in zip(names, point, strict=True)]
    sides = zip(rows, gaps, strict=True)
    return [*bounds, *(_sum(row, names) < _dot(row, point) + gap for row, gap in sides)]


def maze(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Many clauses over few sums, all true at one point. An invalid lemma excludes that point.

    The unsatisfiable file also has a group of bounds that contradict each other.
    """
    point = [rng.randint(-9, 9) for _ in names]
    rows = [[1 if x is y else 0 for y in names] for x in names]
    rows += [
        rng.sample([1, rng.choice([-2, -1, 1]), *[0] * len(names[2:])], len(names)) for _ in rows
    ]

    def bound(is_true: bool) -> Term:
        row = rng.choice(rows)
        side, n, room = _sum(row, names), _dot(row, point), rng.choice([0, 0, 0, 1, 2])
        true = rng.choice([side <= n + room, side >= n - room])
        return true if is_true else Not(true)

    clauses = [Or(map(bound, rng.sample([True, False, False], 3))) for _ in range(25 * len(names))]
    return [*clauses, *([] if holds else corner("choices")(rng, names, False))]


def cell(feature: str) -> Maker:
    """Thin slabs through a small box. They have real points, but one integer point or none.

    The box is small enough to try all its points. With `cells`, empty slabs are further disjuncts.
    """

    def make(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
        far = 10**20 if feature == "distant" else 0
        lows = [rng.randint(-9, 2) - far for _ in names]
        box = list(product(*(range(low, low + 5) for low in lows)))

        def slabs(count: int) -> Term:
            """Slabs that have exactly `count` integer points of the box in common."""
            while True:
                # Thirds, so that the centre has integer coordinates when it is scaled.
                centre = [3 * low + rng.randint(0, 12) for low in lows]
                rows = [rng.choices(SLOPES, k=len(names)) for _ in names[1:]]
                ends = [(row, _dot(row, centre) // 3, -(-_dot(row, centre) // 3)) for row in rows]
                inside = [p for p in box if all(a <= _dot(row, p) <= b for row, a, b in ends)]
                if len(inside) == count:
                    return And(between(_sum(row, names), a, b) for row, a, b in ends)

        alternatives = [
            slabs(1 if holds else 0),
            *(slabs(0) for _ in range(3 if feature == "cells" else 0)),
        ]
        rng.shuffle(alternatives)
        bounds = [between(x, low, low + 4) for x, low in zip(names, lows, strict=True)]
        return [*bounds, Or(alternatives) if len(alternatives) > 1 else alternatives[0]]

    return make


def remainders(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Two remainders determine one negative number in a range. Its quotient is then tested."""
    [x], (p, q, r) = names, rng.sample([3, 4, 5, 7], 3)
    n = rng.randint(-999, -50)
    low = n - rng.randrange(p * q)
    quotient = abs(n // r) + (0 if holds else rng.choice([-1, 1]))
    found = [Eq(Mod(x, p), n % p), Eq(Mod(x, q), n % q), Eq(Abs(Div(x, r)), quotient)]
    return [between(x, low, low + p * q - 1), *found]


FAMILIES: dict[str, Family] = {
    **{
        f"{feature}-{count}": planted(polytopes.corner(feature), count)
        for feature, count in (("touch", 5), ("equations", 4), ("hole", 3))
    },
    **{f"sliver-{count}": planted(sliver, count) for count in (2, 4)},
    **{f"menus-{count}": planted(menus, count) for count in (3, 4)},
    **{f"maze-{count}": planted(maze, count) for count in (3, 4)},
    **{
        f"{feature}-{count}": planted(cell(feature), count, INT)
        for feature in ("cell", "cells", "distant")
        for count in (2, 3)
    },
    "remainders": planted(remainders, 1, INT),
    "long-conflict": planted(long_conflicts.ring, 68, REAL),
}
