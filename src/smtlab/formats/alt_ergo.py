"""Alt-Ergo's native language. Each goal is proved by itself, from what stands before it."""

from __future__ import annotations

import re

from ..smtlib.scripts import Place, Script
from ..smtlib.source import Source
from ..terms import terms as t
from ..terms.sorts import BOOL
from ..terms.terms import Function, Var
from ..terms.text import brief
from ..terms.walk import run
from . import syntax
from .alt_ergo_terms import TYPES, Terms
from .problems import Named, cannot
from .syntax import Node


def _without_comments(source: Source) -> str:
    """The text with blanks in place of its (nested) comments, so that offsets stay."""
    text, pieces, depth, start = "".join(source), [], 0, 0
    position, outside = 0, re.compile(r'\(\*|"(?:[^"\\]|\\.)*+"?', re.DOTALL)
    while mark := (re.compile(r"\(\*|\*\)") if depth else outside).search(text, position):
        position = mark.end()
        if mark[0] == "(*" and not depth:
            pieces.append(text[start : mark.start()])
            start = mark.start()
        depth += {"(*": 1, "*)": -1}.get(mark[0], 0)
        if mark[0] == "*)" and not depth:
            pieces.append(" " * (position - start))
            start = position
    if depth:
        raise Place(source, start).error("this comment is never closed")
    return "".join([*pieces, text[start:]])


class _AltErgo(Terms):
    def _new_type(self, name: Node) -> Named:
        if name in TYPES or name == "farray":
            raise self.at(name).error(f"{name} is a built-in type")
        return self.named(name)

    def _abstract(self, node: Node, parameters: Node, name: Node) -> None:
        self.problem.declare_sort(self._new_type(name), len(parameters.children))

    def _datatypes(self, node: Node, *written: Node) -> None:
        group = [
            self.problem.begin_datatype(self._new_type(name), list(map(str, own.children)))
            for own, name, *_ in (one.children for one in written)
        ]
        for datatype, one in zip(group, written, strict=True):
            _, name, *constructors = one.children
            self.type_variables = dict(
                zip(datatype.parameters, datatype.sort.parameters, strict=True)
            )
            for own in constructors:
                is_record = own.data == "fields"
                # No name in the input has a dash.
                head = (
                    Named(f"mk-{name}", self.at(own)) if is_record else self.named(own.children[0])
                )
                listed = [
                    f.children
                    for fs in ([own] if is_record else own.children[1:])
                    for f in fs.children
                ]
                fields = [(self.named(label), self.sort(sort, False)) for label, sort in listed]
                self.problem.add_constructor(datatype, head, fields)
        self.problem.end_datatypes(group, self.at(node))

    def _logic(self, node: Node, modifier: Node, names: Node, *written: Node) -> None:
        sorts = list(map(self.sort, written))
        for name in names.children:
            f = self.problem.declare(self.named(name), sorts)
            if modifier is None:
                continue
            if not isinstance(f, Function) or f.domain != (f.sort, f.sort):
                raise self.at(modifier).error("an ac symbol takes two values of its own type")
            x, y, z = (Var.fresh(own, f.sort) for own in "xyz")
            laws = t.And(t.Eq(f(x, y), f(y, x)), t.Eq(f(f(x, y), z), f(x, f(y, z))))
            self.problem.assume(t.Quantifier("forall", (x, y, z), laws), self.at(node))

    def _definitions(self, node: Node, *written: Node) -> None:
        headings = []
        for name, arguments, result, body in (one.children for one in written):
            typed = (own.children for own in arguments.children)
            bound = [self.variable(own, self.sort(sort)) for own, sort in typed]
            sorts = [*(var.sort for _, var in bound), self.sort(result) if result else BOOL]
            headings.append((self.problem.symbol(self.named(name), sorts), bound, body))
        group = []
        for symbol, bound, body in headings:
            with self.binding(bound) as parameters:
                group.append((symbol, parameters, run(self.read(body, symbol.sort))))
        self.problem.define(group, self.at(node))

    def _axiom(self, node: Node, name: Node, *bodies: Node) -> None:
        terms = [self.problem.term(self.formula(own), f"the axiom {brief(name)}") for own in bodies]
        self.problem.assume(t.And(terms), self.at(node), str(name))

    _rewriting = _axiom

    def _goal(self, node: Node, keyword: Node, name: Node, _: Node, body: Node) -> None:
        self.problem.goal(self.formula(body), self.at(node), keyword != "check_sat")

    def _theory(self, node: Node, name: Node, *_: Node) -> None:
        raise cannot(f"the theory extension {brief(name)}", self.at(node))


def read(source: Source) -> Script:
    reader = _AltErgo(source)
    for node in syntax.parse(source, _without_comments(source), "alt_ergo.lark"):
        reader.statement(node)
    return reader.problem.finished(Place(source, 0))
