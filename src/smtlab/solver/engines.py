"""Chooses the engine for one check, and says which other one would do if it cannot."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Protocol

from ..base.errors import PlainError
from ..base.events import Recorder
from ..base.statistics import Statistics
from ..cdclt.engine import Search
from ..cdclt.theory import Choice, Theory
from ..model.model import Model
from ..preprocess.equalities import has_equalities
from ..terms.sorts import INT, REAL
from ..terms.terms import Term, Var
from ..terms.unsupported import Unsupported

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


def _require_differences(formulas: list[Term]) -> None:
    from ..preprocess.differences import into_shapes

    into_shapes(formulas, (INT, REAL))


def require_linear(formulas: list[Term]) -> None:
    from ..preprocess import purification

    purification.require_linear(formulas)


def require_cdclt_support(formulas: list[Term]) -> None:
    """Raises `Unsupported` for what no theory of that engine decides."""
    try:
        require_linear(formulas)
    except Unsupported as error:
        from ..nra.reader import HINT, require_polynomial

        if not covers(require_polynomial, formulas):
            raise Unsupported(error.message, error.term, HINT) from None


def require_mcsat_support(formulas: list[Term]) -> None:
    from ..mcsat.core import Core
    from ..mcsat.database import Database
    from ..mcsat.reader import Reader

    Reader(Core(Database())).read(formulas, (), shortcuts=False)


def covers(require_support: Callable[[list[Term]], None], formulas: list[Term]) -> bool:
    try:
        require_support(formulas)
    except Unsupported:
        return False
    return True


def _cdclt(theory: Theory, request: Request) -> tuple[AnySearch, str]:
    search = Search(theory, *request[:5])
    return search, f"CDCL(T) with {theory.name}, under the {search.host} SAT solver"


def _mcsat(calculus: Any, request: Request) -> tuple[AnySearch, str]:
    from ..mcsat import engine, plugin

    if not isinstance(calculus, plugin.Calculus):
        raise PlainError("MCSat needs a Calculus, and CDCL(T) a Theory")
    return engine.Search(calculus, *request[:4], request.debug), "MCSat"


def _first_theory(choice: Choice, request: Request) -> tuple[AnySearch, str]:
    """If none accepts the formulas, the last one's refusal counts."""
    for theory, description in choice.pick(request.formulas, request.recorder is not None):
        try:
            started = _cdclt(theory, request)
        except Unsupported as error:
            refusal = error
        else:
            choice.tell(description)
            return started
    raise refusal


def _plugins(choice: Choice, calculus: Any, request: Request) -> tuple[AnySearch, str]:
    started = _mcsat(calculus, request)
    choice.tell("your MCSat plugins")
    return started


def _labs_of(choice: Choice, feature: str) -> str:
    numbers = sorted({number for name, number in choice.labs if name == feature})
    if len(numbers) > 1:
        return f"labs {numbers[0]} to {numbers[-1]}"
    return f"lab {numbers[0]}" if numbers else ""


def _advice(choice: Choice, feature: str, mcsat_feature: str = "") -> str:
    """Which lab gives a student's solver the feature that it lacks."""
    labs, mcsat_labs = _labs_of(choice, feature), _labs_of(choice, mcsat_feature)
    other_way = f", or by MCSat after {mcsat_labs}" if mcsat_labs else ""
    return f"Your solver decides this after {labs}{other_way}." if labs else ""


def start(made: Any, engine: str | None, request: Request) -> tuple[AnySearch, str]:
    """The search, and its method in words. `made` is a `Theory`, a `Calculus` or a `Choice`."""
    if isinstance(made, Theory) and engine != "mcsat":
        return _cdclt(made, request)
    if not isinstance(made, Choice):
        return _mcsat(None if engine == "cdclt" else made, request)
    formulas = request.formulas
    try:
        if engine == "mcsat":
            return _plugins(made, made.mcsat(True), request)
        return _first_theory(made, request)
    except Unsupported as error:
        hint = "The other engine decides this: use --engine cdclt."
        if not covers(require_linear, formulas):
            require_cdclt_support(formulas)
            if engine != "mcsat":
                hint = _advice(made, "nonlinear modules")
        elif made.is_fixed:
            raise
        elif engine != "mcsat":
            # Only a student's solver gets here.
            has_functions = has_equalities(formulas)
            feature = "theory combination" if has_functions else "simplex tableau"
            if not has_functions and covers(_require_differences, formulas):
                feature = "incremental differences"
            by_mcsat = ""
            if covers(require_mcsat_support, formulas):
                if not (engine or request.sat) and (calculus := made.mcsat(False)):
                    return _plugins(made, calculus, request)
                by_mcsat = "mcsat functions" if has_functions else "mcsat plugins"
            hint = _advice(made, feature, by_mcsat)
        raise Unsupported(error.message, error.term, hint) from None
