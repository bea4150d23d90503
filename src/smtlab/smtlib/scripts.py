"""A whole script as statements. Nothing is solved, and no definition is expanded."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import compress
from typing import Any, NamedTuple

from ..base.errors import PlainError
from ..terms.sorts import BOOL, REAL
from ..terms.statements import Command, Define, Definition, Label, Statement
from ..terms.terms import Term
from ..terms.theory_terms import Labelled
from ..terms.walk import subterms
from . import sexpr
from .commands import Commands, keyword_of
from .sexpr import SExpr, Word, group, symbol, write
from .source import ScriptError, Source

CHECKS = ("check-sat", "check-sat-assuming")
_INTEGERS = re.compile(r"(?<![^\s()])(Int|to_int|to_real|is_int|div|mod|divisible)(?![^\s()])")
_SKIPPED = re.compile(r'"[^"]*"|\|[^|]*\||;[^\n]*')


class Place(NamedTuple):
    source: Source
    offset: int

    def error(self, message: str, hint: str = "") -> ScriptError:
        return ScriptError(message, self.offset, hint).within(self.source)

    def __str__(self) -> str:
        return self.source.locate(self.offset)[0]


class Script:
    """Statements in order, and where each one stands. `offsets` may know that of a formula.

    `z3_spellings` has the offset of the first use of each. The statements are standard.
    """

    def __init__(self) -> None:
        self.statements: list[Statement] = []
        self.places: list[Place] = []
        self.offsets: dict[Term, int] = {}
        self.z3_spellings: dict[str, int] = {}

    def add(self, statement: Statement, place: Place) -> None:
        self.statements.append(statement)
        self.places.append(place)

    def __iter__(self) -> Iterator[tuple[Statement, Place]]:
        return zip(self.statements, self.places, strict=True)

    def commands(self, *names: str) -> list[Command]:
        return [s for s in self.statements if isinstance(s, Command) and s.name in names]


def terms_of(statement: Statement) -> Sequence[Term]:
    if isinstance(statement, Define):
        return [definition.body for definition in statement.group]
    return statement.terms if isinstance(statement, Command) else ()


def _with_definitions(statement: Statement, labels: list[Labelled]) -> list[Statement]:
    """A definition for each label, then the statement. An assertion keeps its own label."""
    roots, kept = terms_of(statement), list[Labelled]()
    top = roots[0] if isinstance(statement, Command) else None
    while labels and labels[-1] is top:
        kept.insert(0, labels.pop())
        top = kept[0].args[0]
    moved, done = dict[Term, Term]((own, own.label) for own in labels), dict[Term, Term]()
    for term in subterms([*labels, *roots]):
        done[term] = moved[term] if term in moved else term.with_args([done[a] for a in term.args])
    made = [Definition(own.label, (), own.sort, done[own.args[0]]) for own in labels]
    before: list[Statement] = [Define([definition]) for definition in made]
    before += [Label(own.label, done[own.args[0]]) for own in kept]
    if isinstance(statement, Command):
        return [*before, statement._replace(terms=[done[root] for root in roots])]
    assert isinstance(statement, Define)
    group = [own._replace(body=done[own.body]) for own in statement.group]
    return [Define([*made, *group], True)] if statement.is_recursive else [*before, Define(group)]


class Reader(Commands):
    """`signature` is as the commands so far leave it. `rest` is what follows an `exit`."""

    def __init__(self, source: Source) -> None:
        self.source, self.script, self._offset = source, Script(), 0
        self.text = "".join(source)
        self.rest = sexpr.read([self.text])
        super().__init__()

    def _start(self) -> None:
        super()._start()
        self.parser.labels, self.parser.is_standardising = [], True
        self.parser.offsets = self.script.offsets
        self.parser.z3_spellings = self.script.z3_spellings
        self.is_global = False

    def __iter__(self) -> Iterator[Statement]:
        """Read the commands one by one, and yield the last statement of each."""
        for command in self.rest:
            try:
                if isinstance(command, ScriptError):
                    raise command
                self._offset = command.offset
                self.dispatch(command)
            except ScriptError as error:
                raise error.within(self.source) from None
            except PlainError as error:
                raise Place(self.source, self._offset).error(str(error)) from None
            yield self.script.statements[-1]
            if command.head == "exit":  # type: ignore[union-attr]
                return

    def _meaning(self, definition: Definition) -> Any:
        return definition.symbol

    def _declared(self, statement: Statement) -> None:
        place, labels = Place(self.source, self._offset), self.parser.labels
        # cvc5 reads no label inside a `let`, a binder or a definition.
        if labels and (self.parser.has_enclosed_label or isinstance(statement, Define)):
            statements = _with_definitions(statement, labels)
        else:
            statements = [*(Label(own.label, own.args[0]) for own in labels or ()), statement]
        self.parser.labels, self.parser.has_enclosed_label = [], False
        for own in statements:
            self.script.add(own, place)

    def _other(self, name: str, arguments: Sequence[SExpr]) -> None:
        words = list(map(write, arguments))
        if name == "echo" and not words[0].startswith('"'):
            raise ScriptError("expected text between straight double quotes", arguments[0].offset)
        if name != "echo" and arguments:
            keyword_of(arguments[0])
        if name == "set-option" and words[0] == ":global-declarations":
            self.is_global = words[1:] == ["true"]
        self._declared(Command(name, words=words))

    def _set_logic(self, name: SExpr) -> None:
        logic = symbol(name, "a logic's name, such as QF_IDL")
        # In a logic without integers, 3 is a real, unless the script uses them all the same.
        is_real = logic.endswith(("LRA", "NRA", "RDL"))
        if is_real and not _INTEGERS.search(_SKIPPED.sub(" ", self.text)):
            self.parser.numerals = REAL
        self._declared(Command("set-logic", words=[logic]))

    def _assert(self, where: SExpr) -> None:
        self._declared(Command("assert", [self._term(where, BOOL, "assert")]))

    def _check_sat_assuming(self, literals: SExpr) -> None:
        items = group(literals, "a list of literals, as in (p (not q))")
        terms = [self._term(item, BOOL, "an assumption") for item in items]
        self._declared(Command("check-sat-assuming", terms))

    def _get_value(self, terms: SExpr) -> None:
        if isinstance(terms, Word) or not terms:
            raise ScriptError("expected a list of terms, as in (get-value (x y))", terms.offset)
        self._declared(Command("get-value", [self.parser.parse(item) for item in terms]))

    def _push(self, count: SExpr | None = None) -> None:
        self._declared(Command("push", words=[str(self._open_scopes(count, 0))]))

    def _pop(self, count: SExpr | None = None) -> None:
        levels, scope = self._close_scopes(count)
        if scope and not self.is_global:
            self.signature.forget(scope.mark)
        self._declared(Command("pop", words=[str(levels)]))

    def _reset_assertions(self) -> None:
        self._close_all_scopes()
        if not self.is_global:
            self.signature.forget(0)
        self._declared(Command("reset-assertions"))

    def _reset(self) -> None:
        self._start()
        self._declared(Command("reset"))


def read(source: Source) -> Script:
    reader = Reader(source)
    for _ in reader:
        pass
    return reader.script


class Scopes:
    """Follows a script's statements. `live` are those in force: names, definitions, assertions."""

    def __init__(self) -> None:
        self.live: list[tuple[Statement, Place]] = []
        self._level, self._is_global = 0, False
        self._levels: list[int] = []

    def follow(self, statement: Statement, place: Place) -> list[Statement]:
        """Returns the statements that this one takes back."""
        if not isinstance(statement, Command) or statement.name == "assert":
            self.live.append((statement, place))
            self._levels.append(self._level)
            return []
        name, _, words = statement
        if name == "set-option" and words[0] == ":global-declarations":
            self._is_global = words[-1] == "true"
        if name == "push":
            self._level += int(words[0])
        if name not in ("pop", "reset", "reset-assertions"):
            return []
        self._level = self._level - int(words[0]) if name == "pop" else 0
        self._is_global &= name != "reset"
        start = bisect_right(self._levels, self._level) if name == "pop" else 0
        tail = self.live[start:]
        stays = [self._is_global and not isinstance(own, Command) for own, _ in tail]
        self.live[start:] = compress(tail, stays)
        self._levels[start:] = [self._level] * sum(stays)
        return [own for (own, _), is_kept in zip(tail, stays, strict=True) if not is_kept]
