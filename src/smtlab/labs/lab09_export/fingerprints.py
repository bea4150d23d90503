"""Hashes of assertions that ignore names, and the bracketing of associative operators."""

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


class _Fingerprint(NamedTuple):
    """`own` is the term's hash. `row` is a rolling hash of its flattened arguments.

    `shift` is `_BASE` to the power of their number, with which two rows can be concatenated.
    """

    own: int
    row: int = 0
    shift: int = 1


class _Hasher:
    def __init__(self) -> None:
        # Declared names count by the order of their declarations, and bound ones by position.
        self.numbers: dict[str, int] = {}
        self._done: dict[tuple[Term, tuple[Var, ...]], _Fingerprint] = {}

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

    def of(self, term: Term, scope: tuple[Var, ...]) -> Recursion[_Fingerprint]:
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
                part = _Fingerprint(0, part.own, _BASE)
            row, shift = (row * part.shift + part.row) % _PRIME, shift * part.shift % _PRIME
        head = "label" if isinstance(term, Labelled) else self._head(term, scope)
        made = self._done[term, scope] = _Fingerprint(_digest(head, row), row, shift)
        return made


def fingerprints(script: Script) -> list[tuple[int, Statement]]:
    """Each statement that has terms, with their hash."""
    hasher, found, serial = _Hasher(), [], 0
    for statement in script.statements:
        for is_sort, _, name in introduced(statement):
            if not is_sort:
                hasher.numbers[name] = serial = serial + 1
        roots: list[tuple[Term, tuple[Var, ...]]] = []
        if isinstance(statement, Define):
            roots = [(own.body, own.parameters) for own in statement.group]
        elif isinstance(statement, Command):
            roots = [(term, ()) for term in statement.terms]
        if roots:
            found.append((_digest([run(hasher.of(*root)).own for root in roots]), statement))
    return found
