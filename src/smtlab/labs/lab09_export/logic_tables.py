"""Tables of logics, for lab 09. The minimal ones are planted, and the others derived."""

from __future__ import annotations

from collections.abc import Iterable
from random import Random
from typing import NamedTuple

from ...course.checking.judge import Family
from ...smtlib import logics
from ...terms.sorts import ARRAYS, BITS, DATATYPES, FLOATS, STRINGS
from ...views.logics import USUAL
from ..shared.long_inputs import at_each_end, decisive_at

Features = frozenset[str]
# For each feature: declarations, and an assertion over the integers that needs it.
ASSERTION_NEEDING = {
    logics.INTEGERS: ("(declare-const x Int)\n(declare-const y Int)", "(< x y)"),
    logics.FUNCTIONS: ("(declare-fun f (Int) Int)", "(< (f x) y)"),
    ARRAYS: ("(declare-const a (Array Int Int))", "(< (select a x) y)"),
    logics.DIFFERENCES: ("", "(< (- x y) 1)"),
    logics.OFFSETS: ("", "(< (+ x 1) y)"),
    logics.SUMS: ("", "(< (+ x y) 1)"),
    logics.LARGE: ("", "(< (* 2 (ite (< x y) x y)) y)"),
    logics.NONLINEAR: ("", "(< (* x y) y)"),
}
_NEVER_NEEDED = (BITS, DATATYPES, FLOATS, STRINGS, logics.REALS, logics.QUANTIFIERS)
_INTEGERS = frozenset([logics.INTEGERS])


class LogicChoice(NamedTuple):
    """The features that a script needs, those that each logic admits, and the right answer."""

    needs: Features
    table: dict[str, Features]
    minimal: tuple[str, ...]

    def among(self, names: Iterable[str]) -> LogicChoice:
        """The choice among these logics. Each that suffices must keep a minimal one below it."""
        table = {name: self.table[name] for name in names}
        return LogicChoice(self.needs, table, tuple(name for name in self.minimal if name in table))


def _of_standard_logics(needs: Iterable[str], minimal: str, names: str = USUAL) -> LogicChoice:
    table = {name: logics.admitted(name) or frozenset() for name in names.split()}
    return LogicChoice(frozenset(needs), table, tuple(minimal.split()))


_TWINS = "QF_UFDTLIA QF_DTUFLIA"
STANDARD_CHOICES = (
    _of_standard_logics([logics.INTEGERS, logics.SUMS], "QF_LIA"),
    _of_standard_logics([logics.INTEGERS, logics.FUNCTIONS], "QF_UFIDL"),
    _of_standard_logics([logics.INTEGERS, logics.OFFSETS], "QF_LIA QF_UFIDL"),
    _of_standard_logics([logics.INTEGERS, logics.LARGE], "QF_NIA QF_ALIA"),
    _of_standard_logics([logics.INTEGERS, logics.DIFFERENCES], "QF_IDL"),
    _of_standard_logics([logics.INTEGERS, ARRAYS, logics.NONLINEAR], "QF_AUFNIA"),
    _of_standard_logics([logics.INTEGERS, ARRAYS], "", "QF_UF QF_LIA"),
)
CORNER_CASES = (
    _of_standard_logics([], "QF_IDL QF_UF"),
    _of_standard_logics(_INTEGERS, _TWINS, _TWINS),
    _of_standard_logics([], "", ""),
)


def random_choice(rng: Random, has_twins: bool) -> LogicChoice:
    needs = _INTEGERS.union(rng.sample(list(ASSERTION_NEEDING)[1:], rng.randint(0, 2)))
    spare = rng.sample(_NEVER_NEEDED, len(_NEVER_NEEDED))
    # Each minimal logic has a feature that no other has, so none is below another.
    private, common = spare[: rng.randint(0, 3)], spare[3:]
    lowest = [needs.union([own], rng.sample(common, rng.randint(0, 2))) for own in private]
    lowest = lowest or [needs]
    if has_twins:
        lowest.append(rng.choice(lowest))
    able = list(lowest)
    for _ in range(rng.randint(0, 5)):
        below = rng.choice(able)
        further = [feature for feature in (*spare, *ASSERTION_NEEDING) if feature not in below]
        if further:
            able.append(below | {rng.choice(further)})
    unable = [rng.choice(able) - {rng.choice(sorted(needs))} for _ in range(rng.randint(0, 3))]
    every = [*able, *unable]
    order = rng.sample(range(len(every)), len(every))
    names = {at: f"L{number}" for number, at in enumerate(order, start=1)}
    minimal = tuple(name for at, name in names.items() if at < len(lowest))
    return LogicChoice(needs, {name: every[at] for at, name in names.items()}, minimal)


def _side_by_side(length: int) -> LogicChoice:
    table = {f"L{n}": _INTEGERS | {f"f{n}"} for n in range(1, length + 1)}
    return LogicChoice(_INTEGERS, table, tuple(table))


def _one_below_all(is_last: bool, length: int) -> LogicChoice:
    others = list(_side_by_side(length).table.items())
    return LogicChoice(_INTEGERS, dict(decisive_at(is_last, ("L0", _INTEGERS), others)), ("L0",))


_SIDE_BY_SIDE = "needs: integers. L1 admits integers and f1, L2 integers and f2, …, up to L{n}."


LONG_INPUTS = (
    Family(_side_by_side, _SIDE_BY_SIDE),
    *at_each_end(_one_below_all, _SIDE_BY_SIDE + " L0 admits just integers, and comes {place}."),
)
