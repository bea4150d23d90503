"""Chooses the engine for one check, and says which other one would do if it cannot."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any, NamedTuple

from ..base.errors import PlainError
from ..base.events import Recorder
from ..base.statistics import Statistics
from ..cdclt.choice import Choice
from ..cdclt.engine import Search
from ..cdclt.theory import Theory
from ..preprocess.equalities import has_equalities
from ..terms.sorts import INT, REAL
from ..terms.terms import And, Term
from ..terms.theory_terms import refuse_other_theories
from ..terms.unsupported import Unsupported
from .simplified import SimplifiedSearch

ENGINES = ("cdclt", "mcsat")


class Request(NamedTuple):
    assertions: list[Term]
    assumptions: list[Term]
    statistics: Statistics
    recorder: Recorder | None
    sat: str | None
    debug: bool
    extra_theories: Sequence[Callable[[], Theory]] = ()
    search: Callable[..., Search] = Search

    @property
    def formulas(self) -> list[Term]:
        return [*self.assumptions, *self.assertions]


def _require_differences(formulas: list[Term]) -> None:
    from ..preprocess.differences import into_shapes

    into_shapes(formulas, (INT, REAL))


def require_linear(formulas: list[Term]) -> None:
    from ..preprocess import linearizer

    linearizer.require_linear(formulas)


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

    Reader(Core(Database())).read(formulas, ())


def covers(require_support: Callable[[list[Term]], None], formulas: list[Term]) -> bool:
    try:
        require_support(formulas)
    except Unsupported:
        return False
    return True


def _cdclt(theory: Theory, request: Request) -> SimplifiedSearch:
    statistics, recorder, host = request.statistics, request.recorder, request.sat
    start = partial(request.search, theory, statistics=statistics, recorder=recorder, host=host)
    return SimplifiedSearch(start, theory.passes, request.assertions, request.assumptions)


def _mcsat(calculus: Any, request: Request) -> SimplifiedSearch:
    from ..mcsat import engine, plugin
    from ..preprocess.passes.equation_solving import SolveEquations

    if not isinstance(calculus, plugin.Calculus):
        raise PlainError("MCSat needs a Calculus, and CDCL(T) a Theory")
    statistics, recorder, debug = request.statistics, request.recorder, request.debug
    start = partial(engine.Search, calculus, statistics=statistics, recorder=recorder, debug=debug)
    passes = [SolveEquations] if calculus.shortcuts else []
    return SimplifiedSearch(start, passes, request.assertions, request.assumptions)


def _first_of(
    candidates: Iterable[tuple[Theory, str]], choice: Choice, request: Request
) -> SimplifiedSearch:
    """If none accepts the formulas, the last one's refusal counts."""
    refusal = None
    for theory, description in candidates:
        try:
            started = _cdclt(theory, request)
        except Unsupported as error:
            refusal = error
        else:
            choice.tell(description)
            return started
    raise refusal or Unsupported("this takes several theories together", And(request.formulas))


def _first_theory(choice: Choice, request: Request) -> SimplifiedSearch:
    return _first_of(choice.pick(request.formulas), choice, request)


def _with_extra_theories(choice: Choice, request: Request) -> SimplifiedSearch:
    """An extra theory runs alone if it can. One that owns nothing here does not run at all."""
    from ..cdclt.ownership import owns_all, owns_any

    def extras() -> list[Theory]:
        return [make() for make in request.extra_theories]

    formulas, theories = request.formulas, extras()
    for theory in theories:
        if not isinstance(theory, Theory) or not theory.says_what_it_owns:
            name = type(theory).__name__
            raise PlainError(f"to be combined, {name} must be a Theory with owns or owns_sort")
    needed = [theory for theory in theories if owns_any(theory, formulas)]
    idle = [theory for theory in theories if theory not in needed]

    def leaves_idle(more: list[Term]) -> bool:
        return not any(owns_any(theory, more) for theory in idle)

    if not needed:
        search = start(choice, "cdclt", request._replace(extra_theories=()))
        search.suits = leaves_idle
    elif len(needed) == 1 and owns_all(alone := needed[0], formulas):
        search = _first_of([(alone, alone.name)], choice, request)
        search.suits = lambda more: owns_all(alone, more) and leaves_idle(more)
    else:
        try:
            search = _first_of(choice.combine(extras), choice, request)
        except Unsupported as error:
            can_combine = any(choice.combine(list))
            hint = error.hint if can_combine else _advice(choice, "theory combination")
            raise Unsupported(error.message, error.term, hint) from None
    return search


def _plugins(choice: Choice, calculus: Any, request: Request) -> SimplifiedSearch:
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


def start(made: Any, engine: str | None, request: Request) -> SimplifiedSearch:
    """`made` is a `Theory`, a `Calculus` or a `Choice`."""
    if request.extra_theories and not isinstance(made, Choice):
        raise PlainError("extra theories join the reference or mine.solver, not a single theory")
    if isinstance(made, Theory) and engine != "mcsat":
        return _cdclt(made, request)
    if not isinstance(made, Choice):
        return _mcsat(None if engine == "cdclt" else made, request)
    formulas = request.formulas
    if request.extra_theories:
        return _with_extra_theories(made, request)
    try:
        if engine == "mcsat":
            return _plugins(made, made.mcsat(True), request)
        return _first_theory(made, request)
    except Unsupported as error:
        refuse_other_theories(formulas)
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
