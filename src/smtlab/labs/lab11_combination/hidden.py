"""This lab's hidden regression files. Each one's answer is planted, and no solver is asked."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from random import Random

from ...terms.sorts import INT, REAL, Sort
from ...terms.terms import And, Distinct, Eq, Function, Term, Var
from ..lab10_simplex.hidden import SLOPES, between
from ..shared.hidden import polytopes
from ..shared.hidden.families import Family, planted

_U = Sort("U")


def relay(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Equal results make the next arguments equal. If it holds, the first two may differ."""
    f, (x, *others) = Function("f", (REAL,), REAL), names
    room = Fraction(1 if holds else 0, rng.randint(10**9, 10**12))
    slope = rng.randint(2, 9999)
    formulas = [others[0] >= x, slope * others[0] <= slope * x + room]
    formulas += [Eq(b - x, rng.choice(SLOPES) * (f(a) - f(x))) for a, b in pairwise(others)]
    return [*formulas, f(others[-1]) > f(x)]


def crowd(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Different results, at arguments that have just enough integer values or one too few."""
    f, low = Function("f", (INT,), _U), rng.randint(-9999, 9999)
    values = len(names) if holds else len(names) - 1
    high = low + values - 1
    return [*(between(x, low, high) for x in names), Distinct(*(f(x) for x in names))]


def gaps(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """An argument that must equal one of two others, though neither follows."""
    f, (x, y), shift = Function("f", (INT,), _U), names, rng.randint(2, 9999)
    near = [between(y, -shift, shift), between(x - y, shift, shift + (2 if holds else 1))]
    return [*near, *(Distinct(f(x), f(y + shift + n)) for n in (0, 1))]


def forced(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Three arguments share two values, so two are equal. Just one pair may be, or none."""
    f, low = Function("f", (INT,), _U), rng.randint(-9999, 9999)
    # The pair that may be equal comes first, where neither side alone implies that it is.
    pairs = list(combinations(names, 2))
    if holds:
        del pairs[0]
    bounds = [between(x, low, low + 1) for x in names]
    return [And(*bounds, *(Distinct(f(a), f(b)) for a, b in pairs))]


def through_a_sort(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
    """Two reals, equal or nearly so, are mapped to an uninterpreted sort and back to reals."""
    (x, y, z), shift = names, rng.randint(1, 9999)
    item, weight = Function("item", (REAL,), _U), Function("weight", (_U,), REAL)
    a, b, spare = item(x + shift), item(y), Var("spare", _U)
    squeeze = [x + shift <= y, y <= x + shift + Fraction(1 if holds else 0, 10**20)]
    return [*squeeze, weight(a) + z <= weight(b), z > 0, Distinct(spare, a), Eq(weight(spare), 0)]


FAMILIES: dict[str, Family] = {
    **{
        feature: planted(polytopes.functions(feature), 3)
        for feature in ("plain", "nested", "second", "predicate", "choice")
    },
    **{f"relay-{count}": planted(relay, count) for count in (4, 6)},
    **{f"crowd-{count}": planted(crowd, count, INT) for count in (3, 4)},
    "gaps": planted(gaps, 2, INT),
    "forced": planted(forced, 3, INT),
    "sorts": planted(through_a_sort, 3),
}
