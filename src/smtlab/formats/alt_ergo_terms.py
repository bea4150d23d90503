"""The types and expressions of Alt-Ergo's native language."""

from __future__ import annotations

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from ..base.errors import SortError
from ..smtlib import theory_signatures
from ..smtlib.signature import Member
from ..terms import terms as t
from ..terms.names import read_digits
from ..terms.sorts import BOOL, INT, REAL, Sort, array_sort
from ..terms.terms import Term, Var
from ..terms.text import brief
from ..terms.walk import Recursion, run
from .expressions import ARITHMETIC, LOGICAL, NUMERIC, RELATION, Reader
from .inference import Expression, hole, holes, resolved
from .problems import Named, cannot
from .syntax import Node

TYPES = {"bool": BOOL, "prop": BOOL, "int": INT, "real": REAL}
_HIGHEST_POWER = 100
_FUNCTIONS = {
    "true": ([BOOL], lambda: t.TRUE),
    "false": ([BOOL], lambda: t.FALSE),
    "real_of_int": ([INT, REAL], t.ToReal),
    "int_floor": ([REAL, INT], t.ToInt),
    "int_ceil": ([REAL, INT], lambda a: -t.ToInt(-a)),
    "real_is_int": ([REAL, BOOL], t.IsInt),
    "abs_int": ([INT, INT], t.Abs),
    "abs_real": ([REAL, REAL], lambda a: t.Ite(a >= 0, a, -a)),
    "min_int": ([INT] * 3, lambda a, b: t.Ite(a <= b, a, b)),
    "max_int": ([INT] * 3, lambda a, b: t.Ite(a >= b, a, b)),
    "min_real": ([REAL] * 3, lambda a, b: t.Ite(a <= b, a, b)),
    "max_real": ([REAL] * 3, lambda a, b: t.Ite(a >= b, a, b)),
}


def _theory(name: str, indices: Sequence[int], *args: Term) -> Term:
    return theory_signatures.apply(name, indices, args)


