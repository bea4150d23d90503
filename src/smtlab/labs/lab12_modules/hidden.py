"""This lab's hidden files.

The lab's modules are incomplete, so each satisfiable file is solved by its linear consequences.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from random import Random

from ...terms.terms import Distinct, Eq, Mul, Or, Term, Var
from ..shared.hidden.families import Family, planted
from ..shared.hidden.polytopes import corner


def _number(rng: Random) -> int:
    """A random number other than 0."""
    return rng.choice([1, -1]) * rng.randint(2, 99)


def _odd_power(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """The odd power is positive just if x + y > a + b."""
    (x, y), a, b = names, _number(rng), _number(rng)
    power = Mul(*[x + y - (a + b)] * rng.choice([3, 5]))
    return [-rng.randint(2, 9) * power < 0, x <= a, y <= (b + 1 if holds else b)]


def _double_root(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    (x, y), a, b = names, _number(rng), _number(rng)
    line = x - y - (a - b)
    return [Eq(_number(rng) * line * line, 0), x >= a, y <= b if holds else y < b]


def _squeeze(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Two weak bounds on one polynomial leave only y = b."""
    (x, y), a, b, scale = names, _number(rng), _number(rng), rng.randint(2, 9)
    both = [x * y >= a * b, -scale * x * y >= -scale * a * b]
    return [*both, Eq(x, a), Distinct(y, b + 1 if holds else b)]


def _orthant(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """The bounds give each variable a sign, and so each term the same one."""
    signs = {x: rng.choice([1, -1]) for x in names}
    terms = []
    for x, y in zip(names, [*names[1:], names[0]], strict=True):
        n = rng.randint(1, 3)
        terms.append(Mul(x, *[y] * n) * (signs[x] * signs[y] ** n * rng.randint(1, 99)))
    total = sum(terms[1:], terms[0])
    bounds = [sign * x > rng.randint(0, 9) for x, sign in signs.items()]
    return [*bounds, total > 0 if holds else total <= 0]


def _inverses(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """The products are equal and not 0, so y = z."""
    (x, y, z), a, b = names, _number(rng), _number(rng)
    return [Eq(x * y, a), Eq(x * z, a), Eq(y + z if holds else y - z, b)]


def _chain(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Each product fixes the next variable."""
    values = [_number(rng) for _ in names]
    links = [Eq(names[n] * names[n + 1], values[n] * values[n + 1]) for n in range(len(names) - 1)]
    last, edge = -names[-1] * names[-1], -(values[-1] ** 2)
    return [Eq(names[0], values[0]), *links, last >= edge if holds else last > edge]


def _menus(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Each variable is one of three integers, so their product is an integer too."""
    menus = [rng.sample(range(2, 60), 3) for _ in names]
    choices = [Or(Eq(x, n) for n in menu) for x, menu in zip(names, menus, strict=True)]
    planted = rng.choice(menus[0]) * rng.choice(menus[1])
    return [*choices, Eq(Mul(*names), planted + Fraction(0 if holds else 1, 2))]


def _bowl(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """A sum of squares and z is at least z."""
    (x, y, z), a = names, rng.randint(1, 999)
    total = rng.randint(1, 9) * x * x * y * y + Mul(*[x] * rng.choice([2, 4])) + z
    return [z >= a, total <= a if holds else total < a]


def _shared(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """The monomial cancels between the first two, which leaves z >= a."""
    (x, y, z), a, scale = names, _number(rng), _number(rng)
    term = scale * Mul(x, *[y] * rng.randint(1, 3))
    return [term + z >= a, term - 2 * z <= -2 * a, z <= a if holds else z < a]


FAMILIES: dict[str, Family] = {
    "odd-power": planted(_odd_power, 2),
    "double-root": planted(_double_root, 2),
    "squeeze": planted(_squeeze, 2),
    "orthant": planted(_orthant, 3),
    "inverses": planted(_inverses, 3),
    "chain": planted(_chain, 3),
    "menus": planted(_menus, 2),
    "bowl": planted(_bowl, 3),
    "shared": planted(_shared, 3),
    "hole": planted(corner("hole"), 3),
}
