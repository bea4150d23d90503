"""Chooses the engine for one check, and says which other one would do if it cannot."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Protocol

from ..cdclt.engine import Search
from ..cdclt.theory import Choice, Theory
from ..logic.differences import into_shapes
from ..logic.equalities import Flattener, has_equalities
from ..logic.errors import PlainError, Unsupported
from ..logic.model import Model
from ..logic.sorts import INT, REAL
from ..logic.terms import Term, Var
from ..search.events import Recorder
from ..search.statistics import Statistics

ENGINES = ("cdclt", "mcsat")


class AnySearch(Protocol):
    def run(self) -> bool: ...

    def model(self, wanted: Sequence[Var]) -> Model: ...

    def core(self) -> list[int]: ...


class Request(NamedTuple):
    assertions: list[Term]
    assumptions: list[Term]
    statistics: Statistics
    recorder: Recorder | None
    sat: str | None
    debug: bool

    @property
    def formulas(self) -> list[Term]:
        return [*self.assumptions, *self.assertions]


def vet_for_cdclt(formulas: list[Term]) -> None:
    """Raises `Unsupported` for what no theory of that engine decides."""
    if has_equalities(formulas):
        Flattener().flatten(formulas)
    else:
        into_shapes(formulas, (INT, REAL))


def vet_for_mcsat(formulas: list[Term]) -> None:
    from ..mcsat.core import Core
    from ..mcsat.database import Database
    from ..mcsat.reader import Reader

    Reader(Core(Database())).read(formulas, (), shortcuts=False)


def covers(vet: Callable[[list[Term]], None], formulas: list[Term]) -> bool:
    try:
        vet(formulas)
    except Unsupported:
        return False
    return True


def _pointing(error: Unsupported, engine: str, remark: str = "") -> Unsupported:
    hint = f"The other engine decides this: use --engine {engine}{remark}."
    return Unsupported(error.message, error.term, hint)


def _cdclt(theory: Theory, request: Request) -> tuple[AnySearch, str]:
    search = Search(theory, *request[:5])
    return search, f"{type(theory).__name__} under the {search.host} SAT solver"


def _mcsat(calculus: Any, request: Request) -> tuple[AnySearch, str]:
    from ..mcsat import engine, plugin

    if not isinstance(calculus, plugin.Calculus):
        raise PlainError("MCSat needs a Calculus, and CDCL(T) a Theory")
    return engine.Search(calculus, *request[:4], request.debug), "MCSat"


def start(made: Any, engine: str | None, request: Request) -> tuple[AnySearch, str]:
    """The search, and its method in words. `made` is a `Theory`, a `Calculus` or a `Choice`."""
    if isinstance(made, Theory) and engine != "mcsat":
        return _cdclt(made, request)
    if not isinstance(made, Choice):
        return _mcsat(None if engine == "cdclt" else made, request)
    if engine == "mcsat":
        try:
            return _mcsat(made.mcsat(True), request)
        except Unsupported as error:
            if covers(vet_for_cdclt, request.formulas):
                raise _pointing(error, "cdclt") from None
            raise
    try:
        return _cdclt(made.pick(request.formulas, request.recorder is not None), request)
    except Unsupported as error:
        if not covers(vet_for_mcsat, request.formulas):
            raise
        if engine or request.sat:
            raise _pointing(error, "mcsat") from None
        if (calculus := made.mcsat(False)) is None:
            raise _pointing(error, "mcsat", ", after lab 06") from None
    return _mcsat(calculus, request)
