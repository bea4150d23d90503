"""What a name means, and the term that applying it makes."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import reduce
from itertools import pairwise
from typing import Any, cast

from ..base.errors import SortError
from ..terms import terms as t
from ..terms.names import RESERVED, read_digits
from ..terms.sorts import ARRAYS, INT, REAL, Sort
from ..terms.terms import Function, Operator, Term, Var
from ..terms.text import brief
from ..terms.theory_terms import Builtin
from ..terms.walk import substitute
from .sexpr import Group, SExpr, Word, group, numeral, symbol, write
from .signature import Macro, Member, Signature, unknown
from .sort_inference import OPEN, Unsorted, infer_sort, infer_sorts, under_operator
from .source import ScriptError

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


def _absolute(term: Term) -> Term:
    return t.Ite(term >= 0, term, -term) if term.sort == REAL else t.Abs(term)


# With one argument. The standard has only the first of these, so export needs the others undone.
_SUGAR: dict[str, Callable[[Term], Term]] = {
    "-": t.Neg,
    "+": lambda term: t.Add(term).args[0],
    "*": lambda term: t.Mul(term).args[0],
    "abs": _absolute,
}


def _theories() -> Any:
    """Imported on demand, since most scripts use none of these theories."""
    from . import theory_signatures

    return theory_signatures


def _spellings() -> Any:
    """Imported on demand, since most scripts use none of Z3's own operators."""
    from . import z3_operators

    return z3_operators


def _number(text: str, numerals: Sort = INT) -> Term | None:
    match = _NUMBER.fullmatch(text)
    if match is None:
        return None
    sign, digits, decimals = match.groups("")
    value = read_digits(digits + decimals) * (-1 if sign else 1)
    if not decimals:
        return t.Num(value, numerals)
    from fractions import Fraction

    return t.Num(Fraction(value, 10 ** len(decimals)), REAL)


def _number_sorts(name: str, args: list[Term]) -> list[Term]:
    """Mixed arguments are converted one by one: in `(- n m r)`, n and m, and not n - m."""
    if name != "div" and any(arg.sort == REAL for arg in args):
        return [t.as_sort(arg, REAL, name) if arg.sort == INT else arg for arg in args]
    return args


