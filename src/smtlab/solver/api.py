"""The solver as a Python program uses it."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Literal

from ..base import interrupts
from ..base.errors import PlainError, SortError
from ..base.events import Recorder
from ..base.statistics import Statistics
from ..base.time_limits import OutOfTime, within
from ..cdclt.choice import Choice
from ..cdclt.theory import GiveUp, Theory
from ..model.model import ComputedTable, Model
from ..sat import hosts
from ..terms.sorts import BOOL, INT
from ..terms.terms import Apply, Term, as_sort
from ..terms.text import brief
from ..terms.walk import conjuncts, subterms, variables
from .engines import ENGINES, Request, start
from .reference import reference
from .scopes import Assertion, Scopes
from .simplified import SimplifiedSearch

if TYPE_CHECKING:
    from ..mcsat.plugin import Calculus
    from ..sat.own_host import SatFunction

Answer = Literal["sat", "unsat", "unknown"]


class WrongModel(PlainError):
    """The solver said `sat`, but its model falsifies an assertion."""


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
    seconds for each check. With `record`, the last check can be drawn and stepped through, and
    the search is just the same.
    `sat` names the SAT solver; the default is the faster one. It may be a function from clauses
    to satisfying literals or None. `engine` is by default CDCL(T), or MCSat for what that does
    not cover. With `debug`, every claim of a theory or a plugin is audited. With `debug="values"`,
    that asks neither the reference nor Z3.
    `extra_theories` get the terms that they own, and are combined with the solver's own theories.
    """

    def __init__(
        self,
        theory: Callable[[], Theory | Choice | Calculus] | None = None,
        *,
        timeout: float | None = None,
        check_models: bool = False,
        record: bool = False,
        sat: str | SatFunction | None = None,
        engine: str | None = None,
        debug: bool | Literal["values"] = False,
        extra_theories: Sequence[Callable[[], Theory]] = (),
    ) -> None:
        if engine not in (None, *ENGINES) or (sat and engine == "mcsat"):
            raise PlainError(
                'the engine is "cdclt" or "mcsat", and only the first has a SAT solver'
            )
        if not callable(sat) and sat not in (None, *hosts.HOSTS):
            raise PlainError('sat is "python" or "cadical", or a function from clauses to a model')
        hosts.require(sat)
        if not isinstance(extra_theories, Sequence) or not all(map(callable, extra_theories)):
            raise PlainError("extra_theories is a list of classes, as in extra_theories=[Gcd]")
        if isinstance(theory, Theory):
            raise PlainError(f"give Solver the class {type(theory).__name__}, not an instance")
        if extra_theories and engine == "mcsat":
            raise PlainError("extra theories run under the engine cdclt")
        self.extra_theories = tuple(extra_theories)
        self.sat, self.engine, self.debug = sat, engine, debug
        # Off for a run of a lab that tests no models, whose exercises for those must not count.
        self.audits_models = True
        self.timeout, self.check_models, self.record = timeout, check_models, record
        self._theory = theory or (lambda: reference("choice").strongest())
        self._scopes = Scopes()
        # The last search that ran to its end, with the options that it had.
        self._kept: tuple[SimplifiedSearch, object] | None = None
        self.level = 0
        self.statistics, self.method = Statistics(), ""
        self.recorder: Recorder | None = None
        self._assumptions: list[Term] = []
        self._forget_answer()

    def _forget_answer(self) -> None:
        self.answer: Answer | None = None
        self.reason_unknown: str | None = None
        self._search: SimplifiedSearch | None = None
        self._model: Model | None = None

    @property
    def assertions(self) -> list[Term]:
        return [assertion.formula for assertion in self._scopes.stack]

    @property
    def last_formulas(self) -> list[Term]:
        """The assertions, and the assumptions of the last check."""
        return [*self.assertions, *self._assumptions]

    @property
    def named_formulas(self) -> list[tuple[Term, str | None]]:
        """Each of `last_formulas` with its name, if it has one."""
        named = [(assertion.formula, assertion.name) for assertion in self._scopes.stack]
        return [*named, *((assumption, None) for assumption in self._assumptions)]

    def with_same_theories(self, timeout: float) -> Solver:
        """A new solver, without assertions."""
        return Solver(
            self._theory,
            timeout=timeout,
            sat=self.sat,
            engine=self.engine,
            extra_theories=self.extra_theories,
        )

    def add(self, *formulas: Term, name: str | None = None) -> None:
        """Assert the formulas. Only those with a name can appear in an unsat core."""
        for formula in [_formula(given, "add") for given in formulas]:
            self._scopes.add(Assertion(formula, name, self.level))
        self._forget_answer()

    def push(self, levels: int = 1) -> None:
        self.level += levels
        self._forget_answer()

    def pop(self, levels: int = 1) -> None:
        """Take back what was added since the matching `push`."""
        if not 0 <= levels <= self.level:
            raise PlainError(f"cannot pop {levels}: the number of open scopes is {self.level}")
        self.level -= levels
        self._scopes.pop_to(self.level)
        self._forget_answer()

    def reset(self) -> None:
        """Take back all assertions and scopes."""
        self._scopes, self._kept, self.level = Scopes(), None, 0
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

    def _posed(self, assumed: list[Term], options: object) -> SimplifiedSearch:
        """The last search with the next question, if it can go on. Otherwise a new one."""
        scopes, (search, its_options), self._kept = self._scopes, self._kept or (None, None), None
        expects_pops = bool(search and search.can_resume) and not scopes.is_mostly_new()
        if search and expects_pops and its_options == options:
            question = scopes.continued(self._assumptions)
            if question and search.resume(
                question.facts, assumed + question.scopes, self.statistics, self.recorder
            ):
                return search
        del search  # Its memory is better freed before the next is made.
        facts, scoped = scopes.afresh(expects_pops)
        request = Request(
            facts,
            assumed + scoped,
            self.statistics,
            self.recorder,
            self.sat,
            bool(self.debug),
            self.extra_theories,
        )
        if self.debug and self.engine != "mcsat":
            from .second_opinions import audited_search

            itself = self._theory, self.extra_theories
            audited = audited_search(self.debug != "values", self.audits_models, itself)
            request = request._replace(search=audited)
        return start(self._theory(), self.engine, request)

    def _decide(self) -> Answer:
        assumed = self._assumptions + [assertion.formula for assertion in self._scopes.named]
        options = self.sat, self.engine, self.debug
        self._search = search = self._posed(assumed, options)
        self.method, self.statistics.passes = search.method, search.passes
        has_model = search.run()
        self._kept = search, options
        if not has_model:
            return "unsat"
        if self.check_models:
            model = self._find_model()
            for var, value in model.items():
                if var.sort == INT and value != int(value):
                    raise WrongModel(f"the answer was sat, but the integer {var} is {value}")
            for formula in conjuncts(*self.last_formulas):
                if not model.evaluate(formula):
                    values = Model({var: model[var] for var in variables(formula)})
                    raise WrongModel(
                        f"the answer was sat, but the model falsifies {brief(formula.smtlib())}: "
                        f"it has {brief(str(values), 200)}"
                    )
        return "sat"

    def _expect(self, answer: Answer, what: str) -> SimplifiedSearch:
        if self.answer is None:
            raise PlainError(f"there is no {what}: the current assertions have not been checked")
        if self.answer != answer or self._search is None:
            raise PlainError(f"there is no {what}: the last answer was {self.answer}")
        return self._search

    def _find_model(self) -> Model:
        assert self._search is not None
        if self._model is None:
            formulas = self.last_formulas
            self._model = model = self._search.model(variables(*formulas))
            computed = {f for f, table in model.tables.items() if type(table) is ComputedTable}
            # A printed model must list each point at which the formulas apply such a function.
            for term in subterms(formulas) if computed else ():
                if type(term) is Apply and term.function in computed:
                    model.evaluate(term)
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
        first, named = len(self._assumptions), self._scopes.named
        core = self._expect("unsat", "unsat core").core()
        blamed = (named[i - first] for i in core if 0 <= i - first < len(named))
        return list(dict.fromkeys(str(assertion.name) for assertion in blamed))

    def unsat_assumptions(self) -> list[Term]:
        """After `unsat`: assumptions that contradict the assertions."""
        core = self._expect("unsat", "set of unsat assumptions").core()
        return [self._assumptions[i] for i in core if i < len(self._assumptions)]
