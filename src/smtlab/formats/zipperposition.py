"""The first-order part of Zipperposition's format. Each goal and lemma is proved by itself."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence

import lark

from ..smtlib.scripts import Place, Script
from ..smtlib.signature import Member
from ..smtlib.source import Source
from ..terms import terms as t
from ..terms.sorts import BOOL, INT, Sort
from ..terms.statements import Declare
from ..terms.terms import Function
from ..terms.text import brief
from ..terms.walk import Recursion, run
from . import syntax
from .expressions import ARITHMETIC, LOGICAL, NUMERIC, RELATION, Reader
from .inference import Expression, hole, holes
from .problems import Named, cannot
from .syntax import Node

_TYPES = {"prop": BOOL, "int": INT}


def _unquoted(text: str) -> str:
    return re.sub(r"\\(.)", r"\1", text[1:-1]) if text[0] in "'\"" else str(text)


def _is_kind(node: Node) -> bool:
    return bool(node.data == "call" and node.children == ["type"])


def _spine(node: Node) -> list[Node]:
    """`a -> b -> c` as a list."""
    parts = [node]
    while parts[-1].data == "arrow":
        parts[-1:] = parts[-1].children
    return parts


class _Zipperposition(Reader):
    prefix = {"~": (LOGICAL, t.Not), "-": (NUMERIC, t.Neg)}
    infix = {
        **ARITHMETIC,
        "=>": (LOGICAL, t.Implies),
        "<=>": (LOGICAL, t.Eq),
        "||": (LOGICAL, t.Or),
        "&&": (LOGICAL, t.And),
        "!=": (RELATION, t.Distinct),
    }

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self._includes, self._included = syntax.Includes(source), set[str]()

    def file(self, source: Source) -> None:
        outer, self.source = self.source, source
        for node in syntax.parse(source, "".join(source), "zipperposition.lark"):
            for part in node.iter_subtrees():
                part.children = [
                    own.update(value=_unquoted(own)) if isinstance(own, lark.Token) else own
                    for own in part.children
                ]
            self.statement(node)
        self.source = outer

    def _include(self, node: Node, name: Node) -> None:
        with self._includes.opened(str(name), self.at(name)) as source:
            if (path := os.path.realpath(source.name)) not in self._included:
                self._included.add(path)
                self.file(source)

    def sort(self, root: Node) -> Sort:
        def read(node: Node) -> Recursion[Sort]:
            if node.data == "arrow":
                raise cannot("a function as a value, which is higher-order", self.at(node))
            if _is_kind(node) or node.data == "quantified":
                raise cannot("a polymorphic function or formula", self.at(node))
            if node.data != "call":
                raise self.at(node).error("expected a type")
            name, *parts = node.children
            known = self.type_variables.get(name) or _TYPES.get(name)
            if not parts and (known or name == "_"):
                return known or hole()
            arguments = []
            for part in parts:
                arguments.append((yield read(part)))
            return self.problem.sort(self.named(name), arguments)

        return run(read(root))

    @staticmethod
    def _plain(parts: Sequence[Node]) -> list[Node]:
        return [part for part in parts if getattr(part, "data", "") != "attribute"]

    def _val(self, node: Node, *parts: Node) -> None:
        name, written = self._plain(parts)
        spine = _spine(written)
        if all(map(_is_kind, spine)):
            self.problem.declare_sort(self.named(name), len(spine) - 1)
        else:
            self.problem.declare(self.named(name), list(map(self.sort, spine)))

    def _data(self, node: Node, *parts: Node) -> None:
        written = [one.children for one in self._plain(parts)]
        group = [
            self.problem.begin_datatype(self.named(name), list(map(str, parameters.children)))
            for name, parameters, *_ in written
        ]
        for datatype, (_, _, *constructors) in zip(group, written, strict=True):
            self.type_variables = dict(
                zip(datatype.parameters, datatype.sort.parameters, strict=True)
            )
            for name, *arguments in (own.children for own in constructors):
                fields = [self._field(name, *pair) for pair in enumerate(arguments)]
                self.problem.add_constructor(datatype, self.named(name), fields)
        self.problem.end_datatypes(group, self.at(node))

    def _field(self, constructor: Node, index: int, node: Node) -> tuple[Named, Sort]:
        is_named = node.data == "field"
        sort = self.sort(node.children[1] if is_named else node)
        if holes(sort):
            raise self.at(node).error("a field needs a type")
        default = Named(f"{constructor}-{index}", self.at(node))
        return self.named(node.children[0]) if is_named else default, sort

    def _bound(self, written: Sequence[Node]) -> list[tuple[str, Expression]]:
        bound = []
        for own in written:
            *names, sort = (own, None) if isinstance(own, str) else own.children
            bound += [self.variable(name, sort and self.sort(sort)) for name in names]
        return bound

    def _definitions(self, node: Node, *parts: Node) -> None:
        """A group with rules becomes declarations and axioms."""
        written, headings = self._plain(parts), []
        for one in written:
            name, *rest = one.children
            *typed, result = rest[:-1] if one.data == "by_body" else rest[:1]
            bound, spine = self._bound(typed), list(map(self.sort, _spine(result)))
            if one.data == "by_body" and len(spine) > 1:
                raise cannot("a function as a value, which is higher-order", self.at(result))
            sorts = [*(var.sort for _, var in bound), *spine]
            headings.append((self.problem.symbol(self.named(name), sorts), bound, one))
        group, rules = [], []
        for symbol, bound, one in headings:
            if one.data == "by_rules":
                rules += [self.formula(rule) for rule in one.children[2:]]
                continue
            with self.binding(bound) as parameters:
                group.append((symbol, parameters, run(self.read(one.children[-1], symbol.sort))))
        if not rules:
            return self.problem.define(group, self.at(node))
        for symbol, _, _ in headings:
            sorts = [*(symbol.domain if isinstance(symbol, Function) else ()), symbol.sort]
            self.problem.script.add(Declare(symbol, tuple(sorts)), self.at(node))
        for symbol, parameters, body in group:
            rule = self.operate(RELATION, t.Eq, [self.symbol(symbol, parameters, node), body], node)
            rules.append(self.quantify("forall", parameters, rule) if parameters else rule)
        for rule in rules:
            self.problem.assume(self.problem.term(rule, "this rule"), self.at(node))
        return None

    def _formula(self, node: Node, role: Node, *parts: Node) -> None:
        formula = self.formula(parts[-1])
        if role in ("goal", "lemma"):
            self.problem.goal(formula, self.at(node))
        else:
            self.problem.assume(self.problem.term(formula, "this formula"), self.at(node))

    def _call(self, node: Node, name: Node, *args: Node) -> Recursion[Expression]:
        symbol = None if self.local.get(name) else self.problem.symbols.get(name)
        if args and self.local.get(name):
            raise cannot(
                f"applying the variable {brief(name)}, which is higher-order", self.at(node)
            )
        wanted, given = len(symbol.domain) if isinstance(symbol, Function) else 0, None
        if isinstance(symbol, Member):
            wanted = len(symbol.datatype.constructors[symbol.constructor])
            # The types may be given before the fields.
            if 0 < len(symbol.datatype.parameters) == len(args) - wanted:
                types = tuple(map(self.sort, args[: len(args) - wanted]))
                given, args = symbol.datatype.sort._replace(parameters=types), args[len(types) :]
        if len(args) < wanted:
            raise cannot(f"the partial application of {brief(name)}", self.at(node))
        found = self.call(self.named(name), (yield from self.each(args)), node)
        return found if given is None else self.expect(found, given)

    def builtin(self, name: Named, args: Sequence[Expression], node: Node) -> Expression:
        if name.name in ("true", "false") and not args:
            return self.fixed(t.Truth(name.name == "true"), node)
        if name.name in self.problem.selectors:
            return self.member(self.problem.selectors[name.name], args, node)
        return super().builtin(name, args, node)

    def _arrow(self, node: Node, *_: Node) -> Expression:
        raise self.at(node).error("expected a term, but this is a type", "Implication is =>.")

    def _quantified(self, node: Node, kind: Node, *parts: Node) -> Recursion[Expression]:
        if kind in ("fun", "pi"):
            what = "fun, which is higher-order" if kind == "fun" else "a polymorphic formula"
            raise cannot(what, self.at(node))
        with self.binding(self._bound(parts[:-1])) as variables:
            body = yield self.read(parts[-1])
        return self.quantify(str(kind), variables, body)


def read(source: Source) -> Script:
    reader = _Zipperposition(source)
    reader.file(source)
    return reader.problem.finished(Place(source, 0))
