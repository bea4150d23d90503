"""The forms of SMT-LIB's commands, and those commands that declare, define and scope names."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, NamedTuple

from ..base.errors import PlainError, SortError
from ..terms.sorts import Sort, placeholders
from ..terms.statements import (
    Declare,
    DeclareDatatypes,
    DeclareSort,
    Define,
    DefineSort,
    Definition,
    Statement,
    symbol_for,
)
from ..terms.terms import TRUE, Term, Var, as_sort
from ..terms.text import counted
from .parser import TermParser
from .sexpr import Group, SExpr, Word, group, numeral, symbol, write
from .signature import MOST_SORT_PARAMETERS, Macro, Signature, SortMacro, sort_parameters, unknown
from .source import ScriptError

_DEFINITION = "NAME ((PARAMETER SORT) ...) SORT"
_BARE = """check-sat exit get-assertions get-assignment get-model get-proof get-unsat-assumptions
    get-unsat-core reset reset-assertions"""
# What follows each command's name, and the fewest and the most arguments that it takes.
FORMS = {
    **dict.fromkeys(_BARE.split(), ("", 0, 0)),
    "assert": ("TERM", 1, 1),
    "check-sat-assuming": ("(LITERAL ...)", 1, 1),
    "declare-const": ("NAME SORT", 2, 2),
    "declare-datatype": ("NAME (CONSTRUCTOR ...)", 2, 2),
    "declare-datatypes": ("((NAME ARITY) ...) ((CONSTRUCTOR ...) ...)", 2, 2),
    "declare-fun": ("NAME (SORT ...) SORT", 3, 3),
    "declare-sort": ("NAME ARITY", 1, 2),
    "define-const": ("NAME SORT TERM", 3, 3),
    "define-fun": (f"{_DEFINITION} TERM", 4, 4),
    "define-fun-rec": (f"{_DEFINITION} TERM", 4, 4),
    "define-funs-rec": (f"(({_DEFINITION}) ...) (TERM ...)", 2, 2),
    "define-sort": ("NAME (PARAMETER ...) SORT", 3, 3),
    "echo": ('"TEXT"', 1, 1),
    "get-info": (":KEYWORD", 1, 1),
    "get-option": (":KEYWORD", 1, 1),
    "get-value": ("(TERM ...)", 1, 1),
    "pop": ("NUMERAL", 0, 1),
    "push": ("NUMERAL", 0, 1),
    "set-info": (":KEYWORD VALUE", 1, 2),
    "set-logic": ("NAME", 1, 1),
    "set-option": (":KEYWORD VALUE", 1, 2),
}
# Z3's commands that have a standard equivalent. Options may follow the first argument.
Z3_FORMS = {"check-sat-using": "TACTIC", "eval": "TERM"}


def _is_keyword(where: SExpr) -> bool:
    return isinstance(where, Word) and where.text.startswith(":")


def keyword_of(where: SExpr) -> str:
    if _is_keyword(where):
        return write(where)
    raise ScriptError("expected a keyword, which starts with a colon", where.offset)


def _surplus_hint(command: Group, culprit: SExpr) -> str:
    if culprit is command:
        return ""
    if isinstance(culprit, Group) and culprit.head in FORMS:
        return "Is a ) missing before this?"
    one_term = "An assertion is one term with its operator first, as in (assert (< x y))."
    return one_term if command.head == "assert" else ""


class _Scope(NamedTuple):
    """What to return to when the level drops to `level` or below. `size` is a subclass's own."""

    level: int
    mark: int
    size: int


