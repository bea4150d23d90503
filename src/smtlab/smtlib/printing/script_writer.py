"""Statements as a standard SMT-LIB script."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ...terms import terms as t
from ...terms.datatypes import Datatype
from ...terms.names import quote, write_digits
from ...terms.sorts import BOOL, INT, REAL, Aliased, Sort, instance, placeholders
from ...terms.statements import (
    Command,
    Declare,
    DeclareDatatypes,
    DeclareSort,
    Define,
    DefineSort,
    Definition,
    Statement,
)
from ...terms.terms import Term, Var
from ...terms.text import constant, number
from ...terms.theory_terms import CONSTRUCTOR, SELECTOR, TESTER, Builtin, Constant, Labelled, Match
from ...terms.walk import subterms
from ..scripts import Scopes, Script
from . import layout
from .naming import TAKEN, TAKEN_SORTS, Names, Reserved, introduced, legal
from .sugar import Printing
from .trees import Part, Shape, Symbol, tree_of


def decimal(value: t.Number, sort: Sort) -> str:
    """A real whose decimals end is written with them, since `(/ 1 2)` is read as a division."""
    below = value.denominator
    places = max(1, (below & -below).bit_length() - 1, below.bit_length() * 431 // 1000 + 1)
    if sort == INT or 10**places % below:
        return number(value, sort)
    digits = write_digits(abs(value.numerator) * 10**places // below).zfill(places + 1)
    text = f"{digits[:-places]}.{digits[-places:].rstrip('0') or '0'}"
    return f"(- {text})" if value < 0 else text


class Writer:
    def __init__(self, script: Script, parts: Printing) -> None:
        self._script, self._parts = script, parts
        wanted = {name for s in script.statements for _, _, name in introduced(s)}
        self._symbols, self._sorts = Names(TAKEN, wanted), Names(TAKEN_SORTS, wanted)
        self._aliases: dict[str, DefineSort] = {}
        self._reserved = Reserved()

    def sort(self, sort: Sort, local: Mapping[Sort, str] | None = None) -> str:
        head = None
        if isinstance(sort, Aliased) and (alias := self._aliases.get(sort.written.name)):
            given = zip(placeholders(len(alias.parameters)), sort.written.parameters, strict=False)
            if instance(alias.body, dict(given)) == sort:
                sort, head = sort.written, quote(self._sorts.given[alias.name])
        if head is None and (isinstance(sort.origin, str) or sort in (BOOL, INT, REAL)):
            head = repr(Sort(sort.name, (), sort.indices))
        elif head is None:
            head = local[sort] if local and sort in local else None
            head = head or quote(self._sorts.given[sort.origin or sort.name])
        inner = " ".join(self.sort(parameter, local) for parameter in sort.parameters)
        return f"({head} {inner})" if inner else head

    def _member(self, sort: Sort, role: str, name: str) -> str:
        return self._symbols.given[sort.origin, role, name]

    def _variable(self, var: Var) -> Symbol:
        if var in self._symbols.given:
            return Symbol(self._symbols.given[var])
        return Symbol(legal(var.name), var, self.sort(var.sort))

    def _builtin(self, term: Builtin) -> str | Symbol:
        name, indices = term.function.name, term.function.indices
        if term.role == SELECTOR:
            return Symbol(self._member(term.args[0].sort, SELECTOR, name))
        if term.role == TESTER:
            return f"(_ is {quote(self._member(term.args[0].sort, CONSTRUCTOR, indices[0]))})"
        if term.role == CONSTRUCTOR:
            name = quote(self._member(term.sort, CONSTRUCTOR, name))
        if term.is_ambiguous:
            return f"(as {name} {self.sort(term.sort)})"
        return f"(_ {name} {' '.join(map(str, indices))})" if indices else name

    def _cases(self, term: Match) -> Iterator[Shape]:
        for (own, bound), body in zip(term.cases, term.args[1:], strict=True):
            name = "" if own is None else quote(self._member(term.args[0].sort, CONSTRUCTOR, own))
            symbols = list(map(self._variable, bound))
            for index, var in enumerate(bound if name else ()):
                # Z3 does read a field that is called |_|, as long as it is never used.
                if var.name == "_" and var not in subterms([body]):
                    symbols[index] = symbols[index]._replace(name="_")
            yield Shape(Part("case", name), (body,), tuple(symbols))

    def view(self, term: Any) -> Shape:
        match term:
            case Shape():
                return term
            case Var():
                return Shape(self._variable(term))
            case t.Num(value):
                return Shape(decimal(value, term.sort))
            case t.Quotient(t.Num(int(above)), t.Num(int(below))) if below > 0:
                return Shape(f"(/ {number(above)} {number(below)})")
            case t.Operator():
                return Shape(term.symbol, term.args)
            case t.Apply(function):
                return Shape(Symbol(self._symbols.given[function]), term.args)
            case Builtin():
                return Shape(self._builtin(term), term.args)
            case Labelled():
                return Shape(Part("label", quote(self._symbols.given[term.label])), term.args)
            case t.Quantifier(kind, bound, body):
                patterns = [Shape(Part("pattern"), pattern) for pattern in term.patterns]
                return Shape(kind, [body, *patterns], list(map(self._variable, bound)))
            case Match():
                return Shape(Part("match"), [term.args[0], *self._cases(term)])
        return Shape(constant(term) if isinstance(term, Constant) else term.smtlib())

    def term(self, term: Term) -> str:
        return layout.text(tree_of(term, self.view), self._parts, self._reserved)

    def _definition(self, definition: Definition) -> tuple[str, str]:
        """Its heading and its body. The parameters are bound like any other variables."""
        symbol, parameters, sort, body = definition
        if parameters:
            shape = Shape("lambda", (body,), tuple(map(self._variable, parameters)))
            listed, text = layout.function(tree_of(shape, self.view), self._parts, self._reserved)
        else:
            listed, text = "", self.term(body)
        return f"{quote(self._symbols.given[symbol])} ({listed}) {self.sort(sort)}", text

    def _local(self, parameters: Sequence[str]) -> dict[Sort, str]:
        names = [self._sorts.add(("parameter", i), name) for i, name in enumerate(parameters)]
        for index in range(len(names)):
            self._sorts.drop(("parameter", index))
        return dict(zip(placeholders(len(names)), names, strict=True))

    def _constructors(self, datatype: Datatype) -> str:
        local, written = self._local(datatype.parameters), []
        for constructor, fields in datatype.constructors.items():
            words = [quote(self._member(datatype.sort, CONSTRUCTOR, constructor))]
            for name, sort in fields.items():
                selector = quote(self._member(datatype.sort, SELECTOR, name))
                words.append(f"({selector} {self.sort(sort, local)})")
            written.append(f"({' '.join(words)})")
        text = f"({' '.join(written)})"
        return f"(par ({' '.join(local.values())}) {text})" if local else text

    def _line(self, statement: Statement) -> str | None:
        match statement:
            case DeclareSort(name, arity):
                return f"declare-sort {quote(self._sorts.given[name])} {arity}"
            case DefineSort(name, parameters, body):
                local = self._local(parameters)
                own, text = quote(self._sorts.given[name]), self.sort(body, local)
                self._aliases[name] = statement
                return f"define-sort {own} ({' '.join(local.values())}) {text}"
            case DeclareDatatypes(group):
                names = [quote(self._sorts.given[datatype]) for datatype in group]
                bodies = " ".join(map(self._constructors, group))
                if len(group) == 1:
                    return f"declare-datatype {names[0]} {bodies}"
                heads = (f"({n} {len(d.parameters)})" for n, d in zip(names, group, strict=True))
                return f"declare-datatypes ({' '.join(heads)}) ({bodies})"
            case Declare(symbol, sorts):
                name, (*domain, sort) = quote(self._symbols.given[symbol]), map(self.sort, sorts)
                if domain:
                    return f"declare-fun {name} ({' '.join(domain)}) {sort}"
                return f"declare-const {name} {sort}"
            case Define(group, is_recursive):
                headings, texts = zip(*map(self._definition, group), strict=True)
                if len(group) == 1:
                    command = "define-fun-rec" if is_recursive else "define-fun"
                    return f"{command} {headings[0]} {texts[0]}"
                listed = " ".join(f"({heading})" for heading in headings)
                return f"define-funs-rec ({listed}) ({' '.join(texts)})"
            case Command(name, terms, words):
                inner = " ".join([*map(self.term, terms), *words])
                is_list = name in ("check-sat-assuming", "get-value")
                return f"{name} ({inner})" if is_list else f"{name} {inner}".rstrip()
        return None

    def lines(self) -> Iterator[tuple[Statement, str]]:
        scopes = Scopes()
        for statement, place in self._script:
            for gone in scopes.follow(statement, place):
                for is_sort, key, name in introduced(gone):
                    (self._sorts if is_sort else self._symbols).drop(key)
                    if isinstance(gone, DefineSort):
                        del self._aliases[name]
            for is_sort, key, name in introduced(statement):
                is_applied = is_sort or not isinstance(key, Var)
                (self._sorts if is_sort else self._symbols).add(key, name, is_applied)
                if type(key) is tuple and key[1] == CONSTRUCTOR:
                    self._reserved.constructors.add(self._symbols.given[key])
            if (line := self._line(statement)) is not None:
                yield statement, f"({line})"
