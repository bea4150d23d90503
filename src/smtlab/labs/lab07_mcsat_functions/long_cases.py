"""Lab 07's inputs whose answers are long."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ...arith.linear import Rational
from ...terms.sorts import BOOL, REAL
from ...terms.terms import Consts, Eq, Function, Term, Var
from ..lab06_mcsat.trails import numbered
from .generators import TrailCase, U

_X = Var("x", REAL)
_F, _H = Function("f", (REAL,), REAL), Function("h", (REAL, REAL), REAL)
_GOOD = Function("good", (REAL,), BOOL)
Steps = list[tuple[Term, Any]]


def _reals(letter: str, count: int) -> list[Term]:
    return [Var(name, REAL) for name in numbered(letter, count)]


def _counting(terms: Iterable[Term]) -> Steps:
    """Steps that give the terms the values 0, 1, 2 and so on."""
    return [(term, Rational(index)) for index, term in enumerate(terms)]


def many_completed(length: int) -> TrailCase:
    """The last step, a value for x, completes h(x, y1), h(x, y2), and so on."""
    ys = _reals("y", length)
    terms = [_H(_X, y) for y in ys]
    return TrailCase(tuple(terms), tuple(_counting([*ys, *terms, _X])))


def many_moved(length: int) -> TrailCase:
    """As `many_completed`, but nothing else has a value."""
    return many_completed(length)._replace(steps=((_X, Rational(0)),))


def wide_application(length: int, is_complete: bool) -> TrailCase:
    """w(y1, y2, …), with y1 assigned last. Unless `is_complete`, the last one is unassigned."""
    first, *others = _reals("y", length)
    term = Function("w", (REAL,) * length, REAL)(first, *others)
    assigned = others if is_complete else others[:-1]
    return TrailCase((term,), tuple(_counting([*assigned, term, first])))


def wide_pair(length: int, is_clash: bool) -> TrailCase:
    """w(y1, y2, …) and w(z1, z2, …) differ. So do their last arguments, unless it is a clash."""
    w, ys, zs = Function("w", (REAL,) * length, REAL), _reals("y", length), _reals("z", length)
    steps = _counting(ys) + _counting(zs)
    if not is_clash:
        steps[-1] = zs[-1], Rational(-1)
    return TrailCase((w(*ys), w(*zs)), (*steps, *_counting([w(*ys), w(*zs)])))


def many_levels(length: int) -> TrailCase:
    """f(y1), f(y2) and so on, each completed on a level of its own."""
    ys = _reals("y", length)
    steps = [(term, Rational(index)) for index, y in enumerate(ys) for term in (y, _F(y))]
    return TrailCase(tuple(_F(y) for y in ys), tuple(steps))


def clash_in_a_long_table(length: int, position: int) -> TrailCase:
    """After `many_levels`, f(x) disagrees with the entry at that position."""
    terms, steps, *_ = many_levels(length)
    return TrailCase((*terms, _F(_X)), (*steps, (_X, Rational(position)), (_F(_X), Rational(-1))))


def many_new_entries(length: int) -> TrailCase:
    """good(y1), good(y2) and so on are implied on one level. The last disagrees with good(x)."""
    ys = _reals("y", length - 1)
    truths: Steps = [*((_GOOD(y), True) for y in ys), (_GOOD(_X), False)]
    steps = (*_counting(ys), (_X, Rational(len(ys) - 1)), *truths)
    return TrailCase(tuple(term for term, _ in truths), steps)


def old_equation(length: int) -> TrailCase:
    """An equation whose sides are assigned with `length` levels before them, and as many after."""
    a, b = Consts("a b", U)
    before, after = (_counting(_reals(letter, length)) for letter in "yz")
    return TrailCase((Eq(a, b),), (*before, (a, 0), (b, 0), *after))