class Commands(ABC):
    """The command `a-b` is the method `_a_b`, which takes its arguments, or else `_other`."""

    def __init__(self) -> None:
        self._start()

    def _start(self) -> None:
        self.signature = Signature()
        self.parser = TermParser(self.signature)
        self.level = 0
        self._scopes: list[_Scope] = []

    @abstractmethod
    def _other(self, name: str, arguments: Sequence[SExpr]) -> Any: ...

    @abstractmethod
    def _declared(self, statement: Statement) -> None: ...

    def _meaning(self, definition: Definition) -> Any:
        return Macro(definition.parameters, definition.body)

    def _standard(self, command: Group) -> Group:
        """The command, or the standard one that stands for this one of Z3's."""
        head, *arguments = command
        if command.head == "check-sat" and arguments:
            if isinstance(arguments[0], Group) and arguments[0].head in FORMS:
                return command  # A bracket is missing.
            spelling, name, terms = "check-sat with arguments", "check-sat-assuming", arguments
        elif command.head not in Z3_FORMS:
            return command
        elif not arguments or not all(map(_is_keyword, arguments[1::2])):
            form = f"({command.head} {Z3_FORMS[command.head]})"
            raise ScriptError(f"expected {form}", command.offset)
        elif command.head == "eval":
            spelling, name, terms = "eval", "get-value", arguments[:1]
        else:  # A tactic says how to search, which has no bearing on the answer.
            spelling, name, terms = "check-sat-using", "check-sat", []
        self.parser.note_spelling(spelling, head)
        standard, listed = Group([Word(name, head.offset)]), Group(terms)
        standard.offset = listed.offset = command.offset
        if terms:
            standard.append(listed)
        return standard

    def dispatch(self, command: SExpr) -> Any:
        """Run one command. If it fails, whatever it declared is taken back."""
        if not isinstance(command, Group) or not command.head:
            from . import advice

            word = command.text if isinstance(command, Word) else ""
            usual = "A command is in brackets, and a comment starts with ;"
            hint = advice.suggest(word, []) or usual
            raise ScriptError("expected a command, such as (assert ...)", command.offset, hint)
        head, *arguments = command = self._standard(command)
        assert isinstance(head, Word)
        if head.text not in FORMS:
            raise unknown("command", head, list(FORMS), "To state a formula, write (assert ...).")
        rest, least, most = FORMS[head.text]
        if not least <= len(arguments) <= most:
            culprit = arguments[most] if len(arguments) > most else command
            form = f"{head.text} {rest}".strip()
            message = f"expected ({form}), but got {counted(len(arguments), 'argument')}"
            raise ScriptError(message, culprit.offset, _surplus_hint(command, culprit))
        signature, handler = self.signature, getattr(self, "_" + head.text.replace("-", "_"), None)
        mark = signature.mark()
        try:
            return handler(*arguments) if handler else self._other(head.text, arguments)
        except BaseException:
            signature.forget(mark)
            raise

    def _term(self, where: SExpr, sort: Sort, context: str, bound: tuple[Var, ...] = ()) -> Term:
        try:
            return as_sort(self.parser.parse(where, bound, sort), sort, context)
        except SortError as error:
            raise ScriptError(str(error), where.offset) from None

    def _open_scopes(self, count: SExpr | None, size: int) -> int:
        levels = 1 if count is None else numeral(count, "a number of scopes")
        if levels:
            self._scopes.append(_Scope(self.level, self.signature.mark(), size))
        self.level += levels
        return levels

    def _close_scopes(self, count: SExpr | None) -> tuple[int, _Scope | None]:
        levels = 1 if count is None else numeral(count, "a number of scopes")
        if levels > self.level:
            raise PlainError(f"cannot pop {levels}: the number of open scopes is {self.level}")
        if not levels:
            return 0, None
        self.level -= levels
        while self._scopes[-1].level > self.level:
            self._scopes.pop()
        scope = self._scopes[-1]
        if scope.level == self.level:
            self._scopes.pop()
        return levels, scope

    def _close_all_scopes(self) -> _Scope:
        self.level, self._scopes = 0, []
        return _Scope(0, 0, 0)

    def _declare_sort(self, name: SExpr, arity: SExpr | None = None) -> None:
        count = 0 if arity is None else numeral(arity, "the number of parameters")
        if count > MOST_SORT_PARAMETERS:
            raise ScriptError(f"a sort has at most {MOST_SORT_PARAMETERS} parameters", name.offset)
        sort = Sort(symbol(name, "a name"), placeholders(count))
        self.signature.add(name, SortMacro(sort.parameters, sort))
        self._declared(DeclareSort(sort.name, count))

    def _define_sort(self, name: SExpr, parameters: SExpr, body: SExpr) -> None:
        local = sort_parameters(parameters)
        sort = self.signature.sort(body, local)
        is_kept = self.parser.is_standardising
        self.signature.add(name, SortMacro(tuple(local.values()), sort, is_kept))
        self._declared(DefineSort(symbol(name, "a name"), tuple(local), sort))

    def _declare_datatype(self, name: SExpr, body: SExpr) -> None:
        from .datatypes import declare_one

        self._declared(DeclareDatatypes(declare_one(self.signature, name, body)))

    def _declare_datatypes(self, heads: SExpr, bodies: SExpr) -> None:
        from .datatypes import declare_group

        self._declared(DeclareDatatypes(declare_group(self.signature, heads, bodies)))

    def _declare_const(self, name: SExpr, sort: SExpr) -> None:
        self._declare_fun(name, Group(), sort)

    def _declare_fun(self, name: SExpr, domain: SExpr, sort: SExpr) -> None:
        sorts = tuple(map(self.signature.sort, [*group(domain, "a list of sorts, or ()"), sort]))
        declared = symbol_for(symbol(name, "a name"), sorts[:-1], sorts[-1])
        self.signature.add(name, declared)
        self._declared(Declare(declared, sorts))

    def heading(self, name: SExpr, parameters: SExpr, sort: SExpr) -> Definition:
        """A definition without its body."""
        bound, result = self.parser.parameters(parameters), self.signature.sort(sort)
        defined = symbol_for(symbol(name, "a name"), [var.sort for var in bound], result)
        return Definition(defined, bound, result, TRUE)

    def completed(self, heading: Definition, body: SExpr) -> Definition:
        term = self._term(body, heading.sort, heading.symbol.name, heading.parameters)
        return heading._replace(body=term)

    def _define_fun(self, name: SExpr, parameters: SExpr, sort: SExpr, body: SExpr) -> None:
        definition = self.completed(self.heading(name, parameters, sort), body)
        self.signature.add(name, self._meaning(definition))
        self._declared(Define([definition]))

    def _define_const(self, name: SExpr, sort: SExpr, body: SExpr) -> None:
        self._define_fun(name, Group(), sort, body)

    def _define_fun_rec(self, name: SExpr, parameters: SExpr, sort: SExpr, body: SExpr) -> None:
        self._define_funs_rec(Group([Group([name, parameters, sort])]), Group([body]))

    def _define_funs_rec(self, heads: SExpr, bodies: SExpr) -> None:
        written = [group(head, f"({_DEFINITION})", 3) for head in group(heads, "a list")]
        if not written:
            raise ScriptError("expected at least one function", heads.offset)
        terms = group(bodies, f"a list of {counted(len(written), 'term')}", len(written))
        headings = [self.heading(*head) for head in written]
        for head, heading in zip(written, headings, strict=True):
            self.signature.add(head[0], heading.symbol)
        self._declared(Define(list(map(self.completed, headings, terms)), is_recursive=True))