class Terms(Reader):
    prefix = {"not": (LOGICAL, t.Not), "-": (NUMERIC, t.Neg)}
    infix = {
        **ARITHMETIC,
        "->": (LOGICAL, t.Implies),
        "<->": (LOGICAL, t.Eq),
        "xor": (LOGICAL, t.Xor),
        "or": (LOGICAL, t.Or),
        "and": (LOGICAL, t.And),
        "<>": (RELATION, t.Distinct),
        "/": (NUMERIC, lambda a, b: t.Div(a, b) if a.sort == INT else t.Quotient(a, b)),
        "%": (NUMERIC, t.Mod),
    }

    def _unit(self, node: Node) -> None:
        if "unit" not in self.problem.sorts and "void" not in self.problem.symbols:
            datatype = self.problem.begin_datatype(Named("unit", self.at(node)), ())
            self.problem.add_constructor(datatype, Named("void", self.at(node)), ())
            self.problem.end_datatypes([datatype], self.at(node))

    def sort(self, root: Node, may_be_new: bool = True) -> Sort:
        def read(node: Node) -> Recursion[Sort]:
            *parts, name = node.children
            if node.data == "bit_type":
                return theory_signatures.sort_named("BitVec", [read_digits(name)], ())
            if node.data == "type_variable":
                if name not in self.type_variables and not may_be_new:
                    raise self.at(node).error(f"{brief(name)} is no parameter of this type")
                return self.type_variables.setdefault(str(name), hole(str(name)))
            arguments = []
            for part in parts:
                arguments.append((yield read(part)))
            if name in TYPES and not parts:
                return TYPES[name]
            if name == "farray" and len(parts) in (1, 2):
                return resolved(array_sort(*[INT, *arguments][-2:]))
            if name == "unit":
                self._unit(node)
            return self.problem.sort(self.named(name), arguments)

        return run(read(root))

    def builtin(self, name: Named, args: Sequence[Expression], node: Node) -> Expression:
        if name.name == "distinct" and args:
            return self.operate(RELATION, t.Distinct, args, node)
        if name.name in _FUNCTIONS:
            return self.applied(name.name, *_FUNCTIONS[name.name], args, node)
        if name.name == "void" and "unit" not in self.problem.sorts:
            self._unit(node)
            return self.call(name, args, node)
        return super().builtin(name, args, node)

    def _relation(self, node: Node, *parts: Node) -> Recursion[Expression]:
        """`a < b <= c` is a chain, but `a = b = c` compares a formula with c."""
        found, *operands = yield from self.each(parts[::2])
        last, direction = found, ""
        for sign, operand in zip(parts[1::2], operands, strict=True):
            is_chain = sign != "<>" and sign[0] == direction
            link = self.operate(*self.infix[sign], [last if is_chain else found, operand], node)
            found = self.operate(LOGICAL, t.And, [found, link], node) if is_chain else link
            last, direction = operand, "" if sign in ("=", "<>") else sign[0]
        result: Expression = found
        return result

    def _power(self, node: Node, base: Node, sign: Node, exponent: Node) -> Recursion[Expression]:
        digits = exponent.children[0] if exponent.data == "number" else ""
        if not (digits.isdigit() and 0 < read_digits(digits) <= _HIGHEST_POWER):
            raise cannot(f"{sign}, unless the exponent is 1 to {_HIGHEST_POWER}", self.at(sign))
        found = yield self.read(base, REAL if sign == "**." else INT)
        times = read_digits(digits)
        return self.operate(NUMERIC, t.Mul, [found] * times, node) if times > 1 else found

    def _hexadecimal(self, node: Node, token: Node) -> Expression:
        digits, exponent = token.lower()[2:].split("p")
        places = 4 * len(digits.partition(".")[2])
        value = int(digits.replace(".", ""), 16) * Fraction(2) ** (int(exponent) - places)
        return self.fixed(t.Num(value, REAL), node)

    def _bit_literal(self, node: Node, token: Node) -> Expression:
        literal = theory_signatures.literal("#b" + re.sub("[^01]", "", token))
        assert literal is not None
        return self.fixed(literal, node)

    def _on_bits(
        self, name: str, indices: list[int], args: list[Expression], node: Node
    ) -> Expression:
        if any(holes(arg.sort) for arg in args):
            raise SortError("the width of this bit-vector is not known here")
        build = partial(_theory, name, indices)
        sort = build(*(Var("this", resolved(arg.sort)) for arg in args)).sort
        return Expression(sort, build, args, self.at(node))

    def _concat(self, node: Node, high: Node, _: Node, low: Node) -> Recursion[Expression]:
        return self._on_bits("concat", [], (yield from self.each([high, low])), node)

    def _extract(self, node: Node, bits: Node, low: Node, high: Node) -> Recursion[Expression]:
        indices = [read_digits(high), read_digits(low)]
        return self._on_bits("extract", indices, [(yield self.read(bits))], node)

    def _get(self, node: Node, *parts: Node) -> Recursion[Expression]:
        index, value, args = hole(), hole(), (yield from self.each(parts))
        sorts = [array_sort(index, value), index, value]
        return self.applied("[]", sorts, partial(_theory, "select", ()), args, node)

    def _set(self, node: Node, *parts: Node) -> Recursion[Expression]:
        found, *rest = yield from self.each(parts)
        array = array_sort(hole(), hole())
        for pair in zip(rest[::2], rest[1::2], strict=True):
            sorts = [array, *array.parameters, array]
            found = self.applied("<-", sorts, partial(_theory, "store", ()), [found, *pair], node)
        result: Expression = found
        return result

    def _cast(self, node: Node, value: Node, written: Node) -> Recursion[Expression]:
        return (yield from self.read(value, self.sort(written)))

    def _field(self, label: Node) -> Member:
        if label not in self.problem.selectors:
            raise self.problem.unknown("field", self.named(label), list(self.problem.selectors))
        return self.problem.selectors[label]

    def _select(self, node: Node, value: Node, label: Node) -> Recursion[Expression]:
        return self.member(self._field(label), [(yield self.read(value))], node)

    def _test(self, node: Node, value: Node, name: Node) -> Recursion[Expression]:
        member = self.problem.symbols.get(name)
        if not isinstance(member, Member):
            raise self.problem.unknown("constructor", self.named(name), list(self.problem.symbols))
        sort, _ = self.instantiated(member.datatype, member.constructor)
        test = partial(member.datatype.test, member.constructor)
        return self.applied("?", [sort, BOOL], test, [(yield self.read(value))], node)

    def _fields(self, node: Node, old: Node, assignments: Sequence[Node]) -> Recursion[Expression]:
        datatype, constructor, _ = self._field(assignments[0].children[0])
        base = None if old is None else (yield self.read(old))
        given: dict[str, Expression] = {}
        for label, value in (own.children for own in assignments):
            if self._field(label)[:2] != (datatype, constructor) or label in given:
                raise self.at(label).error(f"{brief(label)} is not a further field of this record")
            given[label] = yield self.read(value)
        for label in [own for own in datatype.constructors[constructor] if own not in given]:
            if base is None:
                raise self.at(node).error(f"this record lacks the field {brief(label)}")
            given[label] = self.member(Member(datatype, constructor, label), [base], node)
        args = [given[label] for label in datatype.constructors[constructor]]
        made = self.member(Member(datatype, constructor), args, node)
        return made if base is None else self.expect(made, base.sort)

    def _record(self, node: Node, *assignments: Node) -> Recursion[Expression]:
        return self._fields(node, None, assignments)

    def _update(self, node: Node, old: Node, *assignments: Node) -> Recursion[Expression]:
        return self._fields(node, old, assignments)

    def _quantified(self, node: Node, kind: Node, *parts: Node) -> Recursion[Expression]:
        *written, triggers, _filters, body = parts
        typed = ((names, self.sort(sort)) for names, sort in (own.children for own in written))
        bound = [self.variable(name, sort) for names, sort in typed for name in names.children]
        with self.binding(bound) as variables:
            formula, patterns = (yield self.read(body)), []
            for trigger in triggers.children:
                patterns.append((yield from self.each(trigger.children)))
        return self.quantify(str(kind), variables, formula, patterns)
