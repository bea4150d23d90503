"""Evaluates a long list of formulas at many points that differ in few variables."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ...model.model import Model
from ...terms.terms import Term, Var
from ...terms.walk import conjuncts, variables


class Conjunction:
    """Remembers each conjunct's truth value, by the values of that conjunct's variables."""

    def __init__(self, *formulas: Term) -> None:
        # For each conjunct: itself, its variables, and its truth values so far.
        self._parts: list[tuple[Term, list[Var], dict[tuple[Any, ...], bool]]] = [
            (part, list(variables(part)), {}) for part in conjuncts(*formulas)
        ]

    def holds_at(self, point: Mapping[Var, Any]) -> bool:
        model = None
        for part, own, known in self._parts:
            values = tuple(map(point.get, own))
            if (is_true := known.get(values)) is None:
                if model is None:
                    model = Model(point)
                is_true = known[values] = bool(model.evaluate(part))
            if not is_true:
                return False
        return True
