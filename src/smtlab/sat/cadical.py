"""CaDiCaL as the host, through its interface for propagators (Fazekas et al., SAT 2023).

It uses python-sat's extension module directly. The wrapper takes ten times as long to import, and
handles Ctrl-C by jumping out of whatever Python code is running.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Sequence
from types import SimpleNamespace
from typing import Any

import pysolvers as native  # type: ignore[import-not-found, unused-ignore]

from ..base.errors import PlainError
from ..base.statistics import Statistics
from .cdcl import FinalCheck
from .clauses import Clause, Literal
from .propagator import Propagator

# Whatever is taken back, the theory must assume again. So restarts are spaced out, and a jump over
# more than ten levels takes back only one. Literals that CaDiCaL keeps then are reported anew.
_OPTIONS = {"chronolevelim": 10, "lucky": 0, "restartint": 50}


class Cadical:
    """Has the interface of `SatSolver`, but records no events and never asks for a `phase`."""

    def __init__(
        self,
        brake: int,
        clauses: Iterable[Clause],
        final_check: FinalCheck,
        statistics: Statistics,
        atoms: Iterable[int],
        propagator: Propagator | None,
    ) -> None:
        """`brake` is a spare last variable. To abort, the host adds it and its negation."""
        self._brake, self._clauses = brake, clauses
        self._final_check, self._propagator = final_check, propagator
        self._statistics, self._atoms = statistics, atoms
        self.trail: list[Literal] = []
        self.core: list[Literal] = []
        # The assignments since the last callback, and whether each is fixed (true at level 0).
        self._news: dict[Literal, bool] = {}
        self._fixed: dict[Literal, None] = {}
        self._level_starts: list[int] = []
        self._waiting: list[Clause] = []
        self._error: BaseException | None = None
        self._solver: Any = None

    def solve(self, assumptions: Sequence[Literal] = ()) -> bool:
        solver = self._solver = native.cadical195_new()
        callbacks = self._callbacks()
        try:
            for name, value in _OPTIONS.items():
                native.cadical195_set(solver, name, value)
            native.cadical195_pconn(solver, callbacks)
            for variable in (*self._atoms, self._brake):
                native.cadical195_vobserve(solver, variable)
            add, count = native.cadical195_add_cl, 0
            for clause in self._clauses:
                add(solver, clause)
                count += 1
                if self._error:
                    raise self._error
            self._statistics.clauses = count
            holds = bool(native.cadical195_solve(solver, list(assumptions), 0))
            for name, number in native.cadical195_acc_stats(solver).items():
                setattr(self._statistics, name, number)
            if self._error:
                raise self._error
            if holds:
                self.trail = native.cadical195_model(solver)[: self._brake - 1]
            else:
                self.core = native.cadical195_core(solver, list(assumptions)) or []
            return holds
        finally:
            # The theory keeps its state, for the model.
            self._propagator = None
            native.cadical195_pdisconn(solver)
            native.cadical195_del(solver, None)

    def grow(self, variables: range) -> None:
        """Add variables in mid-search."""
        for variable in variables:
            native.cadical195_vobserve(self._solver, variable)

    def _callbacks(self) -> SimpleNamespace:
        return SimpleNamespace(
            is_lazy=False,
            on_assignment=self._news.__setitem__,
            on_new_level=self._shielded(self._open_level, lambda _: None).__next__,
            on_backtrack=self._shielded(self._backtrack, lambda _: None).send,
            propagate=self._shielded(self._propagate, lambda _: []).__next__,
            provide_reason=self._shielded(self._reason, self._any_reason).send,
            check_model=self._shielded(self._accepts, lambda _: not self._waiting).send,
            add_clause=self._shielded(self._next_clause, self._next_clause).__next__,
            decide=int,
        )

    def _shielded(
        self, callback: Callable[[Any], Any], fallback: Callable[[Any], Any]
    ) -> Generator[Any, Any, None]:
        """Wrap a callback, since no exception may pass through CaDiCaL.

        The first exception is stored and stops the search. From then on `fallback` answers. The
        wrapper is a generator, because Ctrl-C or a time limit can interrupt a function before it
        enters its `try`, while a generator resumes inside it.
        """

        def serve() -> Generator[Any, Any, None]:
            reply = argument = None
            while True:
                try:
                    while True:
                        argument = yield reply
                        reply = fallback(argument) if self._error else callback(argument)
                except GeneratorExit:
                    return
                except BaseException as error:
                    if self._error is None:
                        self._error, self._waiting = error, [[self._brake], [-self._brake]]
                    reply = fallback(argument)

        server = serve()
        next(server)
        return server

    def _take_news(self, propagator: Propagator) -> None:
        news = self._news
        if True in news.values():
            true = set(propagator.queue)
            if self._level_starts:
                self._fixed.update({lit: None for lit, lasts in news.items() if lasts})
            # A literal is reported a second time when it becomes fixed.
            propagator.queue += [
                lit for lit in news if lit in propagator.wanted and lit not in true
            ]
        else:
            propagator.queue += filter(propagator.wanted.__contains__, news)
        news.clear()

    def _open_level(self, _: None) -> None:
        if propagator := self._propagator:
            if self._news:
                self._take_news(propagator)
            self._level_starts.append(len(propagator.queue))

    def _backtrack(self, level: int) -> None:
        propagator = self._propagator
        if propagator and level < len(self._level_starts):
            if self._news:
                self._take_news(propagator)
            propagator.backtrack(self._level_starts[level])
            del self._level_starts[level:]
            # CaDiCaL does not report a fixed literal again.
            self._news.update(dict.fromkeys(self._fixed, True))
            self._fixed.clear()

    def _propagate(self, _: None) -> list[Literal]:
        propagator = self._propagator
        if propagator is None:
            self._news.clear()
        elif not self._waiting:
            if self._news:
                self._take_news(propagator)
            if propagator.head < len(propagator.queue):
                if (conflict := propagator.advance()) is None:
                    if preferred := propagator.preferences():
                        native.cadical195_setphases(self._solver, preferred)
                    return propagator.implied()
                self._add_clauses([conflict])
        return []

    def _reason(self, literal: Literal) -> Clause:
        assert self._propagator
        return self._propagator.reason(literal)

    def _any_reason(self, literal: Literal) -> Clause:
        return self._propagator.trivial_reason(literal) if self._propagator and literal else []

    def _accepts(self, model: list[Literal]) -> bool:
        """`model` holds the literals of the observed variables."""
        if propagator := self._propagator:
            self._take_news(propagator)
            true, heard = set(model), set(propagator.queue)
            # CaDiCaL 1.9.5 leaves a few assignments unreported.
            propagator.queue += [
                lit for lit in model if lit in propagator.wanted and lit not in heard
            ]
            self._propagate(None)
            if not heard <= true:
                raise PlainError("smtlab lost track of CaDiCaL's assignment. Use --sat python.")
        if not self._waiting:
            self._add_clauses(self._final_check(model))
        return not self._waiting

    def _add_clauses(self, clauses: list[Clause]) -> None:
        # CaDiCaL reads an empty clause as "no clause", so a contradiction takes its place.
        self._waiting = clauses if all(clauses) else [[self._brake], [-self._brake]]

    def _next_clause(self, _: None) -> Clause:
        return self._waiting.pop() if self._waiting else []
