"""Typing the expressions that the languages share. A grammar's node `x` is read by `_x`."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from fractions import Fraction
from functools import partial
from typing import Any, ClassVar

from ..base.errors import SortError
from ..smtlib.scripts import Place
from ..smtlib.signature import Member
from ..smtlib.source import Source
from ..terms import terms as t
from ..terms.datatypes import Datatype
from ..terms.names import read_digits
from ..terms.sorts import BOOL, REAL, Sort, instance
from ..terms.terms import Function, Term, Var
from ..terms.text import brief, counted
from ..terms.walk import Recursion, run
from .inference import Expression, hole, resolved, unify
from .problems import Named, Problem
from .syntax import Node, offset_of

_LARGEST_EXPONENT = 10_000
_DECIMAL = re.compile(r"([-+]?)([0-9]*)\.?([0-9]*)(?:[eE]([-+]?[0-9]+))?")
# How an operator is typed: on Booleans, as a relation on one sort, or as a function within one.
LOGICAL, RELATION, NUMERIC = "logical", "relation", "numeric"
Operators = Mapping[str, tuple[str, Callable[..., Term]]]


def decimal(text: str, place: Place) -> Term:
    found = _DECIMAL.fullmatch(text)
    assert found is not None
    sign, digits, decimals, exponent = found.groups("")
    if len(exponent) > 9 or abs(int(exponent or 0)) > _LARGEST_EXPONENT:
        raise place.error(f"an exponent may be at most {_LARGEST_EXPONENT:,}")
    value = read_digits(digits + decimals) * (-1 if sign == "-" else 1)
    if text.lstrip("-+").isdigit():
        return t.Num(value)
    return t.Num(value * Fraction(10) ** (int(exponent or 0) - len(decimals)), REAL)


class Reader:
    infix: ClassVar[Operators] = {}
    prefix: ClassVar[Operators] = {}

    def __init__(self, source: Source) -> None:
        self.source, self.problem = source, Problem()
        self.local: dict[str, list[Expression]] = {}
        # The type variables of the statement at hand.
        self.type_variables: dict[str, Sort] = {}

    def at(self, node: Node) -> Place:
        return Place(self.source, offset_of(node))

    def named(self, token: Node) -> Named:
        return Named(str(token), self.at(token))

    def statement(self, node: Node) -> None:
        self.local, self.type_variables = {}, {}
        try:
            getattr(self, f"_{node.data}")(node, *node.children)
        except SortError as error:
            raise self.at(node).error(str(error)) from None

    def read(self, node: Node, sort: Sort | None = None) -> Recursion[Expression]:
        try:
            made = getattr(self, f"_{node.data}")(node, *node.children)
            found: Expression = made if isinstance(made, Expression) else (yield from made)
            return found if sort is None else self.expect(found, sort, self.at(node))
        except SortError as error:
            raise self.at(node).error(str(error)) from None

    def formula(self, node: Node) -> Expression:
        return run(self.read(node, BOOL))

    def each(self, nodes: Sequence[Node]) -> Recursion[list[Expression]]:
        found = []
        for node in nodes:
            found.append((yield self.read(node)))
        return found

    @staticmethod
    def expect(found: Expression, sort: Sort, place: Place | None = None) -> Expression:
        if not unify(found.sort, sort):
            message = f"expected {resolved(sort)} here, but this is {resolved(found.sort)}"
            raise (place or found.place).error(message)
        return found

    def fixed(self, term: Term, node: Node) -> Expression:
        return Expression(term.sort, lambda: term, (), self.at(node))

    def variable(self, name: Node, sort: Sort | None = None) -> tuple[str, Expression]:
        own = sort or hole()
        made = Expression(own, lambda: Var.fresh(str(name), resolved(own)), (), self.at(name))
        return str(name), made

    @contextmanager
    def binding(self, bound: Sequence[tuple[str, Expression]]) -> Iterator[list[Expression]]:
        for name, value in bound:
            self.local.setdefault(name, []).append(value)
        yield [value for _, value in bound]
        for name, _ in bound:
            self.local[name].pop()

    def operate(
        self, kind: str, build: Callable[..., Term], args: Sequence[Expression], node: Node
    ) -> Expression:
        sort = BOOL if kind == LOGICAL else args[0].sort
        for arg in args:
            self.expect(arg, sort)
        return Expression(sort if kind == NUMERIC else BOOL, build, args, self.at(node))

    def applied(
        self, name: str, sorts: Sequence[Sort], build: Any, args: Sequence[Expression], node: Node
    ) -> Expression:
        """`sorts` are those of the arguments and the result."""
        if len(args) != len(sorts) - 1:
            wanted = counted(len(sorts) - 1, "argument")
            raise self.at(node).error(f"{brief(name)} takes {wanted}, but got {len(args)}")
        for arg, sort in zip(args, sorts, strict=False):
            self.expect(arg, sort)
        return Expression(sorts[-1], build, args, self.at(node))

    @staticmethod
    def instantiated(datatype: Datatype, constructor: str) -> tuple[Sort, dict[str, Sort]]:
        """The datatype with new holes for its parameters, and the constructor's fields in it."""
        sort = instance(datatype.sort, {own: hole() for own in datatype.sort.parameters})
        return sort, datatype.fields(constructor, sort)

    def member(self, member: Member, args: Sequence[Expression], node: Node) -> Expression:
        datatype, constructor, selector = member
        sort, fields = self.instantiated(datatype, constructor)
        if selector is not None:
            select = partial(datatype.select, constructor, selector)
            return self.applied(selector, [sort, fields[selector]], select, args, node)

        def build(*terms: Term) -> Term:
            return datatype.construct(constructor, resolved(sort), *terms)

        return self.applied(constructor, [*fields.values(), sort], build, args, node)

    def builtin(self, name: Named, args: Sequence[Expression], node: Node) -> Expression:
        known = [*self.problem.symbols, *(own for own, stack in self.local.items() if stack)]
        raise self.problem.unknown("name", name, known)

    def call(self, name: Named, args: Sequence[Expression], node: Node) -> Expression:
        if stack := self.local.get(name.name):
            if args:
                raise name.place.error(f"{brief(name.name)} is a variable, and no function")
            # An occurrence has a place of its own, for errors.
            return Expression(stack[-1].sort, lambda term: term, [stack[-1]], name.place)
        symbol = self.problem.symbols.get(name.name)
        if symbol is None:
            return self.builtin(name, args, node)
        if isinstance(symbol, Member):
            return self.member(symbol, args, node)
        return self.symbol(symbol, args, node)

    def symbol(self, symbol: Var | Function, args: Sequence[Expression], node: Node) -> Expression:
        if isinstance(symbol, Var):
            return self.applied(symbol.name, [symbol.sort], lambda: symbol, args, node)
        return self.applied(symbol.name, [*symbol.domain, symbol.sort], symbol, args, node)

    def _call(self, node: Node, name: Node, *args: Node) -> Recursion[Expression]:
        return self.call(self.named(name), (yield from self.each(args)), node)

    def _number(self, node: Node, token: Node) -> Expression:
        return self.fixed(decimal(str(token), self.at(node)), node)

    def _infix(self, node: Node, left: Node, operator: Node, right: Node) -> Recursion[Expression]:
        args = yield from self.each([left, right])
        return self.operate(*self.infix[operator], args, node)

    def _prefix(self, node: Node, operator: Node, operand: Node) -> Recursion[Expression]:
        return self.operate(*self.prefix[operator], [(yield self.read(operand))], node)

    def _ite(self, node: Node, *parts: Node) -> Recursion[Expression]:
        sort = hole()
        args = yield from self.each(parts)
        return self.applied("if", [BOOL, sort, sort, sort], t.Ite, args, node)

    def quantify(
        self,
        kind: str,
        bound: Sequence[Expression],
        body: Expression,
        patterns: Sequence[Sequence[Expression]] = (),
    ) -> Expression:
        def build(formula: Term, *rest: Any) -> Term:
            terms = iter(rest[len(bound) :])
            own = [[next(terms) for _ in pattern] for pattern in patterns]
            return t.Quantifier(kind, rest[: len(bound)], formula, own)

        args = [self.expect(body, BOOL), *bound, *(term for own in patterns for term in own)]
        return Expression(BOOL, build, args, bound[0].place)

    def _let(self, node: Node, *parts: Node) -> Recursion[Expression]:
        """Each name can be used by the values after it."""
        with ExitStack() as scopes:
            for name, value in zip(parts[:-1:2], parts[1::2], strict=True):
                scopes.enter_context(self.binding([(str(name), (yield self.read(value)))]))
            found: Expression = yield self.read(parts[-1])
        return found

    def _match(self, node: Node, written: Node, *cases: Node) -> Recursion[Expression]:
        subject, sort = (yield self.read(written)), hole()
        heads: list[tuple[str | None, int]] = []
        args = [subject]
        for case in cases:
            first, *names, body = case.children
            member = self.problem.symbols.get(first)
            if isinstance(member, Member):
                own, fields = self.instantiated(member.datatype, member.constructor)
                if not unify(own, subject.sort) or len(names) != len(fields):
                    wanted = f"{resolved(subject.sort)} with {counted(len(names), 'field')}"
                    raise self.at(case).error(f"{brief(first)} is no constructor of {wanted}")
                bound = list(map(self.variable, names, fields.values()))
            elif names:
                raise self.problem.unknown(
                    "constructor", self.named(first), [*self.problem.symbols]
                )
            else:
                bound = [self.variable(first, subject.sort)]
            heads.append((str(first) if isinstance(member, Member) else None, len(bound)))
            with self.binding(bound) as variables:
                args += [*variables, (yield self.read(body, sort))]

        def build(matched: Term, *rest: Any) -> Term:
            if not isinstance(datatype := matched.sort.origin, Datatype):
                raise SortError(f"match needs a datatype, not {matched.sort}")
            terms, own, bodies = iter(rest), [], []
            for constructor, count in heads:
                own.append((constructor, tuple(next(terms) for _ in range(count))))
                bodies.append(next(terms))
            return datatype.match(matched, own, bodies)

        return Expression(sort, build, args, self.at(node))


ARITHMETIC: Operators = {
    **{op.symbol: (NUMERIC, op) for op in (t.Add, t.Sub, t.Mul)},
    **{op.symbol: (RELATION, op) for op in (t.Eq, t.Le, t.Lt, t.Ge, t.Gt)},
}
