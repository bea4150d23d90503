"""CaDiCaL: alone, or as the host, through its interface for propagators (Fazekas et al., SAT 2023).

It uses python-sat's extension module directly. The wrapper takes ten times as long to import, and
handles Ctrl-C by jumping out of whatever Python code is running.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Sequence
from itertools import chain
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
# Without `ilb` and `ilbassumptions`, each search starts at level 0, as `rewind` expects.
# A variable is first tried false, which in most encodings means that an option is not taken.
_OPTIONS = {
    "chronolevelim": 10,
    "lucky": 0,
    "restartint": 50,
    "ilb": 0,
    "ilbassumptions": 0,
    "phase": 0,
}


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
        """`brake` is a spare variable. To abort, the host adds it and its negation.

        CaDiCaL reports the values of the `atoms`, and may eliminate any other variable.
        """
        self._brake, self._final_check, self._propagator = brake, final_check, propagator
        self.statistics = statistics
        self.core: list[Literal] = []
        # The assignments since the last callback, and whether each is fixed (true at level 0).
        self._news: dict[Literal, bool] = {}
        # Fixed literals: those that a backtrack would lose, and those since the last `rewind`.
        self._fixed: dict[Literal, None] = {}
        self._newly_fixed: list[Literal] = []
        self._level_starts: list[int] = []
        # Clauses that CaDiCaL is to fetch during this search, and those to add before the next.
        self._waiting: list[Clause] = []
        self._postponed: list[Iterable[Clause]] = [clauses]
        self._observed: set[int] = set()
        self._counts: dict[str, int] = {}
        self._is_searching = False
        self._error: BaseException | None = None
        self._solver = native.cadical195_new()
        for name, value in _OPTIONS.items():
            native.cadical195_set(self._solver, name, value)
        self.callbacks = self._callbacks()
        native.cadical195_pconn(self._solver, self.callbacks)
        self._observe([*atoms, brake])

    def _observe(self, variables: Iterable[int]) -> None:
        for variable in variables:
            self._observed.add(variable)
            native.cadical195_vobserve(self._solver, variable)

    def solve(self, assumptions: Sequence[Literal] = ()) -> bool:
        """As `SatSolver.solve`. After an exception, it is of no further use."""
        while (holds := self._search(list(assumptions))) and self._postponed:
            self._backtrack(0)
        self.core = [] if holds else native.cadical195_core(self._solver, list(assumptions)) or []
        return holds

    def _search(self, assumptions: list[Literal]) -> bool:
        solver, add, count = self._solver, native.cadical195_add_cl, 0
        # A search may end before it has fetched all that was waiting.
        clauses = chain(*self._postponed, self._waiting)
        self._postponed, self._waiting = [], []
        for clause in clauses:
            add(solver, clause)
            count += 1
            if self._error:
                raise self._error
        self.statistics.clauses += count
        self._is_searching = True
        holds = bool(native.cadical195_solve(solver, assumptions, 0))
        self._is_searching = False
        before, self._counts = self._counts, native.cadical195_acc_stats(solver)
        for name, total in self._counts.items():
            vars(self.statistics)[name] += total - before.get(name, 0)
        if self._error:
            raise self._error
        return holds

    @property
    def trail(self) -> list[Literal]:
        """After a search that found a model: the true literals."""
        return native.cadical195_model(self._solver) or []

    def add(self, clauses: list[Clause], variables: range, atoms: Iterable[int]) -> None:
        """As `SatSolver.add`. Within a search, CaDiCaL takes only clauses of observed variables.

        For any other clause, the search ends as if with a model, and then goes on.
        """
        self._observe(variables if self._is_searching else atoms)
        used = map(abs, chain.from_iterable(clauses))
        if self._is_searching and all(clauses) and self._observed.issuperset(used):
            self.statistics.clauses += len(clauses)
            self._waiting += clauses
        else:
            self._postponed.append(clauses)

    def prefer(self, literals: Iterable[Literal]) -> None:
        native.cadical195_setphases(self._solver, list(literals))

    def rewind(self) -> list[Literal]:
        """As `SatSolver.rewind`. CaDiCaL itself goes back when the next search starts."""
        self._backtrack(0)
        if self._propagator:
            self._take_news(self._propagator)
        fixed, self._newly_fixed = self._newly_fixed, []
        return fixed

    def close(self) -> None:
        """Free the solver. It holds the callbacks, so Python would never collect it."""
        if self._solver is not None:
            self._propagator = None
            native.cadical195_pdisconn(self._solver)
            native.cadical195_del(self._solver, None)
            self._solver = None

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
        if not self._level_starts:
            self._newly_fixed += news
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
                self._add_conflicts([conflict])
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
        if not self._waiting and not self._postponed:
            self._add_conflicts(self._final_check(model))
        return not self._waiting

    def _add_conflicts(self, clauses: list[Clause]) -> None:
        # CaDiCaL reads an empty clause as "no clause", so a contradiction takes its place.
        self._waiting += clauses if all(clauses) else [[self._brake], [-self._brake]]

    def _next_clause(self, _: None) -> Clause:
        return self._waiting.pop() if self._waiting else []


class PlainCadical:
    """CaDiCaL on clauses alone, with no theory beside it."""

    def __init__(self) -> None:
        self._solver = native.cadical195_new()
        native.cadical195_set(self._solver, "phase", 0)
        self.core: list[Literal] = []

    def __del__(self) -> None:
        native.cadical195_del(self._solver, None)

    def extend(self, clauses: Iterable[Clause], size: int) -> None:
        """Add clauses over the variables up to `size`."""
        solver, add = self._solver, native.cadical195_add_cl
        for clause in clauses:
            add(solver, clause)

    def search(self, assumptions: list[Literal], conflicts: int) -> bool | None:
        """As `SatSolver.solve`, but it gives None after about so many conflicts."""
        native.cadical195_cbudget(self._solver, conflicts)
        status = native.cadical195_solve_lim(self._solver, assumptions, 0)
        if status < 0:
            self.core = native.cadical195_core(self._solver, assumptions) or []
        return bool(status > 0) if status else None

    def model(self) -> list[Literal]:
        """After a search that found one: the true literals, in the order of their variables."""
        return native.cadical195_model(self._solver) or []
