"""What each SMT-LIB command does."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from .. import __version__
from ..logic.errors import SortError
from ..logic.names import quote
from ..logic.sorts import BOOL, Sort
from ..logic.terms import Function, Term, Var, as_sort
from ..logic.text import counted
from ..smtlib import advice, printer
from ..smtlib.parser import TermParser, labels
from ..smtlib.sexpr import Group, SExpr, Word, group, numeral, symbol, write
from ..smtlib.signature import Macro, Signature, SortMacro, placeholders, unknown
from ..smtlib.source import ScriptError
from .api import Solver
from .options import Options

Handler = TypeVar("Handler", bound=Callable[..., "str | None"])

_INFO = {
    ":authors": '"The smtlab authors"',
    ":error-behavior": "continued-execution",
    ":name": '"smtlab"',
    ":version": f'"{__version__}"',
}
_MOST_SORT_PARAMETERS = 100


class _Command(NamedTuple):
    form: str
    least: int
    most: int
    handler: Callable[..., str | None]


_COMMANDS: dict[str, _Command] = {}


def _command(form: str, optional: int = 0) -> Callable[[Handler], Handler]:
    """Register a handler. It takes the command's arguments, and returns a reply or None."""

    def register(handler: Handler) -> Handler:
        most = handler.__code__.co_argcount - 1
        _COMMANDS[form[1:-1].split()[0]] = _Command(form, most - optional, most, handler)
        return handler

    return register


def _keyword(where: SExpr) -> str:
    if isinstance(where, Word) and where.text.startswith(":"):
        return where.text
    raise ScriptError("expected a keyword, which starts with a colon", where.offset)


def _listed(items: list[str]) -> str:
    return f"({' '.join(items)})"


def _surplus_hint(command: Group, culprit: SExpr) -> str:
    if culprit is command:
        return ""
    if isinstance(culprit, Group) and culprit.head in _COMMANDS:
        return "Is a ) missing before this?"
    one_term = "An assertion is one term with its operator first, as in (assert (< x y))."
    return one_term if command.head == "assert" else ""


class _Scope(NamedTuple):
    """What to return to when the solver's level drops to `level` or below."""

    level: int
    mark: int
    assertions: int


