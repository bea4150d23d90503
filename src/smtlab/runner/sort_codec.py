"""Sorts as plain JSON data, with the datatypes in them.

Two declarations are two datatypes, however alike. So each is sent with a token, by which a process
finds the very one that it has sent or received before.
"""

from __future__ import annotations

import operator
import os
from functools import lru_cache
from typing import Any
from weakref import WeakKeyDictionary, WeakValueDictionary

from ..terms.datatypes import Datatype, datatypes_in, ground
from ..terms.sorts import ARRAYS, BITS, BOOL, FLOATS, INT, REAL, STRINGS, Sort

PLAIN_SORTS = {sort.name: sort for sort in (BOOL, INT, REAL)}
# How many parameters and indices a theory's sort may have.
_SHAPES = {ARRAYS: [(2, 0)], BITS: [(0, 1)], FLOATS: [(0, 0), (0, 2)], STRINGS: [(0, 0)]}

_tokens: WeakKeyDictionary[Datatype, str] = WeakKeyDictionary()
_datatypes: WeakValueDictionary[str, Datatype] = WeakValueDictionary()


def _token(datatype: Datatype) -> str:
    """It is random, since a count would tell a worker which of a pair of files it has."""
    if datatype not in _tokens:
        _remember(os.urandom(12).hex(), datatype)
    return _tokens[datatype]


def _remember(token: str, datatype: Datatype) -> None:
    _tokens[datatype], _datatypes[token] = token, datatype


def _tree(sort: Sort) -> Any:
    if PLAIN_SORTS.get(sort.name) == sort:
        return sort.name
    origin = [_token(sort.origin)] if isinstance(sort.origin, Datatype) else sort.origin
    return [sort.name, list(map(_tree, sort.parameters)), list(sort.indices), origin]


def _declaration(datatype: Datatype) -> list[Any]:
    constructors = {
        name: {field: _tree(sort) for field, sort in fields.items()}
        for name, fields in datatype.constructors.items()
    }
    return [_token(datatype), datatype.name, list(datatype.parameters), constructors]


@lru_cache(1024)
def encode_sort(sort: Sort) -> Any:
    tree = _tree(sort)
    return tree if isinstance(tree, str) else [tree, list(map(_declaration, datatypes_in(sort)))]


def _from_tree(tree: Any, datatypes: dict[str, Datatype]) -> Sort:
    if isinstance(tree, str):
        return PLAIN_SORTS[tree]
    name, parameters, indices, origin = tree
    shape = len(parameters), len(indices)
    if isinstance(origin, list):
        origin = datatypes[origin[0]]
        is_well_formed = shape == (len(origin.parameters), 0)
    else:
        is_well_formed = origin is None or shape in _SHAPES[origin]
    if not is_well_formed:
        raise ValueError("no sort")
    inner = tuple(_from_tree(parameter, datatypes) for parameter in parameters)
    return Sort(str(name), inner, tuple(map(operator.index, indices)), origin)


def _declared(declarations: list[Any]) -> dict[str, Datatype]:
    """The datatypes by their tokens. One that is known already stays as it is."""
    found, new = {}, {}
    for token, name, parameters, constructors in declarations:
        if (datatype := _datatypes.get(token)) is None:
            datatype, new[token] = Datatype(str(name), list(map(str, parameters))), constructors
        found[token] = datatype
    for token, constructors in new.items():
        found[token].constructors = {
            name: {field: _from_tree(tree, found) for field, tree in fields.items()}
            for name, fields in constructors.items()
        }
    ground([found[token] for token in new])
    for token in new:
        _remember(token, found[token])
    return found


def decode_sort(data: Any) -> Sort:
    """The sort, or an exception if `encode_sort` could not have made this data."""
    if isinstance(data, str):
        return PLAIN_SORTS[data]
    tree, declarations = data
    return _from_tree(tree, _declared(declarations))
