"""The values of terms over arrays, bit-vectors and datatypes, in a model that an engine found."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import product
from typing import Any

from ..base.errors import Refusal
from ..terms.datatypes import Datatype
from ..terms.sorts import ARRAYS, BITS, BOOL, Sort
from ..terms.terms import Function
from ..terms.theory_terms import CONSTRUCTOR, SELECTOR, TESTER, Builtin
from ..terms.unsupported import Unsupported
from . import bitvectors
from .sort_values import Sizes, some_value
from .values import Array, Data, Value

# An array with at most this many indices is written out in full.
_FEW_INDICES = 4096


def apply(term: Builtin, args: list[Any], tables: Mapping[Function, Mapping[Any, Value]]) -> Value:
    """The arguments are in normal form, and so is the result.

    A selector's table says what it gives on the values of other constructors.
    """
    function, role = term.function, term.role
    if role == BITS:
        return bitvectors.apply(function, args)
    if role == CONSTRUCTOR:
        return Data(function.name, *args, sort=term.sort)
    if role == TESTER:
        return args[0].constructor == function.indices[0]
    if role == SELECTOR:
        fields = list(term.args[0].sort.origin.constructors[args[0].constructor])
        if function.name in fields:
            return args[0].fields[fields.index(function.name)]
        return normal(tables.get(function, {}).get((args[0],), some_value(term.sort)), term.sort)
    if role != ARRAYS:
        raise Unsupported(f"{role} are not evaluated: {term!r:.60}", term)
    if function.name == "select":
        return args[0][args[1]]
    array = Array(args[0]) if function.name == "const" else args[0].store(*args[1:])
    return normal(array, term.sort)


def normal(value: Value, sort: Sort) -> Value:
    """The same value, in a form for which `==` means equality."""
    if isinstance(value, Data):
        sorts = sort.origin.fields(value.constructor, sort).values()
        has_arrays = any(isinstance(field, (Array, Data)) for field in value.fields)
        fields = map(normal, value.fields, sorts) if has_arrays else value.fields
        return Data(value.constructor, *fields, sort=sort)
    if not isinstance(value, Array):
        return value
    index, element = sort.parameters
    size = Sizes({}).of(index)
    default = normal(value.default, element)
    entries = {normal(at, index): normal(own, element) for at, own in value.entries.items()}
    if size is not None and size <= _FEW_INDICES:
        entries = {at: entries.get(at, default) for at in _all_values(index)}
        default = next(iter(entries.values()))
    elif size is not None and 2 * len(entries) >= size:
        raise Refusal(f"an array with {len(entries):,} of its {size:,} entries is not evaluated")
    entries = {at: own for at, own in entries.items() if own != default}
    return Array(default, entries, size, _are_written_alike)


def _are_written_alike(a: Array, b: Array) -> bool:
    return (a.default, a.entries) == (b.default, b.entries)


def _all_values(sort: Sort) -> list[Value]:
    """Of a finite sort, always in the same order."""
    if sort == BOOL:
        return [False, True]
    if sort.origin == BITS:
        return list(range(2 ** sort.indices[0]))
    if isinstance(sort.origin, Datatype):
        return [
            Data(name, *fields, sort=sort)
            for name in sort.origin.constructors
            for fields in product(*map(_all_values, sort.origin.fields(name, sort).values()))
        ]
    indices, elements = map(_all_values, sort.parameters)
    rows = product(elements, repeat=len(indices))
    return [normal(Array(row[0], dict(zip(indices, row, strict=True))), sort) for row in rows]
