"""The terms that only models have: elements, algebraic numbers, and arrays as functions."""

from __future__ import annotations

import re
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ...model.interpretation import LAMBDA
from ...model.model import Model
from ...model.sort_values import as_term
from ...model.values import Element
from ...terms.names import read_digits
from ...terms.sorts import ARRAYS, INT, REAL, Sort, array_sort
from ...terms.terms import Function, Neg, Num, Quotient, Term, Var
from ...terms.text import brief
from ...terms.theory_terms import Builtin, Constant
from ...terms.walk import Recursion, subterms
from ..parser import TermParser
from ..sexpr import Group, SExpr, Word, group, symbol
from ..signature import Signature
from ..source import InvalidModel, ScriptError

if TYPE_CHECKING:
    from .roots import Counting

_ROOTS = {
    "root-of-with-ordering": "by_order",
    "root-of-with-order": "by_order",
    "root-of-with-interval": "by_interval",
    "root-of-with-enclosure": "by_interval",
    "root-obj": "of_z3",
}
_STRICT_ROOTS = {"root-of-with-ordering": 3, "root-of-with-interval": 4}
_AS_ARRAY = "store over ((as const (Array I E)) v)"


def tabulated(var: Var, body: Term) -> Term:
    sort = array_sort(var.sort, body.sort)
    return Builtin(LAMBDA, Function(LAMBDA, (var.sort, body.sort), sort), var, body)


def as_array(function: Function) -> Term:
    index = Var.fresh("i", function.domain[0])
    return tabulated(index, function(index))


def is_declared(sort: Sort) -> bool:
    return sort.origin is None and sort.name not in ("Bool", "Int", "Real")


class ModelParser(TermParser):
    """`tables` are the names of Yices's functions, which may stand for arrays.

    `suggests_names` has an unknown name compared with all known ones, which takes time.
    """

    def __init__(self, signature: Signature, parts: Counting, is_strict: bool) -> None:
        super().__init__(signature)
        self._parts, self._is_strict = parts, is_strict
        self.tables: set[str] = set()
        self.suggests_names = True
        self._ascribing: list[SExpr] = []

    def lenient(self, what: str, where: SExpr, instead: str) -> None:
        """Note the use of a form that SMT-COMP's format for models does not allow."""
        if self._is_strict:
            raise InvalidModel(f"--strict does not admit {what}", where.offset, f"Write {instead}.")

    def note_spelling(self, spelling: str, where: SExpr) -> None:
        self.lenient(f"Z3's {spelling}", where, "it in standard SMT-LIB")

    def _names(self) -> list[str]:
        return super()._names() if self.suggests_names else []

    def _special(self, where: Group) -> Recursion[Term] | None:
        head = where.head
        if head in self.signature.symbols or self._local.get(head):
            return None
        indexed = where[1].text if head == "_" and where[1:] and type(where[1]) is Word else ""
        if head in _ROOTS or indexed == "real_algebraic_number":
            return self._root(where)
        if "as-array" in (head, indexed) or head == LAMBDA:
            self.lenient(indexed or head, where, _AS_ARRAY)
            return self._lambda(where) if head == LAMBDA else self._as_array(where)
        return super()._special(where)

    def _word(self, word: Word) -> Term:
        if word.text in self.tables:
            return self._table(word)
        return super()._word(word)

    def _undeclared(self, word: Word) -> Term:
        if word.name.startswith("@"):
            if word not in self._ascribing:
                self.lenient(brief(word.text), word, f"(as {brief(word.text)} SORT)")
            return self._unsorted(word.name)
        owner = self.signature.sorts.get(word.name.rpartition("!val!")[0])
        if owner and is_declared(owner.body):
            self.lenient(brief(word.text), word, f"(as @a0 {owner.body})")
            if owner.parameters:  # Z3 has the same names for the elements of (P Int) and (P Bool).
                return self._unsorted(word.name)
            return Constant(Element(owner.body, word.name), owner.body)
        if found := re.fullmatch(r"(-?)([0-9]+)/(0*[1-9][0-9]*)", word.text):
            self.lenient(brief(word.text), word, "(/ 1 2)")
            value = Fraction(read_digits(found[2]), read_digits(found[3]))
            return Num(-value if found[1] else value)
        if re.fullmatch("0b[01]+", word.text):
            self.lenient(brief(word.text), word, "#b01")
            return super()._undeclared(Word("#" + word.text[1:], word.offset))
        return super()._undeclared(word)

    def _ascribed(self, head: Group, args: list[Term]) -> Term:
        self._ascribing = head[1:2]
        term = super()._ascribed(head, args)
        if isinstance(term, Constant) and term.sort.origin == ARRAYS:
            self.lenient("an abstract array", head, _AS_ARRAY)
        return term

    def _table(self, name: SExpr) -> Term:
        meaning = self.signature.symbols.get(symbol(name, "a function's name"))
        if not isinstance(meaning, Function) or len(meaning.domain) != 1:
            raise ScriptError("expected the name of a function of one argument", name.offset)
        return as_array(meaning)

    def _as_array(self, where: Group) -> Recursion[Term]:
        if where.head == "_":
            return self._table(group(where, "(_ as-array NAME)", 3)[2])
        inner = group(group(where, "(as-array (lambda ...))", 2)[1], "(lambda ...)")
        result: Term = yield self._lambda(inner)
        return result

    def _lambda(self, where: Group) -> Recursion[Term]:
        _, parameters, body = group(where, "(lambda ((NAME SORT)) TERM)", 3)
        bound = self.parameters(group(parameters, "one parameter, as in ((i Int))", 1))
        term = yield self._binding(bound, self._term(body))
        return tabulated(bound[0], self._with_sort(term, None, body))

    def _rational(self, where: SExpr) -> Any:
        term = TermParser(Signature()).parse(where)
        parts = list(subterms([term]))
        is_plain = all(type(part) in (Num, Neg, Quotient) for part in parts)
        model = Model({})
        divisors = (part.args[1] for part in parts if type(part) is Quotient)
        if term.sort not in (INT, REAL) or not is_plain or not all(map(model.evaluate, divisors)):
            raise ScriptError("expected a rational number", where.offset)
        return Fraction(model.evaluate(term))

    def _root(self, where: Group) -> Recursion[Term]:
        from .roots import Roots

        yield from ()
        has_coefficients = where[1:] and isinstance(where[1], Group) and where[1].head == "coeffs"
        if _STRICT_ROOTS.get(where.head) != len(where) or not has_coefficients:
            forms = "(root-of-with-ordering (coeffs ...) INDEX) or "
            forms += "(root-of-with-interval (coeffs ...) LOW HIGH)"
            self.lenient("this form of an algebraic number", where, forms)
        read = getattr(Roots(self._parts, self._rational), _ROOTS.get(where.head, "of_cvc5"))
        return as_term(read(where), REAL)
