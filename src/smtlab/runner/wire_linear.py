"""The part of the wire that labs 10 and 11 need."""

from __future__ import annotations

from typing import Any

from ..preprocess.purification import Names
from ..structures.sides import Side, Worlds
from ..structures.tableau import Cut, Limit, Moment, Tableau

_RECORDS: dict[str, type] = {kind.__name__: kind for kind in (Cut, Limit, Moment, Worlds)}


def parts_of(value: Any) -> tuple[str, Any] | None:
    name = type(value).__name__
    if isinstance(value, Tableau):
        return "Tableau", [getattr(value, slot, None) for slot in Tableau.__slots__]
    if isinstance(value, Names):
        return "Names", [value.terms]
    if isinstance(value, Side):
        return "Side", [value.name, value.formulas, value.decide]
    if isinstance(value, Worlds):
        return "Worlds", [value.shared, value.possible]
    return (name, value) if _RECORDS.get(name) is type(value) else None


def _thawed(value: Any) -> Any:
    return set(value) if isinstance(value, frozenset) else value


def rebuilt(kind: str, parts: list[Any]) -> Any:
    if kind != "Tableau":
        return (_RECORDS | {"Names": Names, "Side": Side})[kind](*parts)
    tableau = Tableau()
    for slot, part in zip(Tableau.__slots__, parts, strict=True):
        setattr(tableau, slot, _thawed(part))
    if isinstance(tableau.columns, dict):
        tableau.columns = {x: _thawed(column) for x, column in tableau.columns.items()}
    return tableau