class Interpreter:
    """The state of a script: its names, options and assertions."""

    def __init__(self, solver: Solver) -> None:
        self.solver = solver
        self.has_exited = False
        self.status: str | None = None
        self._reset()

    def execute(self, command: SExpr) -> str | None:
        """The reply to one command, if it has one. A command that fails changes nothing."""
        if not isinstance(command, Group) or not command.head:
            word = command.text if isinstance(command, Word) else ""
            hint = (
                advice.suggest(word, []) or "A command is in brackets, and a comment starts with ;"
            )
            raise ScriptError("expected a command, such as (assert ...)", command.offset, hint)
        head, *arguments = command
        assert isinstance(head, Word)
        if head.text not in _COMMANDS:
            raise unknown(
                "command", head, list(_COMMANDS), "To state a formula, write (assert ...)."
            )
        form, least, most, handler = _COMMANDS[head.text]
        if not least <= len(arguments) <= most:
            culprit = arguments[most] if len(arguments) > most else command
            message = f"expected {form}, but got {counted(len(arguments), 'argument')}"
            raise ScriptError(message, culprit.offset, _surplus_hint(command, culprit))
        signature, was_chatty = self.signature, self.options.is_on(":print-success")
        mark = signature.mark()
        try:
            reply = handler(self, *arguments)
        except BaseException:
            signature.forget(mark)
            raise
        chatty = self.options.is_on(":print-success") or (was_chatty and head.text == "reset")
        return "success" if reply is None and chatty else reply

    def _term(self, where: SExpr, sort: Sort, context: str, bound: tuple[Var, ...] = ()) -> Term:
        try:
            return as_sort(self.parser.parse(where, bound), sort, context)
        except SortError as error:
            raise ScriptError(str(error), where.offset) from None

    @_command("(set-logic NAME)")
    def _set_logic(self, name: SExpr) -> None:
        symbol(name, "a logic's name, such as QF_IDL")  # What a script contains is what counts.

    @_command("(set-option :KEYWORD VALUE)", optional=1)
    def _set_option(self, keyword: SExpr, value: SExpr | None = None) -> str | None:
        _keyword(keyword)
        return None if self.options.set(keyword, value) else "unsupported"

    @_command("(get-option :KEYWORD)")
    def _get_option(self, keyword: SExpr) -> str:
        return self.options.get(_keyword(keyword))

    @_command("(set-info :KEYWORD VALUE)", optional=1)
    def _set_info(self, keyword: SExpr, value: SExpr | None = None) -> None:
        if _keyword(keyword) == ":status":
            if not isinstance(value, Word) or value.name not in ("sat", "unsat", "unknown"):
                place = keyword if value is None else value
                raise ScriptError(":status is sat, unsat or unknown", place.offset)
            self.status = value.name

    @_command("(get-info :KEYWORD)")
    def _get_info(self, keyword: SExpr) -> str:
        match name := _keyword(keyword):
            case ":all-statistics":
                counts = self.solver.statistics.as_dict()
                return _listed([f":{key.replace('_', '-')} {n}" for key, n in counts.items()])
            case ":assertion-stack-levels":
                return f"({name} {self.solver.level})"
            case ":reason-unknown":
                reason = self.solver.reason_unknown
                if reason is None:
                    raise ScriptError("the last answer was not unknown", keyword.offset)
                return f"({name} {reason if reason.isalpha() else 'incomplete'})"
        return f"({name} {_INFO[name]})" if name in _INFO else "unsupported"

    @_command("(declare-sort NAME ARITY)", optional=1)
    def _declare_sort(self, name: SExpr, arity: SExpr | None = None) -> None:
        count = 0 if arity is None else numeral(arity, "the number of parameters")
        if count > _MOST_SORT_PARAMETERS:
            raise ScriptError(f"a sort has at most {_MOST_SORT_PARAMETERS} parameters", name.offset)
        parameters = placeholders(count)
        self.signature.add(name, SortMacro(parameters, Sort(symbol(name, "a name"), parameters)))

    @_command("(define-sort NAME (PARAMETER ...) SORT)")
    def _define_sort(self, name: SExpr, parameters: SExpr, body: SExpr) -> None:
        names = [symbol(item, "a name") for item in group(parameters, "a list of parameters")]
        local = dict(zip(names, placeholders(len(names)), strict=True))
        if len(local) < len(names):
            raise ScriptError("two parameters have the same name", parameters.offset)
        self.signature.add(name, SortMacro(tuple(local.values()), self.signature.sort(body, local)))

    @_command("(declare-const NAME SORT)")
    def _declare_const(self, name: SExpr, sort: SExpr) -> None:
        self.signature.add(name, Var(symbol(name, "a name"), self.signature.sort(sort)))

    @_command("(declare-fun NAME (SORT ...) SORT)")
    def _declare_fun(self, name: SExpr, domain: SExpr, sort: SExpr) -> None:
        sorts = tuple(self.signature.sort(item) for item in group(domain, "a list of sorts, or ()"))
        if sorts:
            function = Function(symbol(name, "a name"), sorts, self.signature.sort(sort))
            self.signature.add(name, function)
        else:
            self._declare_const(name, sort)

    @_command("(define-fun NAME ((PARAMETER SORT) ...) SORT TERM)")
    def _define_fun(self, name: SExpr, parameters: SExpr, sort: SExpr, body: SExpr) -> None:
        bound = self.parser.parameters(parameters)
        term = self._term(body, self.signature.sort(sort), symbol(name, "a name"), bound)
        self.signature.add(name, Macro(bound, term))

    @_command("(define-const NAME SORT TERM)")
    def _define_const(self, name: SExpr, sort: SExpr, body: SExpr) -> None:
        self._define_fun(name, Group(), sort, body)

    @_command("(assert TERM)")
    def _assert(self, where: SExpr) -> None:
        formula = self._term(where, BOOL, "assert")
        names = labels(where) if isinstance(where, Group) and where.head == "!" else []
        self.solver.add(formula, name=symbol(names[0], "a name") if names else None)
        self.asserted.append((formula, where))

    @_command("(push NUMERAL)", optional=1)
    def _push(self, count: SExpr | None = None) -> None:
        levels = 1 if count is None else numeral(count, "a number of scopes")
        if levels:
            self._scopes.append(
                _Scope(self.solver.level, self.signature.mark(), len(self.asserted))
            )
        self.solver.push(levels)

    @_command("(pop NUMERAL)", optional=1)
    def _pop(self, count: SExpr | None = None) -> None:
        levels = 1 if count is None else numeral(count, "a number of scopes")
        self.solver.pop(levels)
        if levels:
            while self._scopes[-1].level > self.solver.level:
                self._scopes.pop()
            self._return_to(self._scopes[-1])
            if self._scopes[-1].level == self.solver.level:
                self._scopes.pop()

    def _return_to(self, scope: _Scope) -> None:
        del self.asserted[scope.assertions :]
        if not self.options.is_on(":global-declarations"):
            self.signature.forget(scope.mark)

    @_command("(reset-assertions)")
    def _reset_assertions(self) -> None:
        self.solver.reset()
        self._scopes.clear()
        self._return_to(_Scope(0, 0, 0))

    @_command("(reset)")
    def _reset(self) -> None:
        self.solver.reset()
        self.options = Options()
        self.signature = Signature()
        self.parser = TermParser(self.signature)
        self.status = None
        self.asserted: list[tuple[Term, SExpr]] = []
        self._assumed: dict[Term, SExpr] = {}
        self._scopes: list[_Scope] = []

    @_command("(check-sat)")
    def _check_sat(self) -> str:
        return self._check_sat_assuming(Group())

    @_command("(check-sat-assuming (LITERAL ...))")
    def _check_sat_assuming(self, literals: SExpr) -> str:
        items = group(literals, "a list of literals, as in (p (not q))")
        self._assumed = {self._term(item, BOOL, "an assumption"): item for item in items}
        return self.solver.check(*self._assumed)

    @_command("(get-model)")
    def _get_model(self) -> str:
        declared = [m for m in self.signature.symbols.values() if isinstance(m, (Var, Function))]
        return printer.model(self.solver.model(), declared)

    @_command("(get-value (TERM ...))")
    def _get_value(self, terms: SExpr) -> str:
        items = group(terms, "a list of terms, as in (get-value (x y))")
        if not items:
            raise ScriptError("expected at least one term", terms.offset)
        parsed = [self.parser.parse(item) for item in items]
        model = self.solver.model()
        values = [printer.value(model.evaluate(term), term.sort) for term in parsed]
        return _listed([f"({write(item)} {v})" for item, v in zip(items, values, strict=True)])

    @_command("(get-assignment)")
    def _get_assignment(self) -> str:
        model = self.solver.model()
        return _listed(
            [
                f"({quote(name)} {printer.value(model.evaluate(meaning.body), BOOL)})"
                for name, meaning in self.signature.symbols.items()
                if isinstance(meaning, Macro) and meaning.is_label and meaning.body.sort == BOOL
            ]
        )

    @_command("(get-unsat-core)")
    def _get_unsat_core(self) -> str:
        return _listed([quote(name) for name in self.solver.unsat_core()])

    @_command("(get-unsat-assumptions)")
    def _get_unsat_assumptions(self) -> str:
        return _listed([write(self._assumed[term]) for term in self.solver.unsat_assumptions()])

    @_command("(get-assertions)")
    def _get_assertions(self) -> str:
        return _listed([write(where) for _, where in self.asserted])

    @_command("(get-proof)")
    def _get_proof(self) -> str:
        return "unsupported"

    @_command('(echo "TEXT")')
    def _echo(self, text: SExpr) -> str:
        if not (isinstance(text, Word) and text.text.startswith('"')):
            raise ScriptError("expected text between straight double quotes", text.offset)
        return text.text

    @_command("(exit)")
    def _exit(self) -> None:
        self.has_exited = True
