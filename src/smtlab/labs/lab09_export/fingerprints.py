"""Tells whether two scripts say the same, up to names and the bracketing of sums and the like."""

from __future__ import annotations

from hashlib import blake2b
from typing import Any, NamedTuple

from ...smtlib.printing.naming import introduced
from ...smtlib.scripts import Script
from ...terms import terms as t
from ...terms.statements import Command, Define, Statement
from ...terms.terms import Term, Var
from ...terms.theory_terms import Builtin, Labelled, Match
from ...terms.walk import Recursion, run

_PRIME, _BASE = 2**127 - 1, 3**77
_ASSOCIATIVE = (t.And, t.Or, t.Add, t.Mul)


def _digest(*parts: object) -> int:
    return int.from_bytes(blake2b(repr(parts).encode(), digest_size=16).digest(), "big")


class _Print(NamedTuple):
    """A row of terms is a numeral in `_BASE`, so it does not matter how the row was bracketed."""

    own: int
    row: int = 0
    shift: int = 1


class _Printer:
    def __init__(self) -> None:
        self.numbers: dict[str, int] = {}
        self._done: dict[tuple[Term, tuple[Var, ...]], _Print] = {}

    def _head(self, term: Term, scope: tuple[Var, ...]) -> Any:
        if isinstance(term, Var):
            return scope[::-1].index(term) if term in scope else ("free", self.numbers[term.name])
        if isinstance(term, (t.Apply, Builtin)):
            names = (term.function.name, *term.function.indices)
            return [self.numbers.get(name, name) if type(name) is str else name for name in names]
        if isinstance(term, t.Quantifier):
            return term.kind, len(term.variables)
        if isinstance(term, Match):
            return [self.numbers.get(name or "") for name, _ in term.cases]
        return type(term).__name__ if term.args else term.smtlib()

    def of(self, term: Term, scope: tuple[Var, ...]) -> Recursion[_Print]:
        if (term, scope) in self._done:
            return self._done[term, scope]
        scopes = [scope] * len(term.args)
        if isinstance(term, t.Quantifier):
            scopes = [scope + tuple(term.variables)] * len(term.args)
        elif isinstance(term, Match):
            scopes[1:] = [scope + tuple(bound) for _, bound in term.cases]
        row, shift = 0, 1
        for arg, inner in zip(term.args, scopes, strict=True):
            part = yield self.of(arg, inner)
            if type(arg) is not type(term) or not isinstance(term, _ASSOCIATIVE):
                part = _Print(0, part.own, _BASE)
            row, shift = (row * part.shift + part.row) % _PRIME, shift * part.shift % _PRIME
        head = "label" if isinstance(term, Labelled) else self._head(term, scope)
        made = self._done[term, scope] = _Print(_digest(head, row), row, shift)
        return made


def fingerprints(script: Script) -> list[tuple[int, Statement]]:
    """One for each statement that has terms."""
    printer, found, serial = _Printer(), [], 0
    for statement in script.statements:
        for is_sort, _, name in introduced(statement):
            if not is_sort:
                printer.numbers[name] = serial = serial + 1
        roots: list[tuple[Term, tuple[Var, ...]]] = []
        if isinstance(statement, Define):
            roots = [(own.body, own.parameters) for own in statement.group]
        elif isinstance(statement, Command):
            roots = [(term, ()) for term in statement.terms]
        if roots:
            found.append((_digest([run(printer.of(*root)).own for root in roots]), statement))
    return found
