"""Turns comparisons of nested `ite`s of numbers into Boolean formulas.

Model checkers write a program counter as `ite(c, 5, ite(d, 7, the counter before))`, and only ever
compare it with numbers. That needs no arithmetic. Lifting each comparison through each `ite` would
take their product in size. Here all comparisons share the condition under which a leaf is reached.
"""

from __future__ import annotations

from collections import Counter
from typing import TypeAlias

from ...terms.meaning import MEANING
from ...terms.terms import (
    FALSE,
    TRUE,
    Add,
    And,
    Eq,
    Ge,
    Gt,
    Ite,
    Le,
    Lt,
    Neg,
    Num,
    Number,
    Or,
    Term,
)
from ...terms.walk import Recursion, run, subterms
from ..ite_removal import negation
from .pipeline import Pass

_TURNED: dict[type[Term], type[Term]] = {Le: Ge, Ge: Le, Lt: Gt, Gt: Lt, Eq: Eq}
# A problem with fewer such `ite`s is left as it is, so that its pictures show what was written.
_FEWEST_ITES = 20

Shifted: TypeAlias = "tuple[Term | None, Number]"
"""An `ite` whose leaves are all numbers, plus a number. Without the `ite`, just the number."""


class IteCases(Pass):
    name = "ite cases"

    def __init__(self) -> None:
        self._shifted: dict[Term, Shifted] = {}
        self._result: dict[Term, Term] = {}
        self._uses = Counter[Term]()
        self._leaves: dict[Term, dict[Shifted, Term]] = {}
        self._comparisons: dict[tuple[type[Term], Term, Number], Term] = {}

    def simplified(self, assertions: list[Term]) -> list[Term]:
        terms = list(subterms(assertions))
        if sum(type(term) is Ite for term in terms) < _FEWEST_ITES:
            return assertions
        shifted, result = self._shifted, self._result
        for term in terms:
            if (found := self._as_shifted(term)) is not None:
                shifted[term] = found
        if sum(type(term) is Ite for term in shifted) < _FEWEST_ITES:
            return assertions
        self._uses.update(arg for term in terms for arg in term.args if arg in shifted)
        for term in terms:
            args = tuple([result[arg] for arg in term.args])
            result[term] = term if args == term.args else term.with_args(args)
            if type(term) in _TURNED and all(arg in shifted for arg in term.args):
                (left, a), (right, b) = (shifted[arg] for arg in term.args)
                if right is None:
                    result[term] = run(self._compared(type(term), left, b - a))
                elif left is None:
                    result[term] = run(self._compared(_TURNED[type(term)], right, a - b))
        return [result[assertion] for assertion in assertions]

    def _as_shifted(self, term: Term) -> Shifted | None:
        shifted = self._shifted
        if type(term) is Num:
            return None, term.value
        if type(term) is Ite:
            return (term, 0) if term.then in shifted and term.otherwise in shifted else None
        if type(term) not in (Add, Neg) or not all(arg in shifted for arg in term.args):
            return None
        ites = [ite for arg in term.args if (ite := shifted[arg][0]) is not None]
        total = sum(shifted[arg][1] for arg in term.args)
        if type(term) is Neg:
            return None if ites else (None, -total)
        return None if len(ites) > 1 else (ites[0] if ites else None, total)

    def _leaves_of(self, root: Term) -> dict[Shifted, Term]:
        """Each leaf with the condition for reaching it. An `ite` that is used again is a leaf."""
        if root not in self._leaves:
            paths: dict[Shifted, list[Term]] = {}
            pending: list[tuple[Term, Term]] = [(root, TRUE)]
            for ite, path in pending:
                condition = self._result[ite.args[0]]
                for test, branch in ((condition, ite.args[1]), (negation(condition), ite.args[2])):
                    if test is FALSE:
                        continue
                    longer = _both(path, test)
                    if type(branch) is Ite and self._uses[branch] == 1:
                        pending.append((branch, longer))
                    else:
                        paths.setdefault(self._shifted[branch], []).append(longer)
            self._leaves[root] = {leaf: _any(own) for leaf, own in paths.items()}
        return self._leaves[root]

    def _compared(self, op: type[Term], ite: Term | None, number: Number) -> Recursion[Term]:
        """A formula equivalent to `ite op number`. None stands for 0."""
        if ite is None:
            return TRUE if MEANING[op](0, number) else FALSE
        if (op, ite, number) not in self._comparisons:
            cases = []
            for (inner, offset), path in self._leaves_of(ite).items():
                if inner is not None:
                    cases.append(_both(path, (yield self._compared(op, inner, number - offset))))
                elif MEANING[op](offset, number):
                    cases.append(path)
            self._comparisons[op, ite, number] = _any(cases)
        return self._comparisons[op, ite, number]


def _both(a: Term, b: Term) -> Term:
    if FALSE in (a, b):
        return FALSE
    return a if b is TRUE else b if a is TRUE else And(a, b)


def _any(cases: list[Term]) -> Term:
    return TRUE if TRUE in cases else Or([case for case in cases if case is not FALSE])
