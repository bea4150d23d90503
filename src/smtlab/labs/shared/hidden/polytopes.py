"""Linear constraints, some with functions, around a planted point."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from random import Random

from ....terms.sorts import BOOL, REAL
from ....terms.terms import Add, And, Distinct, Eq, Function, Ite, Not, Or, Term, Var
from .families import Maker

_TINY = Fraction(1, 10**20)


def _fan(rng: Random, names: Sequence[Var]) -> list[tuple[Term, Fraction]]:
    """Sums that add up to 0, with their values at one point. If none is above, none is below."""
    point = [Fraction(rng.randint(-999, 999), rng.randint(1, 7)) for _ in names]
    rows = [[rng.choice([-3, -2, -1, 1, 2, 5]) for _ in names] for _ in names]
    rows.append([-sum(column) for column in zip(*rows, strict=True)])
    return [
        (
            Add([a * x for a, x in zip(row, names, strict=True)]),
            sum((a * value for a, value in zip(row, point, strict=True)), Fraction(0)),
        )
        for row in rows
    ]


def corner(feature: str) -> Maker:
    def make(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
        fan = _fan(rng, names)
        (first, value), others = fan[0], fan[1:]
        formulas = [rng.choice([s <= n, Not(s > n), -2 * s >= -2 * n]) for s, n in others]
        if feature == "equations":
            formulas = [rng.choice([Eq(s, n), Eq(n, s)]) for s, n in others]
        if feature == "narrow":
            # Each bound gives way a little, but the first takes it all back unless it `holds`.
            slack = _TINY * (1 if holds else -len(others))
            return [first < value + slack, *(s < n + _TINY for s, n in others)]
        if feature == "hole":
            return [
                *formulas,
                first <= value,
                Distinct(others[0][0], others[0][1] + (_TINY if holds else 0)),
            ]
        if feature == "choices":
            formulas = [
                Or(*rng.sample([f, s <= n - 1], 2))
                for f, (s, n) in zip(formulas, others, strict=True)
            ]
        return [*formulas, first <= value if holds else first < value]

    return make


def functions(feature: str) -> Maker:
    """Results that differ, at arguments that arithmetic forces to be equal, or just does not."""

    def make(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
        x, y, z = names[:3]
        shift = rng.randint(1, 999)
        f, g = Function("f", (REAL,), REAL), Function("g", (REAL, REAL), REAL)
        good, pick = Function("good", (REAL,), BOOL), Function("pick", (BOOL,), REAL)
        around: dict[str, Callable[[Term], Term]] = {
            "plain": lambda s: f(s),
            "nested": lambda s: f(g(f(s), z) + 1),
            "second": lambda s: g(z, s),
            "predicate": lambda s: good(s),
            "boolean": lambda s: pick(s <= z),
            "choice": lambda s: f(Ite(s < z, z, s)),
        }
        squeeze = [x + shift <= y, y <= x + shift + (_TINY if holds else 0)]
        if rng.random() < 0.5:
            squeeze = [And(squeeze[0], Or(squeeze[1], y < x))]
        return [*squeeze, Distinct(around[feature](x + shift), around[feature](y))]

    return make
