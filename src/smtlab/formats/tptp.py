"""TPTP's CNF, FOF and monomorphic TFF. The conjectures are negated together, in one check."""

from __future__ import annotations

import os
import re
from collections.abc import Container, Sequence

from ..smtlib.scripts import Place, Script
from ..smtlib.source import Source
from ..terms import terms as t
from ..terms.sorts import BOOL, INT, REAL, Sort
from ..terms.terms import Function, Term, Var
from ..terms.text import brief
from ..terms.walk import Recursion
from . import syntax
from .expressions import LOGICAL, RELATION, Reader
from .inference import Expression, hole, resolved
from .problems import Named, cannot
from .syntax import Node
from .tptp_numbers import DEFINED

_ASSUMED = """axiom hypothesis definition assumption lemma theorem corollary negated_conjecture
    plain unknown"""
_TYPES = {"$o": BOOL, "$int": INT, "$real": REAL}


def _unquoted(text: str) -> str:
    return re.sub(r"\\(.)", r"\1", text[1:-1]) if text[0] == "'" else str(text)


class _Tptp(Reader):
    """An undeclared symbol is on individuals. Its place tells whether it is a predicate."""

    prefix = {"~": (LOGICAL, t.Not)}
    infix = {
        "<=>": (LOGICAL, t.Eq),
        "<~>": (LOGICAL, t.Xor),
        "=>": (LOGICAL, t.Implies),
        "<=": (LOGICAL, lambda a, b: t.Implies(b, a)),
        "~|": (LOGICAL, lambda a, b: t.Not(t.Or(a, b))),
        "~&": (LOGICAL, lambda a, b: t.Not(t.And(a, b))),
    }

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self._includes = syntax.Includes(source)
        self._language = ""
        self._selections: list[Container[str]] = []
        self._names: set[str] = set()
        self._terms: set[int] = set()
        self._free: list[Expression] = []
        self._objects: dict[str, Var] = {}
        self._conjectures: list[tuple[Term, Place]] = []

    def file(self, source: Source) -> None:
        outer, self.source = self.source, source
        for node in syntax.parse(source, "".join(source), "tptp.lark", "contextual"):
            self.statement(node)
        self.source = outer

    def finished(self) -> Script:
        top = Place(self.source, 0)
        if len(self._objects) > 1:
            self.problem.assume(t.Distinct(self._objects.values()), top)
        if self._conjectures:
            formulas, places = zip(*self._conjectures, strict=True)
            self.problem.assume(t.Not(t.And(formulas)), places[0])
        return self.problem.finished(top)

    def named(self, token: Node) -> Named:
        return Named(_unquoted(token), self.at(token))

    def _is_selected(self, name: Node) -> bool:
        self._names.add(_unquoted(name))
        return all(_unquoted(name) in selection for selection in self._selections)

    def _refused(self, node: Node, language: Node, *_: Node) -> None:
        if language == "thf":
            raise cannot("thf, which is higher-order logic", self.at(node))
        raise self.at(node).error(f"{language} is not read: only cnf, fof and tff are")

    def _include(self, node: Node, name: Node, selection: Node = None) -> None:
        wanted = {_unquoted(own): own for own in selection.children} if selection else {}
        if selection:
            self._selections.append(wanted)
        # The library has its problems in Problems/XYZ/, and includes from its root.
        above = os.path.join(os.path.dirname(self.source.name), os.pardir, os.pardir)
        folders = [*filter(None, [os.environ.get("TPTP")]), above]
        with self._includes.opened(_unquoted(name), self.at(name), folders) as source:
            self.file(source)
        if selection:
            self._selections.pop()
        for missing in (token for own, token in wanted.items() if own not in self._names):
            raise self.at(missing).error(f"{brief(name)} has no formula {brief(missing)}")

    def _annotated(
        self, node: Node, language: Node, name: Node, role: Node, body: Node, *_: Node
    ) -> None:
        if not self._is_selected(name):
            return
        if role != "conjecture" and role not in _ASSUMED.split():
            raise cannot(f"the role {brief(role)}", self.at(role))
        self._language, self._free, self._terms = language, [], set()
        formula = self.formula(body)
        formula = self.quantify("forall", self._free, formula) if self._free else formula
        term = self.problem.term(formula, "this formula")
        if role == "conjecture":
            self._conjectures.append((term, self.at(node)))
        else:
            self.problem.assume(term, self.at(node), _unquoted(name))

    def _individuals(self, node: Node) -> Sort:
        if "$i" not in self.problem.sorts:
            self.problem.declare_sort(Named("$i", self.at(node)))
        return self.problem.sorts["$i"]

    def _sort(self, node: Node) -> Sort:
        name = node.children[0]
        if node.data in ("arrow", "product"):
            raise cannot("a function or a tuple as a value", self.at(node))
        if (
            node.data == "polymorphic"
            or node.children[1:]
            or name.type == "VARIABLE"
            or name == "$tType"
        ):
            raise cannot("polymorphic TFF", self.at(node))
        if name == "$rat":
            raise cannot("$rat: it has no sort of rational numbers", self.at(node))
        if name == "$i":
            return self._individuals(node)
        return _TYPES.get(name) or self.problem.sort(self.named(name), ())

    def _typing(
        self, node: Node, _: Node, label: Node, name: Node, written: Node, *__: Node
    ) -> None:
        self._names.add(_unquoted(label))
        named = self.named(name)
        if written.data == "type_name" and written.children == ["$tType"]:
            if named.name not in self.problem.sorts:
                self.problem.declare_sort(named)
            return
        parts = [written]
        if written.data == "arrow":
            domain, result = written.children
            parts = [*(domain.children if domain.data == "product" else [domain]), result]
            while parts[0].data == "product":
                parts[:1] = parts[0].children
        sorts = list(map(self._sort, parts))
        known = self.problem.symbols.get(named.name)
        # An included file may repeat a declaration.
        if (
            not isinstance(known, (Var, Function))
            or [*getattr(known, "domain", ()), known.sort] != sorts
        ):
            self.problem.declare(named, sorts)

    def _call(self, node: Node, name: Node, *args: Node) -> Recursion[Expression]:
        named, is_term = self.named(name), id(node) in self._terms
        if name != "$ite":
            self._terms.update(map(id, args))
        elif is_term:
            self._terms.update(map(id, args[1:]))
        found = yield from self.each(args)
        if name.type == "DEFINED":
            return self._defined(named, found, node)
        key = f"{named.name}\n{len(args)} {is_term}"
        symbol = self.problem.symbols.get(named.name, self.problem.symbols.get(key))
        if not isinstance(symbol, (Var, Function)):
            sorts = [self._individuals(node) for _ in args]
            sorts.append(self._individuals(node) if is_term else BOOL)
            symbol = self.problem.declare(named, sorts, key)
        return self.symbol(symbol, found, node)

    def _defined(self, named: Named, args: Sequence[Expression], node: Node) -> Expression:
        name, sort = named.name, hole()
        if name in ("$true", "$false"):
            return self.applied(name, [BOOL], lambda: t.Truth(name == "$true"), args, node)
        if name == "$ite":
            return self.applied(name, [BOOL, sort, sort, sort], t.Ite, args, node)
        if name == "$distinct" and args:
            return self.operate(RELATION, t.Distinct, args, node)
        if name in ("$is_rat", "$to_rat"):
            raise cannot(f"{name}: it has no sort of rational numbers", named.place)
        if name not in DEFINED:
            raise self.problem.unknown("name", named, list(DEFINED))
        arity, result, build = DEFINED[name]
        made = self.applied(name, [sort] * arity + [result or sort], build, args, node)
        if resolved(sort) not in (INT, REAL):
            raise args[0].place.error(f"{name} needs numbers, but this is {resolved(sort)}")
        return made

    def _let(self, node: Node, *_: Node) -> Recursion[Expression]:
        raise self.at(node).error("$let belongs to TFX, which is not read")

    def _variable(self, node: Node, name: Node) -> Expression:
        if not self.local.get(name):
            if self._language != "cnf":
                raise self.at(node).error(f"the variable {brief(name)} has no quantifier")
            self._free.append(self.variable(name, self._individuals(node))[1])
            self.local[str(name)] = self._free[-1:]
        return self.call(self.named(name), (), node)

    def _literal(self, node: Node, token: Node) -> Expression:
        if token.type == "NUMBER" and self._language == "tff":
            if "/" in token:
                raise cannot("$rat: it has no sort of rational numbers", self.at(node))
            return self._number(node, token)
        # Objects differ from each other, and so do numbers in the untyped languages.
        if token not in self._objects:
            named = Named(token.strip('"'), self.at(node))
            made = self.problem.declare(named, [self._individuals(node)], f"\n{token}")
            assert isinstance(made, Var)
            self._objects[str(token)] = made
        return self.fixed(self._objects[token], node)

    def _equation(self, node: Node, left: Node, sign: Node, right: Node) -> Recursion[Expression]:
        self._terms.update((id(left), id(right)))
        build = t.Eq if sign == "=" else t.Distinct
        return self.operate(RELATION, build, (yield from self.each([left, right])), node)

    def _disjunction(self, node: Node, *parts: Node) -> Recursion[Expression]:
        return self.operate(LOGICAL, t.Or, (yield from self.each(parts)), node)

    def _conjunction(self, node: Node, *parts: Node) -> Recursion[Expression]:
        return self.operate(LOGICAL, t.And, (yield from self.each(parts)), node)

    def _quantified(self, node: Node, sign: Node, *parts: Node) -> Recursion[Expression]:
        bound = [
            self.variable(name, self._sort(*written) if written else self._individuals(name))
            for name, *written in (own.children for own in parts[:-1])
        ]
        with self.binding(bound) as variables:
            body = yield self.read(parts[-1])
        return self.quantify("forall" if sign == "!" else "exists", variables, body)


def read(source: Source) -> Script:
    reader = _Tptp(source)
    reader.file(source)
    return reader.finished()
