"""The names that a script has declared, and the sorts that it writes."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from ..base.errors import SortError
from ..terms.sorts import BOOL, INT, REAL, Aliased, Sort, instance, parts, placeholders
from ..terms.terms import FALSE, TRUE, Function, Operator, Term, Var
from ..terms.text import brief, counted
from .sexpr import Group, SExpr, Word, group, numeral, symbol
from .source import ScriptError

if TYPE_CHECKING:
    from ..terms.datatypes import Datatype

_DEEPEST_SORT = MOST_SORT_PARAMETERS = 100


class Macro(NamedTuple):
    """A `define-fun`, or a named term. The parameters are fresh variables."""

    parameters: tuple[Var, ...]
    body: Term
    is_label: bool = False


class Member(NamedTuple):
    """A datatype's constructor, or one of that constructor's selectors."""

    datatype: Datatype
    constructor: str
    selector: str | None = None


class SortMacro(NamedTuple):
    """A sort name: built in, declared or defined. An alias stays recognisable in the sort."""

    parameters: tuple[Sort, ...]
    body: Sort
    is_alias: bool = False


Meaning: TypeAlias = "Var | Function | Macro | Member"


def unknown(kind: str, word: Word, known: list[str], fallback: str = "") -> ScriptError:
    """The error for a name that means nothing here."""
    from . import advice, extensions

    if refusal := extensions.refusal(kind, word):
        return refusal
    hint = advice.suggest(word.name, known) or fallback
    return ScriptError(f"unknown {kind} {brief(word.text, 60)}", word.offset, hint)


def sort_parameters(where: SExpr) -> dict[str, Sort]:
    names = [symbol(item, "a name") for item in group(where, "a list of parameters")]
    if len(set(names)) < len(names):
        raise ScriptError("two parameters have the same name", where.offset)
    return dict(zip(names, placeholders(len(names)), strict=True))


class Signature:
    """Symbols and sorts by name. A `mark` is a point that `forget` can return to."""

    def __init__(self) -> None:
        self.symbols: dict[str, Meaning] = {"true": Macro((), TRUE), "false": Macro((), FALSE)}
        self.sorts = {sort.name: SortMacro((), sort) for sort in (BOOL, INT, REAL)}
        self._added: list[tuple[bool, str]] = []

    def mark(self) -> int:
        return len(self._added)

    def forget(self, mark: int) -> None:
        while len(self._added) > mark:
            is_sort, name = self._added.pop()
            (self.sorts if is_sort else self.symbols).pop(name)

    def add(self, where: SExpr, meaning: Meaning | SortMacro) -> None:
        name = symbol(where, "a name")
        is_sort = isinstance(meaning, SortMacro)
        if not is_sort and name in Operator.by_symbol:
            raise ScriptError(f"{name} is a built-in operator", where.offset, "Pick another name.")
        if name in (self.sorts if is_sort else self.symbols):
            raise ScriptError(f"{brief(name)} is already declared", where.offset)
        if isinstance(meaning, SortMacro):
            self.sorts[name] = meaning
        else:
            self.symbols[name] = meaning
        self._added.append((is_sort, name))

    def sort(self, where: SExpr, local: Mapping[str, Sort] | None = None, depth: int = 0) -> Sort:
        """The sort that this expression denotes."""
        head, *rest = where if isinstance(where, Group) and len(where) > 1 else [where]
        indices: list[int] = []
        if isinstance(where, Group) and where.head == "_" and len(rest) > 1:
            head, indices, rest = rest[0], [numeral(item, "a numeral") for item in rest[1:]], []
        name = symbol(head, "a sort, such as Int or Bool")
        assert isinstance(head, Word)
        if local and name in local and not rest and not indices:
            return local[name]
        if depth < _DEEPEST_SORT:
            try:
                result = self._named(head, indices, [self.sort(s, local, depth + 1) for s in rest])
            except SortError as error:
                raise ScriptError(str(error), where.offset) from None
            if not result.parameters or not any(islice(parts(result), _DEEPEST_SORT, None)):
                return result
        raise ScriptError(f"this sort has more than {_DEEPEST_SORT} parts", where.offset)

    def _named(self, head: Word, indices: list[int], arguments: list[Sort]) -> Sort:
        name = head.name
        if name not in self.sorts or indices:
            from . import theory_signatures

            if name not in theory_signatures.SORTS:
                raise unknown("sort", head, [*self.sorts, *sorted(theory_signatures.SORTS)])
            return theory_signatures.sort_named(name, indices, arguments)
        parameters, body, is_alias = self.sorts[name]
        if len(arguments) != len(parameters):
            wanted = counted(len(parameters), "parameter")
            raise SortError(f"the sort {name} takes {wanted}, not {len(arguments)}")
        result = instance(body, dict(zip(parameters, arguments, strict=True)))
        if is_alias:
            result = Aliased(*result)
            result.written = Sort(name, tuple(arguments))
        return result
