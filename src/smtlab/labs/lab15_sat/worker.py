"""This lab's jobs, which run in a worker. The kit's own SAT solvers refuse to work meanwhile."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NoReturn

from ...runner.jobs import Context
from ...runner.libraries import HandedOver
from ...sat import cdcl, clauses, variable_order
from ...sat.hosts import has_cadical
from ...terms.terms import Term


def _refuse(*_: object, **__: object) -> NoReturn:
    raise HandedOver("smtlab's own SAT solver")


class _NoCadical:
    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        _refuse()


@contextmanager
def _replaced(places: list[tuple[Any, str, Any]]) -> Iterator[None]:
    """Each place is an object, the name of an attribute, and its value for the time being."""
    originals = [getattr(owner, name) for owner, name, _ in places]
    try:
        for owner, name, refusal in places:
            setattr(owner, name, refusal)
        yield
    finally:
        for (owner, name, _), original in zip(places, originals, strict=True):
            setattr(owner, name, original)


@contextmanager
def _without_cadical() -> Iterator[None]:
    if not has_cadical():
        yield
        return
    from ...sat import cadical

    native = sys.modules["pysolvers"]
    try:
        sys.modules["pysolvers"] = _NoCadical()  # type: ignore[assignment]
        with _replaced([(cadical, "native", _NoCadical())]):
            yield
    finally:
        sys.modules["pysolvers"] = native


@contextmanager
def _without_the_kits_solvers() -> Iterator[None]:
    """Every engine starts with an `Encoding`, so `Solver` refuses too."""
    classes = cdcl.SatSolver, clauses.Encoding, variable_order.VariableOrder
    places: list[tuple[Any, str, Any]] = [(kind, "__init__", _refuse) for kind in classes]
    places += [(module, "luby", _refuse) for module in (cdcl, variable_order)]
    with _without_cadical(), _replaced(places):
        yield


def call_unaided(context: Context, name: str, arguments: list[Any]) -> tuple[Any, list[Any]]:
    """The result, and the arguments as the call leaves them.

    If the first is a state that records, they are the extra too, which a failure does not lose.
    """
    context.extra = arguments if getattr(arguments[0], "history", None) is not None else None
    with _without_the_kits_solvers():
        return context.function(name)(*arguments), arguments


def decide_unaided(context: Context, formulas: list[Term], learns: bool) -> tuple[str, Any]:
    """The answer of the given solver around the exercises, and its model."""
    with _without_the_kits_solvers():
        values = context.module("sat.solver").decide(formulas, learns)
    return (
        ("unsat", None) if values is None else ("sat", {x.name: own for x, own in values.items()})
    )
