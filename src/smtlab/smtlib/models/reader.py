"""Reading a model, as the competition, Z3, cvc5 and Yices write it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

from ...base.errors import Refusal, SortError
from ...model.evaluation import Gap
from ...model.interpretation import REFUSED, Definitions
from ...model.model import default
from ...model.sort_values import as_term
from ...model.values import Element
from ...terms.names import quote
from ...terms.sorts import BOOL, INT, REAL, Sort, array_sort, bit_sort
from ...terms.statements import Definition, symbol_for
from ...terms.terms import And, Apply, Eq, Function, Ite, Term, Var, as_sort
from ...terms.text import brief
from ...terms.theory_terms import Constant
from ...terms.walk import subterms
from ..sexpr import Group, SExpr, Word, group, numeral, symbol
from ..signature import Macro, Member, Signature, SortMacro
from ..source import InvalidModel, ScriptError
from .model_terms import ModelParser, is_declared, tabulated
from .transcripts import ENTRIES, Output, transcript

if TYPE_CHECKING:
    from .roots import Counting

_DEFINING = ("define-fun", "refine-fun", "define-fun-rec")
_DIVISIONS = {"div": INT, "mod": INT, "/": REAL}
# Any other error is a fault in an exercise, and must reach its author.
_UNREADABLE = (ScriptError, SortError, Refusal)
_YICES_SORTS = {"int": INT, "real": REAL, "bool": BOOL}


def output(items: Iterable[SExpr | ScriptError]) -> Output:
    """The first model among these responses."""
    return transcript(items).models[0]


def _signature_text(symbol: Var | Function) -> str:
    domain = symbol.domain if isinstance(symbol, Function) else ()
    return f"({' '.join(map(str, domain))}) {symbol.sort}" if domain else str(symbol.sort)


class ModelReader:
    """All headings are read before any body, so the definitions may come in any order.

    `defined` has what the problem defines itself. Z3 repeats that, and it is passed over.

    What cannot be read says nothing about the model, so it is no reason to stop. A definition with
    such a body has a gap for its value, and `unread` has the cause of each of these gaps. Any
    other such entry is `skipped`.
    """

    def __init__(
        self,
        signature: Signature,
        defined: Mapping[Var | Function, Definition],
        parts: Counting,
        is_strict: bool,
    ) -> None:
        self._signature, self._given, self._is_strict = signature, defined, is_strict
        self._declared = dict(signature.symbols)
        self._parser = ModelParser(signature, parts, is_strict)
        self._sizes: dict[Sort, int] = {}
        self._found = Definitions(dict(defined), {}, {}, self._sizes)
        self.unread: dict[Gap, ScriptError] = {}
        self.skipped: list[ScriptError] = []
        self._bodies: list[Callable[[], None]] = []
        # The model's own helpers whose bodies are still to be read.
        self._later: set[Var | Function] = set()
        self._seen: set[Any] = set()
        self._elements: set[Element] = set()
        self._finite: set[Sort] = set()

    def read(self, printed: Output) -> Definitions:
        """Read the model.

        Raises `InvalidModel` for a fault that does not depend on the assertions.
        """
        answer, _, wrapper, entries = printed
        if wrapper is None or wrapper.head or answer is None or answer.text != "sat":
            where = wrapper if wrapper is not None else answer or entries[0]
            self._parser.lenient("this wrapper", where, "sat, and then ((define-fun ...) ...)")
        for entry in entries:
            try:
                self._entry(entry)
            except InvalidModel:
                raise
            except _UNREADABLE as error:
                self.skipped.append(self._unreadable(error, entry))
        for read_body in self._bodies:
            read_body()
        bodies = [definition.body for definition in self._found.symbols.values()]
        values = (term.value for term in subterms(bodies) if isinstance(term, Constant))
        self._elements.update(value for value in values if isinstance(value, Element))
        counts = Counter(element.sort for element in self._elements)
        self._sizes.update({sort: max(1, counts[sort]) for sort in self._finite})
        return self._found

    def _unreadable(self, error: Exception, where: SExpr) -> ScriptError:
        self._parser.suggests_names = False  # Only one cause is reported.
        return error if isinstance(error, ScriptError) else ScriptError(str(error), where.offset)

    def _entry(self, where: SExpr) -> None:
        if not isinstance(where, Group) or where.head not in ENTRIES:
            raise ScriptError("expected a definition, as in (define-fun x () Int 3)", where.offset)
        if where.head != "define-fun":
            self._parser.lenient(f"({where.head} ...)", where, "(define-fun ...)")
        if where.head in _DEFINING:
            self._define(*group(where, f"({where.head} NAME (PARAMETER ...) SORT TERM)", 5)[1:])
        elif where.head == "define-const":
            _, name, sort, body = group(where, "(define-const NAME SORT TERM)", 4)
            self._define(name, Group(), sort, body)
        elif where.head == "define-funs-rec":
            heads = group(group(where, "(define-funs-rec (...) (...))", 3)[1], "a list")
            bodies = group(where[2], "a term for each function", len(heads))
            for head, body in zip(heads, bodies, strict=True):
                name, parameters, sort = group(head, "(NAME (PARAMETER ...) SORT)", 3)
                self._define(name, parameters, sort, body)
        elif where.head in ("declare-fun", "declare-const"):
            length = 4 if where.head == "declare-fun" else 3
            self._element(group(where, "(declare-fun NAME () SORT)", length))
        elif where.head == "forall":
            bound = self._parser.parameters(group(where, "(forall ((NAME SORT)) TERM)", 3)[1])
            self._finite.update(var.sort for var in bound if is_declared(var.sort))
        elif where.head == "=":
            self._equation(*group(where, "(= NAME VALUE)", 3)[1:])
        elif where.head == "function":
            self._table(where)

    def _element(self, where: Group) -> None:
        name, written = symbol(where[1], "a name"), where[-1]
        is_new = isinstance(written, Word) and written.name not in self._signature.sorts
        if is_new and name.rpartition("!val!")[0] == (helper := symbol(written, "a sort")):
            # Z3 makes up a sort for a `distinct` of many terms, and does not declare it.
            self._signature.add(written, SortMacro((), Sort(helper)))
        sort = self._signature.sort(written)
        if not is_declared(sort) or (len(where) == 4 and where[2]):
            raise ScriptError("a model declares only the elements of declared sorts", where.offset)
        self._elements.add(element := Element(sort, name))
        if not (sort.parameters and "!val!" in name):  # There, the place of use tells the sort.
            self._signature.add(where[1], Macro((), Constant(element, sort)))

    def _define(self, name: SExpr, parameters: SExpr, written: SExpr, body: SExpr) -> None:
        bound, sort = self._parser.parameters(parameters), self._signature.sort(written)
        self._enter(name, bound, sort, lambda: self._parser.parse(body, bound, sort), body)

    def _enter(
        self, name: SExpr, bound: tuple[Var, ...], sort: Sort, body: Callable[[], Term], at: SExpr
    ) -> None:
        own = symbol_for(symbol(name, "a name"), [var.sort for var in bound], sort)
        if self._declared.get(own.name) in self._given:
            return
        table, key = self._role(name, own)
        if (own.name if table is self._found.symbols else key) in self._seen:
            raise InvalidModel(f"{brief(quote(own.name))} is defined twice", name.offset)
        self._seen.add(own.name if table is self._found.symbols else key)
        is_new = table is not self._found.completions and own.name not in self._declared

        def finish() -> None:
            self._later.discard(own)
            term = self._body(own, sort, body, at)
            if isinstance(key, Var) and bound:
                table[key] = Definition(key, (), key.sort, tabulated(bound[0], term))
            else:
                table[key] = Definition(own, bound, sort, term)
            if is_new:
                self._found.symbols[own] = table[key]

        if is_new:
            self._signature.add(name, own)
            self._later.add(own)
        self._bodies.append(finish)

    def _body(self, own: Var | Function, sort: Sort, read: Callable[[], Term], at: SExpr) -> Term:
        what = f"the definition of {brief(quote(own.name))}"
        try:
            term = read()
        except InvalidModel:
            raise
        except _UNREADABLE as error:
            gap = Gap(REFUSED, f"{what} cannot be read")
            self.unread[gap] = self._unreadable(error, at)
            return Constant(gap, sort)
        for part in subterms([term]) if self._is_strict and self._later else ():
            if (part.function if isinstance(part, Apply) else part) in self._later:
                self._parser.lenient("a helper that is defined later", at, "the helper first")
        try:
            return as_sort(term, sort, what)
        except SortError as error:
            raise InvalidModel(str(error), at.offset) from None

    def _role(self, name: SExpr, own: Var | Function) -> tuple[dict[Any, Definition], Any]:
        """The table that its definition goes into, and under which key."""
        declared, found = self._declared.get(own.name), self._found
        domain = own.domain if isinstance(own, Function) else ()
        wanted: Var | Function
        result: tuple[dict[Any, Definition], Any]
        if own.name in _DIVISIONS:
            sort = _DIVISIONS[own.name]
            wanted, result = Function(own.name, (sort, sort), sort), (found.completions, own.name)
        elif isinstance(declared, Member) and declared.selector:
            datatype, constructor, selector = declared
            is_own = domain and domain[0].origin is datatype
            subject = domain[0] if is_own else datatype.sort
            field = datatype.fields(constructor, subject)[own.name]
            if not is_own:
                raise InvalidModel(f"{selector} takes one {datatype.name}", name.offset)
            wanted = Function(own.name, (subject,), field)
            result = (found.completions, wanted)
        elif isinstance(declared, (Var, Function)):
            if len(domain) == 1 and declared == Var(own.name, array_sort(domain[0], own.sort)):
                self._parser.lenient("an array as a function", name, "store over const")
                return found.symbols, declared
            wanted, result = declared, (found.symbols, declared)
        elif declared is not None:
            raise InvalidModel(f"a model cannot define {brief(quote(own.name))}", name.offset)
        elif own.name[-1:] == "0" and set(domain) == {_DIVISIONS.get(own.name[:-1])} == {own.sort}:
            self._parser.lenient(own.name, name, f"(define-fun {own.name[:-1]} ...)")
            return (found.at_zero, own.name[:-1]) if len(domain) < 3 else (found.symbols, own)
        else:
            return found.symbols, own
        if own != wanted:
            if "!" in own.name and isinstance(own, Function) != isinstance(wanted, Function):
                # Z3 calls a helper k!0 even if the problem has that name, as Z3Py's often do.
                raise ScriptError(f"{brief(quote(own.name))} is overloaded", name.offset)
            sorts = f"is {_signature_text(wanted)}, but the model makes it {_signature_text(own)}"
            raise InvalidModel(f"{brief(quote(own.name))} {sorts}", name.offset)
        return result

    def _equation(self, name: SExpr, value: SExpr) -> None:
        """Yices's `(= x 3)` and `(= f @fun_7)`."""
        declared = self._declared.get(symbol(name, "a name"))
        if isinstance(declared, Var):
            sort = declared.sort
            self._enter(name, (), sort, lambda: self._parser.parse(value, (), sort), value)
        elif isinstance(declared, Function):
            bound = tuple(Var.fresh("x", sort) for sort in declared.domain)

            def body() -> Term:
                table = self._signature.symbols.get(symbol(value, "a function's name"))
                if not isinstance(table, Function):
                    raise ScriptError("expected the name of a (function ...)", value.offset)
                return table(*bound)

            self._enter(name, bound, declared.sort, body, value)

    def _yices_sort(self, where: SExpr) -> Sort:
        if isinstance(where, Group) and where.head == "bitvector" and len(where) == 2:
            return bit_sort(numeral(where[1], "a width"))
        return self._signature.sort(where, _YICES_SORTS)

    def _table(self, where: Group) -> None:
        """Yices's `(function f (type (-> Int Int)) (= (f 1) 2) (default 0))`."""
        if len(where) < 3:
            raise ScriptError("expected (function NAME (type ...) ...)", where.offset)
        written = group(group(where[2], "(type (-> SORT ... SORT))", 2)[1], "(-> SORT ... SORT)")
        if len(written) < 3:
            raise ScriptError("expected (-> SORT ... SORT)", written.offset)
        *domain, sort = map(self._yices_sort, written[1:])
        bound = tuple(Var.fresh("x", own) for own in domain)

        def value(item: SExpr, own: Sort) -> Term:
            return as_sort(self._parser.parse(item, (), own), own, "this table")

        def body() -> Term:
            rows = [group(row, "(= (NAME VALUE ...) VALUE)") for row in where[3:]]
            if rows and rows[-1].head == "default":
                term = value(group(rows.pop(), "(default VALUE)", 2)[1], sort)
            else:
                term = as_term(default(sort), sort)
            for row in reversed(rows):
                _, point, result = group(row, "(= (NAME VALUE ...) VALUE)", 3)
                args = map(value, group(point, "(NAME VALUE ...)", len(bound) + 1)[1:], domain)
                term = Ite(And(map(Eq, bound, args)), value(result, sort), term)
            return term

        self._enter(where[1], bound, sort, body, where)
        if isinstance(where[1], Word) and where[1].name not in self._declared:
            self._parser.tables.add(where[1].text)
