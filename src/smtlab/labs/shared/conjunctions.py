"""Evaluates a long list of formulas at many points that differ in few variables."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ...model.model import Model
from ...terms.terms import Term, Var
from ...terms.walk import conjuncts, variables


class Conjunction:
    """Each conjunct is evaluated only once for the same values of its own variables."""

    def __init__(self, *formulas: Term) -> None:
        self._parts: list[tuple[Term, list[Var], dict[tuple[Any, ...], bool]]] = [
            (part, list(variables(part)), {}) for part in conjuncts(*formulas)
        ]

    def holds_at(self, point: Mapping[Var, Any]) -> bool:
        for part, own, known in self._parts:
            values = tuple(map(point.get, own))
            if values not in known:
                at = {var: point[var] for var in own if var in point}
                known[values] = bool(Model(at).evaluate(part))
            if not known[values]:
                return False
        return True
