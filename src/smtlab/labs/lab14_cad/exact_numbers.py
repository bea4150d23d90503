"""What the judges of lab 14 share: exact numbers to try, and the ways to show them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from random import Random
from typing import Any

from ...arith.algebraic import Algebraic, Real
from ...course.checking.judge import Fault, shown
from ...nra.points import between, minimal_polynomial, real_roots
from ...nra.poly import PolyConstraint, Polys
from ...terms.sorts import REAL
from ...terms.terms import And, Eq, Num, Term, Var
from ...terms.text import brief

X, Y, Z = Polys("x y z")
ROOT_2, ROOT_3 = (Algebraic((-n, 0, 1), 1) for n in (2, 3))
TINY = Fraction(1, 10**20)
_PLAIN: list[Real] = [-3, -2, -1, 0, 1, 2, 3, 5]
_MIXED: list[Real] = [-2, -ROOT_2, Fraction(-1, 2), Fraction(0), Fraction(1), ROOT_2, ROOT_3]
_CLOSE: list[Real] = [-(10**20), 0, TINY, 1, 1 + TINY, ROOT_2, ROOT_2 + TINY, 10**20]


def halves(low: int, high: int) -> list[Real]:
    """Every multiple of 1/2 in this range."""
    return [Fraction(n, 2) for n in range(2 * low, 2 * high + 1)]


# The test points for short inputs: every number that can be the end of a cell, and a rational in
# each gap between those. The simplest come first.
TEST_POINTS: list[Real] = [
    *sorted(halves(-4, 10), key=abs),
    *(Fraction(-5, 4), Fraction(-3, 4), Fraction(-1, 4), Fraction(5, 4), Fraction(7, 4)),
    *(-ROOT_2, ROOT_2, ROOT_3, ROOT_2 + TINY, between(ROOT_2, ROOT_2 + TINY)),
    *(TINY / 2, TINY, 1 + TINY / 2, 1 + TINY, -(10**21), -(10**20), 10**20, 10**21),
]

NONE_ADVICE = (
    "An infinite end is None, which cannot be compared. Test `is None` first: 0 is false too."
)
FLOAT_MISTAKE = {
    "float": "Every number must be exact. Two ints divide to a float, and so does float(root). "
    "Use Fraction, or between(low, high).",
}
CHANGES_MISTAKE = {
    "changes": "Work on a copy. sorted(…) makes one, while .sort() and .pop() do not."
}


def random_number_lists(rng: Random, turns: int, most: int) -> Iterable[list[Real]]:
    """Ascending lists: of integers, then with irrationals, then too close together for floats."""
    for pool in (_PLAIN, _MIXED, _CLOSE):
        for turn in range(turns):
            places = rng.sample(range(len(pool)), 1 + turn * most // turns)
            yield [pool[at] for at in sorted(places)]


def is_exact_real(value: Any) -> bool:
    return isinstance(value, Algebraic) or (
        hasattr(value, "denominator") and not isinstance(value, bool)
    )


def inexact_fault(values: Iterable[Any]) -> Fault | None:
    for value in values:
        if not is_exact_real(value):
            kind = "float" if isinstance(value, float) else "type"
            return Fault(kind, f"Your result has {shown(value)} where an exact number is due.")
    return None


def changed_list(after: Any, before: list[Any]) -> Fault | None:
    if after == before:
        return None
    return Fault("changes", f"It changes the list that it gets, to {shown(after)}.")


def number_text(value: Any) -> str:
    """A short text for a number, or for a list of numbers."""
    if isinstance(value, (list, tuple)):
        return brief(f"[{', '.join(map(number_text, value))}]", 200)
    return brief(str(value).partition(",")[0], 60)


def as_small_integers(values: Sequence[Any]) -> dict[Any, Any] | None:
    """A map from the values to small integers in the same order. None if they are such already."""
    own = sorted({value for value in values if value is not None})
    if all(isinstance(value, int) and abs(value) < 10 for value in own):
        return None
    return {None: None} | {value: at for at, value in enumerate(own, start=1)}


def pinned(name: str, value: Real) -> Term:
    """A formula that holds just if the variable has this value."""
    var = Var(name, REAL)
    if not isinstance(value, Algebraic):
        return Eq(var, Num(value, REAL))
    minimal = minimal_polynomial(value, name)
    roots = [None, *real_roots(minimal), None]
    low, high = between(roots[value.index], value), between(value, roots[value.index + 2])
    around = var > Num(low, REAL), var < Num(high, REAL)
    return And(PolyConstraint(minimal, "=").term(), *around)
