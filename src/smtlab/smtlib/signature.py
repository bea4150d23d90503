"""The names that a script has declared, and the sorts that it writes."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from ..logic.sorts import BOOL, INT, REAL, Sort
from ..logic.terms import FALSE, TRUE, Function, Operator, Term, Var
from ..logic.text import brief, counted
from . import advice
from .sexpr import Group, SExpr, Word, symbol
from .source import ScriptError

_DEEPEST_SORT = 100


class Macro(NamedTuple):
    """A `define-fun`, or a named term. The parameters are fresh variables."""

    parameters: tuple[Var, ...]
    body: Term
    is_label: bool = False


class SortMacro(NamedTuple):
    """A sort name: built in, declared or defined."""

    parameters: tuple[Sort, ...]
    body: Sort


Meaning: TypeAlias = "Var | Function | Macro"


def placeholders(count: int) -> tuple[Sort, ...]:
    """Sort parameters. No script can write a name with a bar, so none is captured."""
    return tuple(Sort(f"|{index}") for index in range(count))


def _instance(sort: Sort, arguments: Mapping[Sort, Sort]) -> Sort:
    if not sort.parameters:
        return arguments.get(sort, sort)
    return sort._replace(parameters=tuple(_instance(p, arguments) for p in sort.parameters))


def _is_large(sort: Sort) -> bool:
    parts = [sort]
    for part in parts:
        parts += part.parameters
        if len(parts) > _DEEPEST_SORT:
            return True
    return False


def unknown(kind: str, word: Word, known: list[str], fallback: str = "") -> ScriptError:
    """The error for a name that means nothing here."""
    name = brief(word.text, 60)
    if theory := advice.missing_theory(word.text):
        return ScriptError(f"{theory} are not supported: {name}", word.offset)
    return ScriptError(
        f"unknown {kind} {name}", word.offset, advice.suggest(word.name, known) or fallback
    )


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
        if isinstance(where, Group) and where.head == "_" and rest:
            head = rest[0]
        name = symbol(head, "a sort, such as Int or Bool")
        assert isinstance(head, Word)
        if local and name in local and not rest:
            return local[name]
        if name not in self.sorts:
            raise unknown("sort", head, list(self.sorts))
        parameters, body = self.sorts[name]
        if len(rest) != len(parameters):
            wanted = counted(len(parameters), "parameter")
            raise ScriptError(f"the sort {name} takes {wanted}, not {len(rest)}", where.offset)
        if depth < _DEEPEST_SORT:
            arguments = [self.sort(item, local, depth + 1) for item in rest]
            result = _instance(body, dict(zip(parameters, arguments, strict=True)))
            if not _is_large(result):
                return result
        raise ScriptError(f"this sort has more than {_DEEPEST_SORT} parts", where.offset)
