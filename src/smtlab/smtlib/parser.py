"""S-expressions to typed terms."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from functools import reduce
from itertools import pairwise
from typing import cast

from ..logic import terms as t
from ..logic.errors import SortError
from ..logic.names import RESERVED, read_digits
from ..logic.sorts import BOOL, REAL
from ..logic.terms import Function, Operator, Term, Var
from ..logic.text import brief, counted
from ..logic.walk import Recursion, run, substitute, variables
from . import sexpr
from .sexpr import Group, SExpr, Word, group, symbol
from .signature import Macro, Signature, unknown
from .source import ScriptError, Source

_NUMBER = re.compile(r"(-?)([0-9]+)(?:\.([0-9]+))?")

Build = Callable[[list[Term]], Term]


def _left(operator: type[Operator]) -> Build:
    return lambda args: reduce(operator, args)


def _chain(operator: type[Operator]) -> Build:
    return lambda args: t.And([operator(a, b) for a, b in pairwise(args)])


# How the binary operators take more than two arguments.
_MANY: dict[str, Build] = {
    **{op.symbol: _left(op) for op in (t.Sub, t.Div, t.Quotient, t.Xor)},
    **{op.symbol: _chain(op) for op in (t.Eq, t.Le, t.Lt, t.Ge, t.Gt)},
    "=>": lambda args: reduce(lambda rest, first: t.Implies(first, rest), reversed(args)),
}


def _number(text: str) -> Term | None:
    match = _NUMBER.fullmatch(text)
    if match is None:
        return None
    sign, whole, decimals = match.groups("")
    value = read_digits(whole + decimals) * (-1 if sign else 1)
    if not decimals:
        return t.Num(value)
    from fractions import Fraction

    return t.Num(Fraction(value, 10 ** len(decimals)), REAL)


class TermParser:
    """Reads terms over a signature. `offsets` remembers where each formula was last written."""

    def __init__(self, signature: Signature) -> None:
        self.signature = signature
        self.offsets: dict[Term, int] = {}
        self._local: dict[str, list[Term]] = {}
        self._open: set[Term] = set()
        self._numbers: dict[str, Term] = {}

    def parse(self, where: SExpr, parameters: Iterable[Var] = ()) -> Term:
        self._local = {var.name: [var] for var in parameters}
        self._open = {stack[0] for stack in self._local.values()}
        return run(self._term(where))

    def parameters(self, where: SExpr) -> tuple[Var, ...]:
        """Fresh variables for `((name sort) ...)`."""
        pairs = self._pairs(where, "(name sort)")
        return tuple(Var.fresh(name, self.signature.sort(sort)) for name, sort in pairs.items())

    @staticmethod
    def _pairs(where: SExpr, form: str) -> dict[str, SExpr]:
        pairs: dict[str, SExpr] = {}
        for item in group(where, f"a list ({form} ...)"):
            key, value = group(item, f"{form}, in brackets of its own", 2)
            name = symbol(key, "a name")
            if name in pairs:
                raise ScriptError(f"{brief(name)} is bound twice", key.offset)
            pairs[name] = value
        return pairs

    def _term(self, where: SExpr) -> Recursion[Term]:
        if isinstance(where, Word):
            return self._word(where)
        result: Term
        match where.head:
            case "let":
                return cast(
                    Term, (yield self._let(group(where, "(let ((name term) ...) term)", 3)))
                )
            case "!" if len(where) > 2:
                return cast(Term, (yield self._annotated(where)))
            case "forall" | "exists":
                result = yield self._quantified(group(where, f"({where.head} (...) term)", 3))
            case "as":
                result = self._ascribed(group(where, "(as name sort)", 3))
            case _:
                head = self._head(where)
                args: list[Term] = []
                for item in where[1:]:
                    args.append(
                        self._word(item) if type(item) is Word else (yield self._term(item))
                    )
                result = self._apply(head, args, where)
        if result.sort == BOOL:
            self.offsets[result] = where.offset
        return result

    def _word(self, word: Word) -> Term:
        if (known := self._numbers.get(word.text)) is not None:
            return known
        name = word.name
        if word.is_symbol:
            if local := self._local.get(name):
                return local[-1]
            meaning = self.signature.symbols.get(name)
            if isinstance(meaning, Var):
                return meaning
            if isinstance(meaning, Macro) and not meaning.parameters:
                return meaning.body
            if meaning is not None or name in Operator.by_symbol:
                hint = f"The operator comes first, inside the bracket: ({brief(name)} a b)."
                raise ScriptError(f"{brief(name)} needs arguments", word.offset, hint)
        number = _number(word.text)
        if number is not None:
            if not word.is_symbol:
                self._numbers[word.text] = number
            return number
        hint = f"Declare it first, as in (declare-const {brief(word.text, 40)} Int)."
        raise unknown("name", word, self._names(), hint if word.is_symbol else "")

    def _names(self) -> list[str]:
        return [*(name for name, stack in self._local.items() if stack), *self.signature.symbols]

    def _head(self, where: Group) -> Word:
        """The operator of an application, checked before its arguments are."""
        if not where:
            raise ScriptError("expected a term, but these brackets are empty", where.offset)
        head = where[0]
        if type(head) is Word and head.text in Operator.by_symbol and head.text not in self._local:
            return head
        named = where if where.head == "_" else head
        if isinstance(named, Group) and named.head in ("_", "as") and len(named) > 1:
            symbol(named[1], "a name")
            assert isinstance(named[1], Word)
            raise unknown("indexed or qualified operator", named[1], [])
        if isinstance(head, Group):
            hint = "The operator comes first, as in (<= (- y x) 3). Is there one bracket too many?"
            raise ScriptError("expected an operator", head.offset, hint)
        local = self._local.get(head.name)
        if head.name in Operator.by_symbol and not local:
            return head
        meaning = self.signature.symbols.get(head.name) if head.is_symbol else None
        constant = isinstance(meaning, Var) or (
            isinstance(meaning, Macro) and not meaning.parameters
        )
        if local or constant or _number(head.text) is not None:
            hint = "The operator comes first, as in (<= x y). A lone name has no brackets."
            raise ScriptError(f"{brief(head.text)} is not a function", head.offset, hint)
        if meaning is not None:
            return head
        if (head.text in RESERVED and "-" in head.text) or head.text == "assert":
            hint = "Is a closing bracket missing before it?"
            raise ScriptError(f"the command {head.text} stands inside a term", head.offset, hint)
        raise unknown("function", head, [*self._names(), *Operator.by_symbol, "let"])

    def _apply(self, head: Word, args: list[Term], where: Group) -> Term:
        name = head.name
        meaning = self.signature.symbols.get(name)
        try:
            if isinstance(meaning, Function):
                return meaning(*args)
            if isinstance(meaning, Macro):
                sorts = tuple(parameter.sort for parameter in meaning.parameters)
                fitted = Function(name, sorts, meaning.body.sort)(*args).args
                return substitute(meaning.body, dict(zip(meaning.parameters, fitted, strict=True)))
            if name == "-" and len(args) == 1:
                return t.Neg(*args)
            if len(args) > 2 and name in _MANY:
                return _MANY[name](args)
            return Operator.by_symbol[name](*args)
        except SortError as error:
            exact = error.argument is not None and not (len(args) > 2 and name in _MANY)
            culprit = where[(error.argument or 0) + 1] if exact else where
            raise ScriptError(str(error), culprit.offset) from None

    def _under(self, bindings: dict[str, Term], body: SExpr) -> Recursion[Term]:
        for name, value in bindings.items():
            self._local.setdefault(name, []).append(value)
        result: Term = yield self._term(body)
        for name in bindings:
            self._local[name].pop()
        return result

    def _let(self, where: Group) -> Recursion[Term]:
        # All values are read before any name is bound: `let` binds in parallel.
        bindings: dict[str, Term] = {}
        for name, value in self._pairs(where[1], "(name term)").items():
            bindings[name] = yield self._term(value)
        result: Term = yield self._under(bindings, where[2])
        return result

    def _quantified(self, where: Group) -> Recursion[Term]:
        bound = self.parameters(where[1])
        self._open.update(bound)
        body = yield self._under({var.name: var for var in bound}, where[2])
        self._open.difference_update(bound)
        if body.sort != BOOL:
            raise ScriptError(f"{where.head} needs Bool here, not {body.sort}", where[2].offset)
        return t.Quantifier(where.head, bound, body)

    def _ascribed(self, where: Group) -> Term:
        if not isinstance(where[1], Word):
            raise ScriptError("expected (as name sort)", where.offset)
        term, sort = self._word(where[1]), self.signature.sort(where[2])
        if term.sort != sort:
            raise ScriptError(f"{term!r:.60} is {term.sort}, not {sort}", where.offset)
        return term

    def _annotated(self, where: Group) -> Recursion[Term]:
        term: Term = yield self._term(where[1])
        if not (isinstance(where[2], Word) and where[2].text.startswith(":")):
            raise ScriptError("expected an attribute, such as :named", where[2].offset)
        for label in labels(where):
            if self._open and self._open.intersection(variables(term)):
                raise ScriptError("a named term cannot use a bound variable", label.offset)
            self.signature.add(label, Macro((), term, is_label=True))
        return term


def labels(annotated: Group) -> list[SExpr]:
    """What follows each `:named` in `(! term ...)`."""
    found = []
    for index, item in enumerate(annotated[2:], start=2):
        if isinstance(item, Word) and item.text == ":named":
            if index + 1 == len(annotated):
                raise ScriptError("expected a name after :named", item.offset)
            found.append(annotated[index + 1])
    return found


def parse(text: str, *declared: Var) -> Term:
    """One term in SMT-LIB's syntax. Names that are not among `declared` are integer variables."""
    source = Source.of_text(text)
    signature = Signature()
    signature.symbols.update({var.name: var for var in (t.ZERO, *declared)})
    try:
        found = []
        for item in sexpr.read(source):
            if isinstance(item, ScriptError):
                raise item
            found.append(item)
        if len(found) != 1:
            hint = "The operator comes first, inside a bracket: (<= (- y x) 3)."
            offset = found[1].offset if found else 0
            raise ScriptError(f"expected one term, not {counted(len(found), 'term')}", offset, hint)
        stack = list(found)
        while stack:
            part = stack.pop()
            if isinstance(part, Group):
                named = part.head == "!"
                stack += part[1:2] if named else part[1:] if part.head else part
            elif re.match(r"\||[^\W\d]", part.text) and part.name not in Operator.by_symbol:
                signature.symbols.setdefault(part.name, Var(part.name))
        return TermParser(signature).parse(found[0])
    except ScriptError as error:
        raise error.within(source) from None
