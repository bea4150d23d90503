"""The part of the wire that MCSat's exercises need. It is loaded late, since gmpy2 is slow to."""

from __future__ import annotations

import operator
from typing import Any

from ..arith.linear import Bound, Constraint, Farkas, Feasible, Rational
from ..mcsat.atoms import Application, Equation
from ..mcsat.mocks import MockClauses, MockCore
from ..mcsat.plugin import Lemma
from ..mcsat.trail import EVALUATED, Trail

_RECORDS: dict[str, type] = {
    kind.__name__: kind
    for kind in (Bound, Constraint, Farkas, Feasible, Application, Equation, Lemma)
}


def parts_of(value: Any) -> tuple[str, Any] | None:
    name = type(value).__name__
    if name in ("mpq", "mpz"):
        return "Rational", (int(value.numerator), int(value.denominator))
    if name == "mpfr":
        return "float", (float(value),)
    if isinstance(value, Trail):
        return "Trail", [getattr(value, slot, None) for slot in Trail.__slots__]
    if isinstance(value, MockCore):
        return "Core", [value.trail]
    if isinstance(value, MockClauses):
        return "watchers", [list(value.watchers), value.given]
    return (name, value) if _RECORDS.get(name) is type(value) else None


def rebuilt(kind: str, parts: list[Any]) -> Any:
    match kind:
        case "Rational":
            return Rational(*map(operator.index, parts))
        case "float":
            return float(*parts)
        case "Trail":
            trail = Trail()
            for slot, part in zip(Trail.__slots__, parts, strict=True):
                setattr(trail, slot, part)
            trail.reason = {k: EVALUATED if v == EVALUATED else v for k, v in trail.reason.items()}
            return trail
        case "Core":
            return MockCore.around(*parts)
        case "watchers":
            # Each clause is one object in two lists, which plain data could not say.
            clauses = MockClauses()
            clauses.watchers = {literal: [] for literal in parts[0]}
            for clause in parts[1]:
                clauses.add(clause)
            return clauses.watchers
    return _RECORDS[kind](*parts)
