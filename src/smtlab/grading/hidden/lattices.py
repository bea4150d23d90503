"""The hidden families of labs 10 and 11, most of them around a planted whole point."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations, pairwise, product
from random import Random

from ...terms.sorts import INT, REAL, Sort
from ...terms.terms import Abs, Add, And, Distinct, Div, Eq, Function, Mod, Not, Or, Term, Var
from .polytopes import Maker, corner

_SLOPES = (-7, -5, -4, -3, -2, 2, 3, 4, 5, 7)
# Results of this sort are not shared. Each shared variable makes an arrangement much dearer.
_U = Sort("U")


def _sum(row: Sequence[int], names: Sequence[Var]) -> Term:
    return Add([a * x for a, x in zip(row, names, strict=True) if a] or [0 * names[0]])


def _at(row: Sequence[int], point: Sequence[int]) -> int:
    return sum(a * n for a, n in zip(row, point, strict=True))


def _between(term: Term, low: int, high: int) -> Term:
    return And(term >= low, term <= high)


def _balanced(rng: Random, count: int) -> list[list[int]]:
    rows = [rng.choices(_SLOPES, k=count) for _ in range(count)]
    return [*rows, [-sum(column) for column in zip(*rows, strict=True)]]


def menus(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Sums that add up to 0, each with a choice of bounds. Only the loosest of each will do."""
    point = [rng.randint(-99, 99) for _ in names]
    formulas: list[Term] = []
    for index, row in enumerate(_balanced(rng, len(names))):
        side, n = _sum(row, names), _at(row, point)
        x, at = rng.choice(list(zip(names, point, strict=True)))
        loosest = side <= n if holds or index else side < n
        dishes = [And(loosest, x <= at), And(side < n, x > at), side <= n - rng.randint(1, 9)]
        formulas.append(Or(rng.sample(dishes, 3)))
    return formulas


def sliver(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Strict bounds on sums that add up to 0, with gaps of very different sizes, or with none."""
    point = [rng.randint(-99, 99) for _ in names]
    rows = _balanced(rng, len(names))
    gaps = [Fraction(holds, 10**digits) for digits in rng.sample(range(10, 30), len(rows))]
    walls = [x > at - rng.randint(1, 9) for x, at in zip(names, point, strict=True)]
    sides = zip(rows, gaps, strict=True)
    return [*walls, *(_sum(row, names) < _at(row, point) + gap for row, gap in sides)]


def maze(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Many clauses over few sums, each just true at one point. A wrong lesson loses the point.

    The unsatisfiable one has a corner with no room as well.
    """
    point = [rng.randint(-9, 9) for _ in names]
    rows = [[int(x is y) for y in names] for x in names]
    rows += [
        rng.sample([1, rng.choice([-2, -1, 1]), *[0] * len(names[2:])], len(names)) for _ in rows
    ]

    def bound(is_true: bool) -> Term:
        row = rng.choice(rows)
        side, n, room = _sum(row, names), _at(row, point), rng.choice([0, 0, 0, 1, 2])
        true = rng.choice([side <= n + room, side >= n - room])
        return true if is_true else Not(true)

    clauses = [Or(map(bound, rng.sample([True, False, False], 3))) for _ in range(25 * len(names))]
    return [*clauses, *([] if holds else corner("choices")(rng, names, False))]


def cell(feature: str) -> Maker:
    """Thin slabs through a small box. They have real points, but one whole point or none.

    The box is small enough to try all its points. With `cells`, empty slabs are offered as well.
    """

    def make(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
        far = 10**20 if feature == "distant" else 0
        lows = [rng.randint(-9, 2) - far for _ in names]
        box = list(product(*(range(low, low + 5) for low in lows)))

        def slabs(count: int) -> Term:
            while True:
                # Thirds, so that the centre has whole coordinates when it is scaled.
                centre = [3 * low + rng.randint(0, 12) for low in lows]
                rows = [rng.choices(_SLOPES, k=len(names)) for _ in names[1:]]
                ends = [(row, _at(row, centre) // 3, -(-_at(row, centre) // 3)) for row in rows]
                inside = [p for p in box if all(a <= _at(row, p) <= b for row, a, b in ends)]
                if len(inside) == count:
                    return And(_between(_sum(row, names), a, b) for row, a, b in ends)

        offers = [slabs(holds), *(slabs(0) for _ in range(3 if feature == "cells" else 0))]
        rng.shuffle(offers)
        walls = [_between(x, low, low + 4) for x, low in zip(names, lows, strict=True)]
        return [*walls, Or(offers) if offers[1:] else offers[0]]

    return make


def remainders(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Two remainders leave one number below 0 in the range. Its quotient is asked for."""
    [x], (p, q, r) = names, rng.sample([3, 4, 5, 7], 3)
    n = rng.randint(-999, -50)
    low = n - rng.randrange(p * q)
    quotient = abs(n // r) + (0 if holds else rng.choice([-1, 1]))
    found = [Eq(Mod(x, p), n % p), Eq(Mod(x, q), n % q), Eq(Abs(Div(x, r)), quotient)]
    return [_between(x, low, low + p * q - 1), *found]


def relay(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Each equality of results makes the next two arguments equal, unless the first has room."""
    f, (x, *others) = Function("f", (REAL,), REAL), names
    room = Fraction(holds, rng.randint(10**9, 10**12))
    slope = rng.randint(2, 9999)
    formulas = [others[0] >= x, slope * others[0] <= slope * x + room]
    formulas += [Eq(b - x, rng.choice(_SLOPES) * (f(a) - f(x))) for a, b in pairwise(others)]
    return [*formulas, f(others[-1]) > f(x)]


def crowd(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Different results, at arguments that have just enough whole values or one too few."""
    f, low = Function("f", (INT,), _U), rng.randint(-9999, 9999)
    high = low + len(names) - 2 + holds
    return [*(_between(x, low, high) for x in names), Distinct(*(f(x) for x in names))]


def gaps(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """An argument that must equal one of two others, though neither follows."""
    f, (x, y), shift = Function("f", (INT,), _U), names, rng.randint(2, 9999)
    near = [_between(y, -shift, shift), _between(x - y, shift, shift + 1 + holds)]
    return [*near, *(Distinct(f(x), f(y + shift + n)) for n in (0, 1))]


def forced(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Three arguments on two values. Some two are equal, and just one pair may be, or none."""
    f, low = Function("f", (INT,), _U), rng.randint(-9999, 9999)
    # The pair that may be equal comes first, where neither side alone implies that it is.
    pairs = list(combinations(names, 2))[holds:]
    walls = [_between(x, low, low + 1) for x in names]
    return [And(*walls, *(Distinct(f(a), f(b)) for a, b in pairs))]


def through_a_sort(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Numbers that are equal, or nearly, lead to things that differ and back to numbers."""
    (x, y, z), shift = names, rng.randint(1, 9999)
    item, weight = Function("item", (REAL,), _U), Function("weight", (_U,), REAL)
    a, b, spare = item(x + shift), item(y), Var("spare", _U)
    squeeze = [x + shift <= y, y <= x + shift + Fraction(holds, 10**20)]
    return [*squeeze, weight(a) + z <= weight(b), z > 0, Distinct(spare, a), Eq(weight(spare), 0)]
