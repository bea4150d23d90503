"""The part of the wire that carries the printer's trees.

All the trees of a message go into one table, so that sharing costs nothing.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Mapping, Set
from typing import Any, NamedTuple

from ..smtlib.printing.trees import Symbol, Tree, bottom_up

_DEEPEST = 6


class Row(NamedTuple):
    number: int


def parts_of(value: Any) -> tuple[str, Any] | None:
    return (type(value).__name__, value) if type(value) in (Symbol, Row) else None


def rebuilt(kind: str, parts: list[Any]) -> Any:
    return {"Symbol": Symbol, "Row": Row}[kind](*parts)


def _mapped(value: Any, kind: type, convert: Callable[[Any], Any], depth: int = 0) -> Any:
    if type(value) is kind:
        return convert(value)
    if depth > _DEEPEST or type(value) is Symbol:
        return value

    def inner(part: Any) -> Any:
        return _mapped(part, kind, convert, depth + 1)

    if isinstance(value, Mapping):
        return {inner(key): inner(part) for key, part in value.items()}
    if isinstance(value, (list, deque)):
        return list(map(inner, value))
    if isinstance(value, Set):
        return set(map(inner, value))
    return tuple(map(inner, value)) if isinstance(value, tuple) else value


def pack(value: Any) -> tuple[list[Any], Any]:
    numbers: dict[Tree, int] = {}

    def enter(root: Tree) -> Row:
        for tree in bottom_up(root, lambda arg: arg not in numbers):
            numbers.setdefault(tree, len(numbers))
        return Row(numbers[root])

    plain = _mapped(value, Tree, enter)
    return [(t.head, [numbers[arg] for arg in t.args], t.bound) for t in numbers], plain


def unpack(packed: Any) -> Any:
    rows, plain = packed
    trees: list[Tree] = []
    for head, args, bound in rows:
        trees.append(Tree(head, [trees[number] for number in args], bound))
    return _mapped(plain, Row, lambda row: trees[row.number])
