"""Linear constraints, some with functions, around a planted point."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from random import Random

from ....terms.sorts import BOOL, REAL
from ....terms.terms import Add, And, Distinct, Eq, Function, Ite, Not, Or, Term, Var
from .families import Maker

_TINY = Fraction(1, 10**20)


def _cancelling_sums(rng: Random, names: Sequence[Var]) -> list[tuple[Term, Fraction]]:
    """Linear sums that add up to 0, each with its value at one random point.

    So if no sum exceeds its value, then each sum equals its value.
    """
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
    """Upper bounds on cancelling sums. They are all tight, so a strict one makes them unsat."""

    def make(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
        sums = _cancelling_sums(rng, names)
        (first, value), others = sums[0], sums[1:]
        formulas = [rng.choice([s <= n, Not(s > n), -2 * s >= -2 * n]) for s, n in others]
        if feature == "equations":
            formulas = [rng.choice([Eq(s, n), Eq(n, s)]) for s, n in others]
        if feature == "narrow":
            # Each bound is relaxed a little. If unsat, the first is tightened by their total.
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
    """Two applications that differ. If unsat, arithmetic forces their arguments to be equal."""

    def make(rng: Random, names: Sequence[Var], holds: bool) -> list[Term]:
        x, y, z = names[:3]
        shift = rng.randint(1, 999)
        f, g = Function("f", (REAL,), REAL), Function("g", (REAL, REAL), REAL)
        good, pick = Function("good", (REAL,), BOOL), Function("pick", (BOOL,), REAL)
        contexts: dict[str, Callable[[Term], Term]] = {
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
        return [*squeeze, Distinct(contexts[feature](x + shift), contexts[feature](y))]

    return make
