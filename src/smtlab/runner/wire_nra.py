"""The part of the wire that labs 12 to 14 need."""

from __future__ import annotations

import operator
from typing import Any

from ..arith.algebraic import HIGHEST_DEGREE, Algebraic, real_roots
from ..nra.constraints import PolyConstraint
from ..nra.poly import Poly
from ..nra.records import Candidate, Cell, Root, Tracked
from ..nra.strategy import Strategy

_RECORDS: dict[str, type] = {kind.__name__: kind for kind in (Candidate, Cell, Root, Tracked)}
_MOST_BITS = 20_000


def parts_of(value: Any) -> tuple[str, Any] | None:
    match value:
        case Poly():
            return "Poly", [value.packed()]
        case PolyConstraint():
            return "PolyConstraint", [value.poly, value.relation]
        case Algebraic():
            return "Algebraic", [value.index, *value.coefficients]
        case Strategy():
            return "Strategy", [(str(case.condition), case.name) for case in value]
    name = type(value).__name__
    return (name, value) if _RECORDS.get(name) is type(value) else None


def _algebraic(index: int, *coefficients: int) -> Algebraic:
    """Equality rests on the polynomial being the minimal one, so that is not taken on trust."""
    number = Algebraic(tuple(map(operator.index, coefficients)), operator.index(index))
    bits = number.degree * max(map(abs, coefficients)).bit_length()
    if (
        number.degree > HIGHEST_DEGREE
        or bits > _MOST_BITS
        or number not in real_roots(coefficients)
    ):
        raise ValueError("no algebraic number")
    return number


def rebuilt(kind: str, parts: list[Any]) -> Any:
    if kind == "Strategy":
        return Strategy(parts)
    kinds = {"Poly": Poly.unpacked, "PolyConstraint": PolyConstraint, "Algebraic": _algebraic}
    return {**kinds, **_RECORDS}[kind](*parts)  # type: ignore[operator]
