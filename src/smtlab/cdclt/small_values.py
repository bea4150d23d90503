"""A theory that merely tries small values. It needs no exercise, and shows why they are needed."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..preprocess.differences import into_shapes
from ..sat.clauses import Literal
from ..terms.meaning import MEANING
from ..terms.terms import ZERO, Num, Sub, Term, Var
from ..terms.walk import subterms
from .theory import GiveUp, Theory

Values = dict[Var, int]


class _Test(NamedTuple):
    variables: tuple[Var, ...]
    size: int  # Of the number in the atom.
    holds: Callable[[Values], bool]


def _reader(side: Term) -> Callable[[Values], int]:
    match side:
        case Num(int(n)):
            return lambda _: n
        case Sub(Var() as y, Var() as x):
            return lambda values: values[y] - values[x]
    assert isinstance(side, Var)
    return lambda values: values[side]


class SmallValues(Theory):
    """Integer difference logic by trial and error. It gives up after `patience` tries in all.

    It is never wrong. If k variables have a solution at all, they have one within `reach` of 0,
    where `reach` adds up the k largest numbers in the constraints, each plus one.
    """

    def __init__(self, patience: int = 1_000_000) -> None:
        self._patience = self._tries_left = patience
        self._tests: dict[Literal, _Test] = {}
        self._values: Values = {}

    def preprocess(self, formulas: list[Term]) -> list[Term]:
        return into_shapes(formulas)

    def register(self, literal: Literal, atom: Term) -> None:
        self.teach(literal, atom)
        self.teach(-literal, atom, truth=False)

    def teach(self, literal: Literal, atom: Term, truth: bool = True) -> None:
        """Give a literal its meaning: that the atom has this truth value."""
        leaves = list(subterms([atom]))
        unknowns = tuple(term for term in leaves if isinstance(term, Var) and term is not ZERO)
        size = sum(abs(int(term.value)) for term in leaves if isinstance(term, Num))
        compare, (left, right) = MEANING[type(atom)], map(_reader, atom.args)
        self._tests[literal] = _Test(unknowns, size, lambda v: compare(left(v), right(v)) == truth)

    def check(self, literals: Sequence[Literal]) -> list[list[Literal]]:
        tests = [self._tests[literal] for literal in literals]
        self._values = {ZERO: 0}
        if not all(test.holds(self._values) for test in tests if not test.variables):
            return [list(literals)]
        on: dict[Var, list[_Test]] = {}
        for test in tests:
            for var in test.variables:
                on.setdefault(var, []).append(test)
        reach = sum(sorted((test.size + 1 for test in tests), reverse=True)[: len(on)])
        self._spend(2 * reach * len(on))
        nearby = sorted(range(-reach, reach + 1), key=lambda value: (abs(value), value < 0))
        candidates = {var: self._passing(var, nearby, on[var]) for var in on}
        return [] if self._extend(candidates, on) else [list(literals)]

    def model(self) -> Values:
        return self._values

    def _spend(self, tries: int) -> None:
        self._tries_left -= tries
        if self._tries_left < 0:
            raise GiveUp(f"trying small values gave up: it needs over {self._patience:,} tries")

    def _passing(self, var: Var, candidates: list[int], tests: list[_Test]) -> list[int]:
        """The candidates for `var` that pass each test whose other variable has a value."""
        values = self._values
        for test in tests:
            if all(other is var or other in values for other in test.variables):
                self._spend(len(candidates) + 1)
                passing = []
                for values[var] in candidates:
                    if test.holds(values):
                        passing.append(values[var])
                candidates = passing
        values.pop(var, None)
        return candidates

    def _extend(self, candidates: dict[Var, list[int]], on: dict[Var, list[_Test]]) -> bool:
        """Try each value of the variable that has the fewest, and go on with the others."""
        if not candidates:
            return True
        var = min(candidates, key=lambda other: len(candidates[other]))
        for value in candidates[var]:
            self._spend(len(candidates))
            if len(self._values) > 400:
                self._spend(self._patience)  # Give up before this recursion overflows the stack.
            self._values[var] = value
            rest = {other: left for other, left in candidates.items() if other is not var}
            for test in on[var]:
                for other in test.variables:
                    if other in rest:
                        rest[other] = self._passing(other, rest[other], [test])
            if self._extend(rest, on):
                return True
        self._values.pop(var, None)
        return False
