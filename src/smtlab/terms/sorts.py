"""Sorts: SMT-LIB's word for types."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, KeysView, Mapping
from typing import Any, NamedTuple

from .names import quote

ARRAYS, BITS, DATATYPES = "arrays", "bit-vectors", "datatypes"
FLOATS, STRINGS = "floating-point numbers", "strings"


class Sort(NamedTuple):
    """`Int`, `(Array Int Bool)` with parameters, or `(_ BitVec 8)` with indices.

    `origin` is a theory's name or a `Datatype`. It is None for Bool, Int, Real and declared sorts,
    so a script may declare an `Array` of its own.
    """

    name: str
    parameters: tuple[Sort, ...] = ()
    indices: tuple[int, ...] = ()
    origin: Any = None

    def __repr__(self) -> str:
        head = quote(self.name)
        if self.indices:
            head = f"(_ {head} {' '.join(map(str, self.indices))})"
        return f"({head} {' '.join(map(str, self.parameters))})" if self.parameters else head


class Aliased(Sort):
    """Equal to the sort that it stands for. It remembers how it was `written`, for export."""

    written: Sort


BOOL = Sort("Bool")
INT = Sort("Int")
REAL = Sort("Real")


def array_sort(index: Sort, element: Sort) -> Sort:
    return Sort("Array", (index, element), (), ARRAYS)


def bit_sort(width: int) -> Sort:
    return Sort("BitVec", (), (width,), BITS)


def theory_of(sort: Sort) -> str | None:
    origin = sort.origin
    return origin if origin is None or isinstance(origin, str) else DATATYPES


def parts(sort: Sort) -> Iterator[Sort]:
    """The sort, and all that it is built from."""
    found = [sort]
    for part in found:
        yield part
        found += part.parameters


def with_inner_sorts(sorts: Iterable[Sort]) -> KeysView[Sort]:
    """These, and the sorts of what their values hold: indices, elements and fields.

    The result is a set, in the order of discovery.
    """
    found = dict.fromkeys(sorts)
    for sort in [sort for sort in found if sort.origin is not None]:
        found.update(dict.fromkeys(_held_by(sort)))
    return found.keys()


def _held_by(outer: Sort) -> list[Sort]:
    """Only a datatype's first instance is opened, since each may hold a larger one."""
    found, opened = [outer], set()
    for sort in found:
        inner = list(sort.parameters) if sort.origin is not None else []
        if theory_of(sort) == DATATYPES and sort.origin not in opened:
            opened.add(sort.origin)
            given = dict(zip(sort.origin.sort.parameters, sort.parameters, strict=True))
            for fields in sort.origin.constructors.values():
                inner += (instance(field, given) for field in fields.values())
        found += [one for one in dict.fromkeys(inner) if one not in found]
    return found


def placeholders(count: int) -> tuple[Sort, ...]:
    """Sort parameters. No script can write a name with a bar, so none is captured."""
    return tuple(Sort(f"|{index}") for index in range(count))


def instance(sort: Sort, arguments: Mapping[Sort, Sort]) -> Sort:
    """The sort, with each placeholder replaced by its entry in `arguments`."""
    if not sort.parameters:
        return arguments.get(sort, sort)
    parameters = tuple(instance(parameter, arguments) for parameter in sort.parameters)
    return Sort(sort.name, parameters, sort.indices, sort.origin)
