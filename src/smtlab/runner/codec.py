"""Values as plain JSON data, for the pipe between a judge and a student's code.

Nothing is pickled, and decoding builds only the types named here, so a reply cannot run code.
"""

from __future__ import annotations

import operator
import reprlib
from collections import deque
from collections.abc import Iterator, Mapping
from functools import lru_cache
from importlib import import_module
from itertools import count
from typing import Any

from ..model.values import Element
from ..structures.egraph import CONGRUENCE, Application, Disequality, Egraph
from ..structures.graph import Edge, Graph
from ..structures.job_shop import Task
from ..structures.network import Delta, Network
from ..terms.sorts import BOOL, INT, REAL, Sort
from ..terms.terms import ZERO, Apply, Function, Neg, Num, Operator, Term, Truth, Var
from ..terms.walk import subterms

_DEEPEST = 12
_MOST_ITEMS = 1_000_000
_SORTS = {sort.name: sort for sort in (BOOL, INT, REAL)}
_SEQUENCES: dict[str, type] = {"list": list, "tuple": tuple, "set": frozenset}
_RECORDS: dict[str, type] = {
    kind.__name__: kind
    for kind in (Edge, Task, Delta, Element, Sort, Function, Application, Disequality)
}
_STATES: dict[str, type[Network | Egraph]] = {"Network": Network, "Egraph": Egraph}
# The further parts of the wire, and the modules whose values each one carries.
_LATE = {
    "wire_mcsat": ("gmpy2", "smtlab.mcsat", "smtlab.arith.linear"),
    "wire_values": (
        "smtlab.model.values",
        "smtlab.arith.polynomials",
        "smtlab.runner.wire_values",
    ),
    "wire_linear": (
        "smtlab.structures.tableau",
        "smtlab.preprocess.purification",
        "smtlab.structures.sides",
    ),
    "wire_nra": ("smtlab.nra", "smtlab.arith.algebraic"),
    "wire_trees": ("smtlab.smtlib.printing.trees", "smtlab.runner.wire_trees"),
}


class Opaque:
    """Stands for a value of any other type."""

    def __init__(self, text: str) -> None:
        self.text = text

    def __repr__(self) -> str:
        return self.text


def _opaque(value: object) -> list[Any]:
    # The default repr holds an address, which would differ from run to run.
    text = reprlib.repr(value)
    return ["opaque", f"<{type(value).__name__}>" if text.startswith("<") else text]


@lru_cache(256)
def _late_part(module: str) -> str | None:
    return next((late for late, own in _LATE.items() if module.startswith(own)), None)


def _encode_sort(sort: Sort) -> Any:
    return sort.name if _SORTS.get(sort.name) == sort else encode(sort)


def _checked(sort: Any) -> Sort:
    name, parameters, indices, _ = sort
    return Sort(str(name), tuple(map(_checked, parameters)), tuple(map(int, indices)))


def _decode_sort(data: Any) -> Sort:
    return _SORTS[data] if isinstance(data, str) else _checked(decode(data))


def _encode_term(root: Term) -> list[Any]:
    index: dict[Term, int] = {}
    rows: list[list[Any]] = []
    for term in subterms([root]):
        index[term] = len(rows)
        if term is ZERO:
            rows.append(["ZERO"])
        elif isinstance(term, Var):
            rows.append(["Var", term.name, _encode_sort(term.sort)])
        elif isinstance(term, Num):
            rows.append(["Num", encode(term.value), term.sort.name])
        elif isinstance(term, Truth):
            rows.append(["Truth", term.value])
        elif isinstance(term, Apply):
            rows.append(["Apply", encode(term.function), *(index[arg] for arg in term.args)])
        elif isinstance(term, Operator):
            rows.append([term.symbol, *(index[arg] for arg in term.args)])
        else:
            return _opaque(root)
    return ["Term", rows]


def _decode_term(rows: list[list[Any]]) -> Term:
    terms: list[Term] = []
    for kind, *rest in rows:
        if kind == "ZERO":
            terms.append(ZERO)
        elif kind == "Var":
            terms.append(Var(rest[0], _decode_sort(rest[1])))
        elif kind == "Num":
            terms.append(Num(decode(rest[0]), _SORTS[rest[1]]))
        elif kind == "Apply":
            name, domain, sort, _ = decode(rest[0])
            function = Function(str(name), tuple(map(_checked, domain)), _checked(sort))
            terms.append(function(*(terms[index] for index in rest[1:])))
        elif kind == "Truth":
            terms.append(Truth(rest[0]))
        else:
            build = Neg if (kind, len(rest)) == ("-", 1) else Operator.by_symbol[kind]
            terms.append(build(*(terms[index] for index in rest)))
    return terms[-1]


def _encode(value: Any, depth: int, items: Iterator[int]) -> Any:
    if value is None or type(value) in (bool, str):
        return value
    if type(value).__module__ == "numpy" and getattr(value, "shape", None) == ():
        return _encode(value.item(), depth, items)
    if isinstance(value, int):
        whole = operator.index(value)
        return whole if abs(whole) < 2**53 else ["int", hex(whole)]
    if isinstance(value, float):
        return ["float", float.hex(value)]
    if isinstance(value, Term):
        return _encode_term(value)
    if depth > _DEEPEST or next(items) > _MOST_ITEMS:
        return ["opaque", "…"]
    parts: Any = value
    kind = type(value).__name__
    if _RECORDS.get(kind) is type(value):
        pass
    elif isinstance(value, (Network, Egraph)):
        kind = "Network" if isinstance(value, Network) else "Egraph"
        parts = [getattr(value, name, None) for name in _STATES[kind].__slots__]
    elif kind == "Fraction" and type(value).__module__ == "fractions":
        parts = value.numerator, value.denominator
    elif late := _late_part(str(type(value).__module__)):
        if (found := import_module(f".{late}", __package__).parts_of(value)) is None:
            return _opaque(value)
        kind, parts = f"{late} {found[0]}", found[1]
    elif isinstance(value, Edge):
        kind = "Edge"
    elif isinstance(value, Graph):
        kind, parts = "Graph", (value.nodes, value.edges)
    elif isinstance(value, Mapping):
        kind, parts = "dict", value.items()
    elif isinstance(value, (list, deque)):
        kind = "list"
    elif isinstance(value, tuple):
        kind = "tuple"
    elif isinstance(value, (set, frozenset)):
        kind = "set"
    else:
        return _opaque(value)
    return [kind, [_encode(part, depth + 1, items) for part in parts]]


def encode(value: object) -> Any:
    return _encode(value, 0, count())


def decode(data: Any) -> Any:
    """The value, or an exception if `encode` could not have made this data."""
    if not isinstance(data, list):
        return CONGRUENCE if data == CONGRUENCE else data
    kind, content = data
    match kind:
        case "int":
            return int(content, 16)
        case "float":
            return float.fromhex(content)
        case "opaque":
            return Opaque(str(content))
        case "Term":
            return _decode_term(content)
    parts = [decode(part) for part in content]
    late, _, name = kind.partition(" ")
    if late in _LATE:
        return import_module(f".{late}", __package__).rebuilt(name, parts)
    if kind == "Graph":
        return Graph(*parts)
    if kind == "Fraction":
        from fractions import Fraction

        return Fraction(*map(operator.index, parts))
    if kind in _STATES:
        state = object.__new__(_STATES[kind])
        for name, part in zip(state.__slots__, parts, strict=True):
            setattr(state, name, part)
        return state
    if kind == "dict":
        return dict(parts)
    return _RECORDS[kind](*parts) if kind in _RECORDS else _SEQUENCES[kind](parts)
