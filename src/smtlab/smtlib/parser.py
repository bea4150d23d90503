"""S-expressions to typed terms."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import TypeVar, cast

from ..base.errors import SortError
from ..terms import terms as t
from ..terms.sorts import BOOL, DATATYPES, Sort, theory_of
from ..terms.terms import Operator, Term, Var
from ..terms.text import brief, counted
from ..terms.theory_terms import Case, Labelled
from ..terms.walk import Recursion, run, variables
from . import sexpr
from .applications import Applications
from .sexpr import Group, SExpr, Word, group, symbol
from .signature import Macro, Signature
from .sort_inference import infer_sort, under_operator
from .source import ScriptError, Source

T = TypeVar("T")


class TermParser(Applications):
    """Reads terms over a signature. `offsets` remembers where each formula was last written.

    With `labels`, a list, a `:named` term stays marked, and is added to that list. Its name
    then stands for itself. `has_enclosed_label` is set by a label inside a `let` or a binder.
    """

    def __init__(self, signature: Signature) -> None:
        super().__init__(signature)
        self.offsets: dict[Term, int] = {}
        self.labels: list[Labelled] | None = None
        self.has_enclosed_label = False
        self._open: set[Term] = set()
        self._lets = 0

    def parse(self, where: SExpr, parameters: Iterable[Var] = (), sort: Sort | None = None) -> Term:
        """Read a term. `sort` is only used for a term such as `nil`, whose sort is ambiguous."""
        self._local = {var.name: [var] for var in parameters}
        self._open = {stack[0] for stack in self._local.values()}
        self._lets = 0
        return self._with_sort(run(self._term(where)), sort, where)

    def parameters(self, where: SExpr) -> tuple[Var, ...]:
        """Fresh variables for `((name sort) ...)`."""
        pairs = self.pairs(where, "(name sort)")
        return tuple(Var.fresh(name, self.signature.sort(sort)) for name, sort in pairs.items())

    @staticmethod
    def pairs(where: SExpr, form: str) -> dict[str, SExpr]:
        pairs: dict[str, SExpr] = {}
        for item in group(where, f"a list ({form} ...)"):
            key, value = group(item, f"{form}, in brackets of its own", 2)
            name = symbol(key, "a name")
            if name in pairs:
                raise ScriptError(f"{brief(name)} is bound twice", key.offset)
            pairs[name] = value
        return pairs

    def _rewritten(self, term: Term) -> Term:
        # A label must be given exactly once, so it cannot stay where it stood.
        self.has_enclosed_label |= bool(self.labels)
        return term

    def _with_sort(self, term: Term, sort: Sort | None, where: SExpr) -> Term:
        try:
            return infer_sort(term, sort) if self._has_unsorted else term
        except SortError as error:
            raise ScriptError(str(error), where.offset) from None

    def _term(self, where: SExpr) -> Recursion[Term]:
        if isinstance(where, Word):
            return self._word(where)
        result: Term
        if special := self._special(where):
            result = yield special
            if where.head in ("let", "!"):
                return cast(Term, result)
        else:
            head = self._head(where)
            args: list[Term] = []
            for item in where[1:]:
                args.append(self._word(item) if type(item) is Word else (yield self._term(item)))
            result = self._apply(head, args, where)
        if result.sort == BOOL:
            self.offsets[result] = where.offset
        return result

    def _special(self, where: Group) -> Recursion[Term] | None:
        """The method that reads this form, such as `let`. None for an ordinary application."""
        match where.head:
            case "let":
                return self._let(group(where, "(let ((name term) ...) term)", 3))
            case "!" if len(where) > 2:
                return self._annotated(where)
            case "forall" | "exists":
                return self._quantified(group(where, f"({where.head} (...) term)", 3))
            case "match":
                return self._match(group(where, "(match term ((pattern term) ...))", 3))
            case "as" | "_":
                return self._lone(where)
        return None

    def _lone(self, where: Group) -> Recursion[Term]:
        yield from ()
        return self._apply(where, [], where)

    def _under(self, bindings: dict[str, Term], inner: Recursion[T]) -> Recursion[T]:
        for name, value in bindings.items():
            self._local.setdefault(name, []).append(value)
        result: T = yield inner
        for name in bindings:
            self._local[name].pop()
        return result

    def _binding(self, bound: tuple[Var, ...], inner: Recursion[T]) -> Recursion[T]:
        self._open.update(bound)
        result: T = yield self._under({var.name: var for var in bound}, inner)
        self._open.difference_update(bound)
        return result

    def _let(self, where: Group) -> Recursion[Term]:
        # All values are read before any name is bound: `let` binds in parallel.
        bindings: dict[str, Term] = {}
        self._lets += 1
        for name, value in self.pairs(where[1], "(name term)").items():
            bindings[name] = yield self._term(value)
        result: Term = yield self._under(bindings, self._term(where[2]))
        self._lets -= 1
        return result

    def _quantified(self, where: Group) -> Recursion[Term]:
        bound = self.parameters(where[1])
        if not bound:
            raise ScriptError(f"{where.head} needs at least one variable", where[1].offset)
        body, patterns = yield self._binding(bound, self._with_patterns(where[2]))
        if body.sort != BOOL:
            raise ScriptError(f"{where.head} needs Bool here, not {body.sort}", where[2].offset)
        return t.Quantifier(where.head, bound, body, patterns)

    def _with_patterns(self, body: SExpr) -> Recursion[tuple[Term, list[list[Term]]]]:
        patterns: list[list[Term]] = []
        is_annotated = isinstance(body, Group) and body.head == "!"
        for pattern in _attribute(cast(Group, body), ":pattern") if is_annotated else ():
            patterns.append([])
            for item in group(pattern, "a list of terms, as in :pattern ((f x))"):
                patterns[-1].append(self._with_sort((yield self._term(item)), None, item))
        return (yield self._term(body)), [pattern for pattern in patterns if pattern]

    def _match(self, where: Group) -> Recursion[Term]:
        subject = self._with_sort((yield self._term(where[1])), None, where[1])
        if theory_of(subject.sort) != DATATYPES:
            raise ScriptError(f"match needs a datatype here, not {subject.sort}", where[1].offset)
        cases, bodies = [], []
        try:
            for item in group(where[2], "a list of cases"):
                pattern, body = group(item, "(pattern term)", 2)
                cases.append(self._case(pattern, subject.sort))
                bodies.append((yield self._binding(cases[-1][1], self._term(body))))
            datatype = subject.sort.origin
            return cast(Term, datatype.match(subject, cases, under_operator("=", bodies)))
        except SortError as error:
            raise ScriptError(str(error), where.offset) from None

    def _case(self, pattern: SExpr, sort: Sort) -> Case:
        words = pattern if isinstance(pattern, Group) and pattern else [pattern]
        first, *names = (symbol(word, "a pattern, such as (cons head tail)") for word in words)
        if first not in sort.origin.constructors:
            if isinstance(pattern, Word):
                return None, (Var.fresh(first, sort),)
            raise ScriptError(f"{brief(first)} is no constructor of {sort}", pattern.offset)
        fields = sort.origin.fields(first, sort).values()
        own = [name for name in names if name != "_"]
        if len(names) != len(fields) or len(set(own)) < len(own):
            wanted = counted(len(fields), "different variable")
            raise ScriptError(f"a pattern for {brief(first)} has {wanted}", pattern.offset)
        return first, tuple(map(Var.fresh, names, fields))

    def _annotated(self, where: Group) -> Recursion[Term]:
        term: Term = yield self._term(where[1])
        if not (isinstance(where[2], Word) and where[2].text.startswith(":")):
            raise ScriptError("expected an attribute, such as :named", where[2].offset)
        for label in labels(where):
            term = self._with_sort(term, None, where)
            if self._open and self._open.intersection(variables(term)):
                raise ScriptError("a named term cannot use a bound variable", label.offset)
            self.signature.add(label, Macro((), term, is_label=True))
            if self.labels is not None:
                term = Labelled(term, Var(symbol(label, "a name"), term.sort))
                self.labels.append(term)
                self.signature.symbols[term.label.name] = term.label
                self.has_enclosed_label |= bool(self._lets or self._open)
        return term


def _attribute(annotated: Group, keyword: str) -> list[SExpr]:
    found = []
    for index, item in enumerate(annotated[2:], start=2):
        if isinstance(item, Word) and item.text == keyword:
            if index + 1 == len(annotated):
                wanted = "a name" if keyword == ":named" else "a list of terms"
                raise ScriptError(f"expected {wanted} after {keyword}", item.offset)
            found.append(annotated[index + 1])
    return found


def labels(annotated: Group) -> list[SExpr]:
    """What follows each `:named` in `(! term ...)`."""
    return _attribute(annotated, ":named")


def parse(text: str, *declared: Var) -> Term:
    """One term in SMT-LIB's syntax. Names that are not among `declared` are integer variables."""
    source = Source.of_text(text)
    signature = Signature()
    signature.symbols.update({var.name: var for var in (t.ZERO, *declared)})
    try:
        found = []
        for item in sexpr.read(source):
            if isinstance(item, ScriptError):
                raise item
            found.append(item)
        if len(found) != 1:
            hint = "The operator comes first, inside a bracket: (<= (- y x) 3)."
            offset = found[1].offset if found else 0
            raise ScriptError(f"expected one term, not {counted(len(found), 'term')}", offset, hint)
        stack = list(found)
        while stack:
            part = stack.pop()
            if isinstance(part, Group):
                named = part.head == "!"
                stack += part[1:2] if named else part[1:] if part.head else part
            elif re.match(r"\||[^\W\d]", part.text) and part.name not in Operator.by_symbol:
                signature.symbols.setdefault(part.name, Var(part.name))
        return TermParser(signature).parse(found[0])
    except ScriptError as error:
        raise error.within(source) from None
