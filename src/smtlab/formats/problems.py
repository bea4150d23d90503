"""The names of a problem in another language, and the statements that it turns into."""

from __future__ import annotations

from collections.abc import Container, Sequence
from typing import NamedTuple

from ..smtlib.advice import suggest
from ..smtlib.printing.naming import legal
from ..smtlib.printing.trees import spellings
from ..smtlib.scripts import Place, Script
from ..smtlib.signature import MOST_SORT_PARAMETERS, Member
from ..terms.datatypes import Datatype, ground
from ..terms.sorts import BOOL, Sort, placeholders
from ..terms.statements import (
    Command,
    Declare,
    DeclareDatatypes,
    DeclareSort,
    Define,
    Definition,
    Label,
)
from ..terms.terms import Function, Not, Term, Var
from ..terms.text import brief, counted
from ..terms.theory_terms import Labelled
from ..terms.walk import subterms
from .inference import Expression, finish, holes, resolved, unify


class Named(NamedTuple):
    name: str
    place: Place


def cannot(what: str, place: Place) -> Exception:
    return place.error(f"SMT-LIB 2.6 cannot express {what}")


class Problem:
    """`sorts` has each type's own instance, with placeholders for its parameters."""

    def __init__(self) -> None:
        self.script = Script()
        self.sorts: dict[str, Sort] = {}
        self.symbols: dict[str, Var | Function | Member] = {}
        self.selectors: dict[str, Member] = {}
        self._sort_names = {"Bool", "Int", "Real"}

    def unknown(self, kind: str, named: Named, known: Sequence[str]) -> Exception:
        return named.place.error(f"unknown {kind} {brief(named.name)}", suggest(named.name, known))

    @staticmethod
    def _vacant(table: Container[str], named: Named) -> str:
        if named.name in table:
            raise named.place.error(f"{brief(named.name)} is already declared")
        return named.name

    def _sort_name(self, named: Named, arity: int = 0) -> str:
        """A sort is known by its name alone, and a type called Int is not the integers."""
        if arity > MOST_SORT_PARAMETERS:
            raise named.place.error(f"a type has at most {MOST_SORT_PARAMETERS} parameters")
        name = next(n for n in spellings(legal(named.name)) if n not in self._sort_names)
        self._sort_names.add(name)
        return name

    def anonymous_sort(self, named: Named, arity: int = 0) -> Sort:
        sort = Sort(self._sort_name(named, arity), placeholders(arity))
        self.script.add(DeclareSort(sort.name, arity), named.place)
        return sort

    def declare_sort(self, named: Named, arity: int = 0) -> None:
        self._vacant(self.sorts, named)
        self.sorts[named.name] = self.anonymous_sort(named, arity)

    def sort(self, named: Named, arguments: Sequence[Sort]) -> Sort:
        if named.name not in self.sorts:
            raise self.unknown("type", named, list(self.sorts))
        own = self.sorts[named.name]
        if len(arguments) != len(own.parameters):
            wanted = counted(len(own.parameters), "parameter")
            raise named.place.error(f"{brief(named.name)} takes {wanted}, not {len(arguments)}")
        return resolved(own._replace(parameters=tuple(arguments)))

    def begin_datatype(self, named: Named, parameters: Sequence[str]) -> Datatype:
        if len(set(parameters)) < len(parameters):
            raise named.place.error("two parameters have the same name")
        self._vacant(self.sorts, named)
        datatype = Datatype(self._sort_name(named, len(parameters)), parameters)
        self.sorts[named.name] = datatype.sort
        return datatype

    def add_constructor(
        self, datatype: Datatype, named: Named, fields: Sequence[tuple[Named, Sort]]
    ) -> None:
        self.symbols[self._vacant(self.symbols, named)] = Member(datatype, named.name)
        datatype.constructors[named.name] = {field.name: sort for field, sort in fields}
        for field, _ in fields:
            member = Member(datatype, named.name, field.name)
            self.selectors[self._vacant(self.selectors, field)] = member

    def end_datatypes(self, group: Sequence[Datatype], place: Place) -> None:
        ground(group)
        self.script.add(DeclareDatatypes(group), place)

    def symbol(self, named: Named, sorts: Sequence[Sort], key: str | None = None) -> Var | Function:
        """`sorts` are those of the arguments and the result. `key` is by default the name."""
        if any(map(holes, sorts)):
            raise cannot(f"the polymorphic function {brief(named.name)}", named.place)
        *domain, sort = map(resolved, sorts)
        made = Function(named.name, tuple(domain), sort) if domain else Var.fresh(named.name, sort)
        self.symbols[key or self._vacant(self.symbols, named)] = made
        return made

    def declare(
        self, named: Named, sorts: Sequence[Sort], key: str | None = None
    ) -> Var | Function:
        made = self.symbol(named, sorts, key)
        self.script.add(Declare(made, tuple(map(resolved, sorts))), named.place)
        return made

    def term(
        self, expression: Expression, what: str, done: dict[Expression, Term] | None = None
    ) -> Term:
        def refuse(sort: Sort, place: Place) -> None:
            raise cannot(f"{what}, which is polymorphic: the type here is left open", place)

        return finish(expression, refuse, {} if done is None else done)

    def define(
        self, group: Sequence[tuple[Var | Function, Sequence[Expression], Expression]], place: Place
    ) -> None:
        """Each is a symbol, with its parameters and its body."""
        definitions = []
        for symbol, parameters, body in group:
            done: dict[Expression, Term] = {}
            what = f"the definition of {brief(symbol.name)}"
            *bound, term = (self.term(part, what, done) for part in (*parameters, body))
            variables = tuple(var for var in bound if isinstance(var, Var))
            definitions.append(Definition(symbol, variables, symbol.sort, term))
        own = {definition.symbol for definition in definitions}
        used = subterms(definition.body for definition in definitions)
        if any(term in own or (term.args and term.payload in own) for term in used):
            self.script.add(Define(definitions, is_recursive=True), place)
        else:
            for definition in definitions:
                self.script.add(Define([definition]), place)

    def assume(self, formula: Term, place: Place, name: str | None = None) -> None:
        if name is not None:
            self.script.add(Label(label := Var.fresh(name, BOOL), formula), place)
            formula = Labelled(formula, label)
        self.script.add(Command("assert", [formula]), place)

    def goal(self, formula: Expression, place: Place, is_negated: bool = True) -> None:
        """It is valid if its negation has no model. A type that it leaves open may be any."""

        def declare(sort: Sort, at: Place) -> None:
            unify(sort, self.anonymous_sort(Named(sort.name.lstrip("'?") or "T", at)))

        self.script.add(Command("push", words=["1"]), place)
        term = finish(formula, declare, {})
        self.assume(Not(term) if is_negated else term, place)
        self.script.add(Command("check-sat"), place)
        self.script.add(Command("pop", words=["1"]), place)

    def finished(self, place: Place) -> Script:
        """The problem's statements. With no goal, they ask whether the axioms have a model."""
        if not self.script.statements:
            raise place.error("it declares and states nothing")
        if not self.script.commands("check-sat"):
            self.script.add(Command("check-sat"), place)
        return self.script
