"""This lab's jobs, which run in a worker, and how its trees get there and back.

All the trees of a message go into one table, so that a shared subtree is sent only once.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Mapping, Set
from typing import Any, NamedTuple

import smtlab

from ...runner.jobs import Context, observe
from ...smtlib.printing.script_writer import Writer
from ...smtlib.printing.trees import Symbol, Tree, bottom_up
from ...smtlib.scripts import read
from ...smtlib.source import Source

_DEEPEST = 6


class TreeRow(NamedTuple):
    """Sent in place of a tree: the number of its row in the table."""

    number: int

    def to_plain(self) -> int:
        return self.number

    @classmethod
    def from_plain(cls, number: int) -> TreeRow:
        return cls(number)


def _mapped(value: Any, kind: type, convert: Callable[[Any], Any], depth: int = 0) -> Any:
    """A copy of the nested containers, with each value of this `kind` converted."""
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
    """The table of all trees in the value, and the value with a `TreeRow` for each tree."""
    numbers: dict[Tree, int] = {}

    def enter(root: Tree) -> TreeRow:
        for tree in bottom_up(root, lambda arg: arg not in numbers):
            numbers.setdefault(tree, len(numbers))
        return TreeRow(numbers[root])

    plain = _mapped(value, Tree, enter)
    return [(t.head, [numbers[arg] for arg in t.args], t.bound) for t in numbers], plain


def unpack(packed: Any) -> Any:
    rows, plain = packed
    trees: list[Tree] = []
    for head, args, bound in rows:
        trees.append(Tree(head, [trees[number] for number in args], bound))
    return _mapped(plain, TreeRow, lambda row: trees[row.number])


def observe_trees(context: Context, name: str, packed: Any) -> Any:
    """As the job `observe`, for arguments that hold trees."""
    return pack(observe(context, name, unpack(packed), counts=False))


def classify(context: Context, text: str) -> tuple[list[str], str]:
    """The script's minimal logics, and why."""
    found = smtlab.detect_logic(text, parts=context.module("export"))
    return [found.logic, *found.others], found.why()


def export(context: Context, text: str) -> str:
    """The logic stays as it is, so that only the exercises on printing take part."""
    writer = Writer(read(Source.of_text(text)), context.module("export"))
    return "\n".join(line for _, line in writer.lines())