class Applications:
    """The part of `TermParser` that binds nothing. `numerals` is the sort that `3` has.

    `z3_spellings` has the offset at which each spelling that only Z3 reads was first met.
    """

    def __init__(self, signature: Signature) -> None:
        self.signature = signature
        self.numerals = INT
        self.is_standardising = False
        self.z3_spellings: dict[str, int] = {}
        self._local: dict[str, list[Term]] = {}
        self._numbers: dict[str, Term] = {}
        self._has_unsorted = False

    def note_spelling(self, spelling: str, where: SExpr) -> None:
        self.z3_spellings.setdefault(spelling, where.offset)

    def _unsorted(self, what: object, *args: Term) -> Term:
        self._has_unsorted = True
        return Unsorted(what, *args)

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
            if isinstance(meaning, Member):
                return self._apply(word, [], word)
            if name in ("and", "or"):
                self.note_spelling(f"{name} without arguments", word)
                return t.Truth(name == "and")
            if meaning is not None or name in Operator.by_symbol:
                hint = f"The operator comes first, inside the bracket: ({brief(name)} a b)."
                raise ScriptError(f"{brief(name)} needs arguments", word.offset, hint)
        number = _number(word.text, self.numerals)
        if number is None:
            return self._undeclared(word)
        if not word.is_symbol:
            self._numbers[word.text] = number
        return number

    def _undeclared(self, word: Word) -> Term:
        if word.is_symbol and word.name in _theories().FUNCTIONS:
            return self._apply(word, [], word)
        try:
            if (literal := _theories().literal(word.text)) is not None:
                return cast(Term, literal)
        except SortError as error:
            raise ScriptError(str(error), word.offset) from None
        hint = f"Declare it first, as in (declare-const {brief(word.text, 40)} Int)."
        raise unknown("name", word, self._names(), hint if word.is_symbol else "")

    def _names(self) -> list[str]:
        return [*(name for name, stack in self._local.items() if stack), *self.signature.symbols]

    def _head(self, where: Group) -> SExpr:
        """The operator of an application, checked before its arguments are."""
        if not where:
            raise ScriptError("expected a term, but these brackets are empty", where.offset)
        head = where[0]
        if isinstance(head, Group):
            if head.head in ("_", "as"):
                return head
            hint = "The operator comes first, as in (<= (- y x) 3). Is there one bracket too many?"
            raise ScriptError("expected an operator", head.offset, hint)
        local = self._local.get(head.name)
        if head.name in Operator.by_symbol and not local:
            return head
        meaning = self.signature.symbols.get(head.name) if head.is_symbol else None
        constant = isinstance(meaning, Var) or (
            isinstance(meaning, Macro) and not meaning.parameters
        )
        if local or constant or (meaning is None and _number(head.text) is not None):
            hint = "The operator comes first, as in (<= x y). A lone name has no brackets."
            raise ScriptError(f"{brief(head.text)} is not a function", head.offset, hint)
        if meaning is not None or head.name in _theories().FUNCTIONS or self._tested(head):
            return head
        if head.name in _spellings().OPERATORS:
            return head
        if (head.text in RESERVED and "-" in head.text) or head.text == "assert":
            hint = "Is a closing bracket missing before it?"
            raise ScriptError(f"the command {head.text} stands inside a term", head.offset, hint)
        known = [*self._names(), *Operator.by_symbol, "let", *_theories().FUNCTIONS]
        raise unknown("function", head, known)

    def _constructor(self, name: str) -> Member | None:
        meaning = self.signature.symbols.get(name)
        return meaning if isinstance(meaning, Member) and meaning.selector is None else None

    def _tested(self, head: Word) -> Member | None:
        """Look up a tester in the spelling `is-cons`, which SMT-LIB 2.6 writes `(_ is cons)`."""
        return self._constructor(head.name[3:]) if head.name.startswith("is-") else None

    def _apply(self, head: SExpr, args: list[Term], where: SExpr) -> Term:
        try:
            if isinstance(head, Word):
                return self._named(head, args)
            return self._indexed(head, args) if head.head == "_" else self._ascribed(head, args)
        except SortError as error:
            name = _spellings().SYNONYMS.get(head.name, head.name) if type(head) is Word else ""
            is_split = len(args) > 2 and name in _MANY
            culprit = where
            if error.argument is not None and args and not is_split:
                culprit = cast(Group, where)[error.argument + 1]
            raise ScriptError(str(error), culprit.offset) from None

    def _named(self, head: Word, args: list[Term]) -> Term:
        name = head.name
        meaning = self.signature.symbols.get(name)
        if meaning is None and len(args) == 2 and not self._has_unsorted:
            # The fast path, which most applications take.
            if operator := Operator.by_symbol.get(name):
                return operator(*args)
        elif isinstance(meaning, Member):
            return self._member(meaning, args)
        elif isinstance(meaning, Macro):
            sorts = tuple(parameter.sort for parameter in meaning.parameters)
            fitted = Function(name, sorts, meaning.body.sort)(*infer_sorts(args, sorts)).args
            return substitute(meaning.body, dict(zip(meaning.parameters, fitted, strict=True)))
        elif isinstance(meaning, Function):
            return meaning(*(infer_sorts(args, meaning.domain) if self._has_unsorted else args))
        is_standard = name in Operator.by_symbol or name in _theories().FUNCTIONS
        if is_standard or self._tested(head):
            return self._built_in(head, args)
        return self._of_z3(head, args)

    def _built_in(self, head: Word, args: list[Term]) -> Term:
        name = head.name
        if self._has_unsorted:
            if name == "ite" and len(args) == 3 and args[1].sort == args[2].sort == OPEN:
                return Unsorted(t.Ite, *args)
            args = under_operator(name, args)
        if len(args) == 1 and (name == "-" or (name in _SUGAR and self.is_standardising)):
            return _SUGAR[name](*args)
        if len(args) > 2 and name in _MANY:
            return _MANY[name](_number_sorts(name, args))
        if name == "distinct" and len(args) == 1:
            self.note_spelling("distinct with one argument", head)
            return self._rewritten(t.TRUE)
        if name in Operator.by_symbol:
            return Operator.by_symbol[name](*args)
        if tested := self._tested(head):
            return tested.datatype.test(tested.constructor, *infer_sorts(args, ()))
        return cast(Term, _theories().apply(name, (), args))

    def _of_z3(self, head: Word, args: list[Term]) -> Term:
        self.note_spelling(head.name, head)
        if standard := _spellings().SYNONYMS.get(head.name):
            return self._built_in(Word(standard, head.offset), args)
        return self._rewritten(_spellings().derived(head.name, infer_sorts(args, ())))

    def _rewritten(self, term: Term) -> Term:
        """A term that may repeat the arguments that were written, or leave them out."""
        return term

    def _member(self, member: Member, args: list[Term], sort: Sort | None = None) -> Term:
        datatype, constructor, selector = member
        if selector is not None:
            return datatype.select(constructor, selector, *infer_sorts(args, ()))
        known = [None if arg.sort == OPEN else arg.sort for arg in args]
        sort = sort or datatype.inferred(constructor, known)
        if sort is None or sort.origin is not datatype:
            return self._unsorted(member, *args)
        fields = list(datatype.fields(constructor, sort).values())
        made: Term = datatype.construct(constructor, sort, *infer_sorts(args, fields))
        return made

    def _indexed(self, head: Group, args: list[Term]) -> Term:
        if len(head) < 3 or not isinstance(head[1], Word):
            raise ScriptError("expected (_ name index ...)", head.offset)
        name, args = head[1].name, infer_sorts(args, ())
        if name == "is" and len(head) == 3:
            # Z3 writes the constructor with its signature.
            written = head[2][0] if isinstance(head[2], Group) and head[2] else head[2]
            if tested := self._constructor(symbol(written, "a constructor")):
                return tested.datatype.test(tested.constructor, *args)
            raise ScriptError("expected a constructor", head[2].offset)
        if name == "char" and re.fullmatch("#x[0-2]?[0-9a-fA-F]{1,4}", code := write(head[2])):
            return cast(Term, _theories().literal(f'"\\u{{{code[2:]}}}"'))
        if name != "divisible" and not _theories().is_function(name):
            if name in _spellings().COUNTING:
                self.note_spelling(name, head)
                return cast(Term, _spellings().counting(name, head[2:], args))
            raise unknown("indexed operator", head[1], list(_theories().FUNCTIONS))
        indices = [numeral(item, "a numeral") for item in head[2:]]
        if name != "divisible":
            return cast(Term, _theories().apply(name, indices, args))
        if len(args) != 1 or len(indices) != 1 or not indices[0]:
            raise SortError("this is written as in ((_ divisible 3) x), with an index above 0")
        return t.Eq(t.Mod(args[0], indices[0]), 0)

    def _ascribed(self, head: Group, args: list[Term]) -> Term:
        _, inner, written = group(head, "(as name sort)", 3)
        sort = self.signature.sort(written)
        meaning = self.signature.symbols.get(inner.name) if isinstance(inner, Word) else None
        if isinstance(inner, Group):
            if inner.head != "_":
                raise ScriptError("expected (as name sort)", head.offset)
            term = self._indexed(inner, args)
        elif isinstance(meaning, Member) and not self._local.get(inner.name):
            term = self._member(meaning, args, sort)
        elif inner.name == "const" and args and sort.origin == ARRAYS:
            function = Function("const", sort.parameters[1:], sort)
            term = Builtin(ARRAYS, function, *infer_sorts(args, function.domain))
        elif args:
            call = Group([inner])
            call.offset = head.offset
            self._head(call)
            term = self._named(inner, args)
        else:
            term = self._word(inner)
        if (term := infer_sort(term, sort)).sort != sort:
            raise SortError(f"{term!r:.60} is {term.sort}, not {sort}")
        return term
