"""Which features a script uses, and so which logic it is in."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Set
from typing import NamedTuple, Protocol

from ..base.errors import unusable
from ..model.interpretation import short
from ..smtlib import logics
from ..smtlib.logics import INTEGERS, REALS, SUMS
from ..smtlib.scripts import Place, Script, terms_of
from ..terms import terms as t
from ..terms.coefficients import ARITHMETIC
from ..terms.names import quote
from ..terms.sorts import BOOL, FLOATS, INT, REAL, Sort, parts, theory_of
from ..terms.statements import Declare, DeclareDatatypes, DeclareSort, Define, DefineSort, Statement
from ..terms.terms import Function, Term
from ..terms.text import brief
from ..terms.theory_terms import Builtin, Constant
from ..terms.walk import subterms

_PRODUCTS = (t.Mul, t.Quotient, t.Div, t.Mod, t.Abs)
_BEYOND_THE_STANDARD = ("const", "bv2nat", "bv2int", "int2bv")
_BY_LINEARITY = {"strict": SUMS, "large": logics.LARGE, "nonlinear": logics.NONLINEAR}


class Classifying(Protocol):
    """The exercises that classify arithmetic and choose a logic."""

    def linearity(self, term: Term) -> str: ...

    def difference_fragments(self, atom: Term) -> Set[str]: ...

    def minimal_logics(self, needs: Set[str], logics: Mapping[str, Set[str]]) -> list[str]: ...


class Witness(NamedTuple):
    """The first thing that needs a feature."""

    text: str
    place: Place


class Detection(NamedTuple):
    """`others` are the further minimal logics, if there is no smallest one."""

    logic: str
    others: list[str]
    needs: dict[str, Witness]

    def __repr__(self) -> str:
        return self.why()

    def reasons(self, features: Set[str]) -> list[str]:
        chosen = [(name, self.needs[name]) for name in logics.FEATURES if name in features]
        width = max((len(name) for name, _ in chosen), default=0)
        return [f"  {name:{width}}  {text}    at {place}" for name, (text, place) in chosen]

    def why(self) -> str:
        return "\n".join([self.logic, *self.reasons(self.needs.keys())])


def _of_sort(sort: Sort) -> Iterator[str]:
    for part in parts(sort):
        if theory := {INT: INTEGERS, REAL: REALS}.get(part) or theory_of(part):
            yield theory


def _of_declaration(statement: Statement) -> Iterator[tuple[str, str]]:
    sorts: list[Sort] = []
    name = ""
    match statement:
        case DeclareSort(name):
            yield logics.SORTS, name
        case DefineSort(name, _, body):
            sorts = [body]
        case DeclareDatatypes(group):
            name, sorts = group[0].name, [group[0].sort]
            sorts += [s for d in group for own in d.constructors.values() for s in own.values()]
        case Declare(symbol, written):
            name, sorts = symbol.name, list(written)
            if isinstance(symbol, Function):
                yield logics.FUNCTIONS, name
        case Define(group, is_recursive):
            name = group[0].symbol.name
            sorts = [s for d in group for s in (d.sort, *(var.sort for var in d.parameters))]
            if is_recursive:  # It stands for a declaration and a quantified axiom.
                yield from ((logics.FUNCTIONS, name), (logics.QUANTIFIERS, name))
    yield from ((feature, name) for sort in sorts for feature in _of_sort(sort))


class _Scan:
    def __init__(self, script: Script, parts: Classifying) -> None:
        self.script, self.parts = script, parts
        self.needs: dict[str, Witness] = {}
        self._sorts: set[Sort] = {BOOL}

    def note(self, feature: str, term: Term) -> None:
        if feature not in self.needs:
            offset = self.script.offsets.get(term, -1)
            place = self.place._replace(offset=offset) if offset in self.span else self.place
            self.needs[feature] = Witness(short(term), place)

    def run(self) -> dict[str, Witness]:
        seen: set[Term] = set()
        ends = [place.offset for place in self.script.places[1:]] + [2**62]
        for (statement, place), end in zip(self.script, ends, strict=False):
            self.place, self.span = place, range(place.offset, end)
            for feature, name in _of_declaration(statement):
                self.needs.setdefault(feature, Witness(brief(quote(name)), self.place))
            for root in terms_of(statement):
                self.argument(root, None)
            for term in subterms(terms_of(statement), seen):
                seen.add(term)
                self.term(term)
        return self.needs

    def sort(self, sort: Sort, term: Term) -> None:
        if sort not in self._sorts:
            self._sorts.add(sort)
            for feature in _of_sort(sort):
                self.note(feature, term)

    def argument(self, term: Term, parent: Term | None) -> None:
        is_literal = isinstance(term, Constant) or (isinstance(term, t.Num) and term.value >= 0)
        # Floating-point numbers are made from these literals, with no need for their theories.
        if is_literal and isinstance(parent, Builtin) and parent.role == FLOATS:
            return
        self.sort(term.sort, term)
        if term.sort in (INT, REAL) and not isinstance(parent, (*ARITHMETIC, t.Comparison)):
            self.atom(t.Eq(term, term), term if parent is None else parent)

    def atom(self, atom: Term, shown: Term) -> None:
        if SUMS in self.needs:
            return
        fragments = self.parts.difference_fragments(atom)
        is_difference = "IDL" in fragments or "RDL" in fragments
        if "UFIDL" not in fragments:
            self.note(logics.DIFFERENCES if is_difference else SUMS, shown)
        elif not is_difference:
            self.note(logics.OFFSETS, shown)

    def term(self, term: Term) -> None:
        for arg in term.args:
            self.argument(arg, term)
        if isinstance(term, t.Comparison) and term.args[0].sort in (INT, REAL):
            for other in term.args[1:]:
                self.atom(term.with_args([term.args[0], other]), term)
        elif isinstance(term, _PRODUCTS):
            kind = self.parts.linearity(term)
            if kind not in _BY_LINEARITY:
                raise unusable("linearity", kind)
            if kind != "strict":
                self.note(_BY_LINEARITY[kind], term)
        elif isinstance(term, t.IsInt):
            self.note(INTEGERS, term)
        elif isinstance(term, t.Quantifier):
            self.note(logics.QUANTIFIERS, term)
            for var in term.variables:
                self.sort(var.sort, term)
        elif isinstance(term, Builtin):
            self.note(term.theory, term)
            if term.theory == term.role and term.function.name in _BEYOND_THE_STANDARD:
                self.note(logics.EXTENSIONS, term)


def detect(script: Script, parts: Classifying) -> Detection:
    needs = _Scan(script, parts).run()
    known = logics.logics_for(needs.keys())
    found = parts.minimal_logics(set(needs), known)
    ranked = [name for name in known if name in found]
    if not ranked:
        raise unusable("minimal_logics", found)
    return Detection(ranked[0], ranked[1:], needs)
