"""The solver as a Python program uses it."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Literal, NamedTuple

from ..base import interrupts
from ..base.errors import PlainError, SortError
from ..base.events import Recorder
from ..base.statistics import Statistics
from ..base.time_limits import OutOfTime, within
from ..cdclt.engine import HOSTS
from ..cdclt.theory import Choice, GiveUp, Theory
from ..model.model import Model
from ..terms.sorts import BOOL, INT
from ..terms.terms import Term, as_sort
from ..terms.text import brief
from ..terms.theory_terms import refuse_other_theories
from ..terms.walk import conjuncts, variables
from .engines import ENGINES, AnySearch, Request, start
from .reference import reference

if TYPE_CHECKING:
    from ..mcsat.plugin import Calculus

Answer = Literal["sat", "unsat", "unknown"]


class WrongModel(PlainError):
    """The solver said `sat`, but its model falsifies an assertion."""


class Assertion(NamedTuple):
    formula: Term
    name: str | None
    level: int


def _formula(given: object, context: str) -> Term:
    if isinstance(given, bool):
        raise SortError(
            f"{context} got Python's {given}: write Eq(a, b) for a == b, and Distinct(a, b) for a "
            "!= b"
        )
    if not isinstance(given, Term):
        raise SortError(f"{context} needs a term, but got {given!r:.60}")
    return as_sort(given, BOOL, context)


class Solver:
    """A stack of assertions that can be checked.

    `theory` makes the theory solver for each check; the default is the reference. `timeout` is in
    seconds for each check. With `record`, the last check can be drawn and stepped through.
    `sat` names the SAT solver; the default is the faster one. `engine` is by default CDCL(T), or
    MCSat for what that does not cover. With `debug`, MCSat checks every step of its plugins.
    """

    def __init__(
        self,
        theory: Callable[[], Theory | Choice | Calculus] | None = None,
        *,
        timeout: float | None = None,
        check_models: bool = False,
        record: bool = False,
        sat: str | None = None,
        engine: str | None = None,
        debug: bool = False,
    ) -> None:
        if engine not in (None, *ENGINES) or (sat and engine == "mcsat"):
            raise PlainError(
                'the engine is "cdclt" or "mcsat", and only the first has a SAT solver'
            )
        if sat not in (None, *HOSTS) or (record and sat == "cadical"):
            raise PlainError('sat is "python" or "cadical", and only the first can be recorded')
        self.sat, self.engine, self.debug = sat, engine, debug
        self.timeout, self.check_models, self.record = timeout, check_models, record
        self._theory = theory or (lambda: reference("choice").strongest())
        self._assertions: list[Assertion] = []
        self.level = 0
        self.statistics, self.method = Statistics(), ""
        self.recorder: Recorder | None = None
        self._assumptions: list[Term] = []
        self._forget_answer()

    def _forget_answer(self) -> None:
        self.answer: Answer | None = None
        self.reason_unknown: str | None = None
        self._search: AnySearch | None = None
        self._model: Model | None = None

    @property
    def assertions(self) -> list[Term]:
        return [assertion.formula for assertion in self._assertions]

    def add(self, *formulas: Term, name: str | None = None) -> None:
        """Assert the formulas. Only those with a name can appear in an unsat core."""
        self._assertions += [Assertion(_formula(f, "add"), name, self.level) for f in formulas]
        self._forget_answer()

    def push(self, levels: int = 1) -> None:
        self.level += levels
        self._forget_answer()

    def pop(self, levels: int = 1) -> None:
        """Take back what was added since the matching `push`."""
        if not 0 <= levels <= self.level:
            raise PlainError(f"cannot pop {levels}: the number of open scopes is {self.level}")
        self.level -= levels
        while self._assertions and self._assertions[-1].level > self.level:
            self._assertions.pop()
        self._forget_answer()

    def reset(self) -> None:
        """Take back all assertions and scopes."""
        self._assertions, self.level = [], 0
        self._forget_answer()

    def check(self, *assumptions: Term) -> Answer:
        """Do the assertions and assumptions have a model? Ctrl-C gives `unknown`.

        In a notebook, Stop ends the cell.
        """
        self._forget_answer()
        self._assumptions = [_formula(assumption, "check") for assumption in assumptions]
        self.statistics = Statistics()
        self.recorder = Recorder() if self.record else None
        started = time.perf_counter()
        answer: Answer = "unknown"
        try:
            answer = within(self.timeout, self._decide)
        except OutOfTime:
            if self.timeout is None:  # A caller's limit is for the caller to handle.
                raise
            self.reason_unknown = "timeout"
        except KeyboardInterrupt as stop:
            self.reason_unknown = "interrupted"
            if interrupts.shell():
                # In a notebook, Stop must end the cell, and not just this one check.
                self.answer = "unknown"
                raise
            if interrupts.place(stop):
                print(interrupts.report(stop), file=sys.stderr)
        except MemoryError:
            self._search, self.reason_unknown = None, "memout"
        except GiveUp as reason:
            self.reason_unknown = str(reason)
        self.statistics.seconds = time.perf_counter() - started
        self.answer = answer
        return answer

    def _named(self) -> list[Assertion]:
        return [assertion for assertion in self._assertions if assertion.name is not None]

    def _decide(self) -> Answer:
        plain = [assertion.formula for assertion in self._assertions if assertion.name is None]
        assumed = self._assumptions + [assertion.formula for assertion in self._named()]
        refuse_other_theories([*plain, *assumed])
        request = Request(plain, assumed, self.statistics, self.recorder, self.sat, self.debug)
        self._search, self.method = start(self._theory(), self.engine, request)
        if not self._search.run():
            return "unsat"
        if self.check_models:
            model = self._find_model()
            for var, value in model.items():
                if var.sort == INT and value != int(value):
                    raise WrongModel(f"the answer was sat, but the integer {var} is {value}")
            for formula in conjuncts(*plain, *assumed):
                if not model.evaluate(formula):
                    values = Model({var: model[var] for var in variables(formula)})
                    raise WrongModel(
                        f"the answer was sat, but the model falsifies {brief(formula.smtlib())}: "
                        f"it has {brief(str(values), 200)}"
                    )
        return "sat"

    def _expect(self, answer: Answer, what: str) -> AnySearch:
        if self.answer is None:
            raise PlainError(f"there is no {what}: the current assertions have not been checked")
        if self.answer != answer or self._search is None:
            raise PlainError(f"there is no {what}: the last answer was {self.answer}")
        return self._search

    def _find_model(self) -> Model:
        assert self._search is not None
        if self._model is None:
            self._model = self._search.model(variables(*self.assertions, *self._assumptions))
        return self._model

    def model(self) -> Model:
        """After `sat`: values under which every assertion and assumption holds."""
        self._expect("sat", "model")
        try:
            return within(self.timeout, self._find_model)
        except OutOfTime:
            if self.timeout is None:
                raise
            raise PlainError("there is no model: building it ran out of time") from None

    def unsat_core(self) -> list[str]:
        """After `unsat`: names of assertions that, with all that has no name, have no model."""
        first, named = len(self._assumptions), self._named()
        core = self._expect("unsat", "unsat core").core()
        return list(dict.fromkeys(str(named[i - first].name) for i in core if i >= first))

    def unsat_assumptions(self) -> list[Term]:
        """After `unsat`: assumptions that contradict the assertions."""
        core = self._expect("unsat", "set of unsat assumptions").core()
        return [self._assumptions[i] for i in core if i < len(self._assumptions)]
