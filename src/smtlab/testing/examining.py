"""Runs a script on the solver under test, and finds what is wrong with its answers.

No other solver's word is taken. A `sat` is wrong if its model falsifies a formula. An `unsat` is
wrong if there is a *witness*: a model that the kit's own evaluation confirms.
"""

from __future__ import annotations

import io
import re
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from contextlib import redirect_stdout
from functools import cached_property
from typing import Literal, NamedTuple

from ..base.errors import PlainError
from ..base.not_started import NotStarted
from ..base.time_limits import OutOfTime, within
from ..cdclt.audit.errors import UnsoundTheory
from ..cdclt.audit.refuter import Finder, Outcome, satisfies
from ..cdclt.audit.small_models import small_model
from ..cdclt.engine import NO_PROGRESS
from ..cdclt.theory import Theory
from ..model.model import Model, computed_tables
from ..solver.api import Solver
from ..solver.second_opinions import available_finders
from ..terms.sorts import INT
from ..terms.terms import Term
from ..terms.text import brief
from ..terms.unsupported import Unsupported
from ..terms.walk import conjuncts
from .steps import Step, in_force
from .subject import Subject

Kind = Literal["unsat", "model", "claim", "exception", "hang", "stuck"]
_STEPS_FOR_SMALL_VALUES = 2000
_COUNTS = (
    *("theory_conflicts", "theory_lemmas", "theory_propagations"),
    *("claims_audited", "claims_proved"),
)


class Fault(NamedTuple):
    """What went wrong at the check at position `step`. Shrinking keeps `kind` and `detail`.

    The `formulas` are those at fault, and the `assignment` shows it.
    """

    kind: Kind
    text: str
    step: int = 0
    detail: Hashable = None
    formulas: Sequence[Term] = ()
    assignment: Model | None = None


class Setup(NamedTuple):
    """How a script is run. `seconds` is the processor time for each check."""

    sat: str
    is_audited: bool
    seconds: float


class Refused(PlainError):
    """The solver does not take this script, which is no fault."""


class _Silence(io.TextIOBase):
    def write(self, text: str) -> int:
        return len(text)


class Examiner:
    """`counts` adds up what all runs have come across, and `remarks` what they had to leave out."""

    def __init__(self, subject: Subject) -> None:
        self.subject = subject
        self.counts = Counter[str]()
        self.remarks: dict[str, None] = {}

    @cached_property
    def finders(self) -> list[Finder]:
        """Z3 comes first, since it is the faster."""
        return available_finders()[::-1] if self.subject.asks_solvers else []

    def fault(
        self,
        steps: Sequence[Step],
        setup: Setup,
        models: Sequence[Model] = (),
        watch: Callable[[Theory], object] | None = None,
    ) -> Fault | None:
        """The first, if any. `models` are worth trying as witnesses. It may raise `Refused`."""
        solver = self.subject.solver(setup.sat, setup.is_audited, watch)
        own_models: list[Model] = []
        for position, step in enumerate(steps):
            if step.command == "assert":
                solver.add(*step.formulas, name=step.name)
            elif step.command != "check":
                getattr(solver, step.command)()
            else:
                with redirect_stdout(_Silence()):
                    found = self._checked(solver, step.formulas, setup.seconds, own_models)
                if found is None and solver.answer == "unsat":
                    core = _core(solver, in_force(steps[:position]))
                    found = self._refuted(core, own_models, models)
                if found:
                    return found._replace(step=position)
        return None

    def _checked(
        self, solver: Solver, assumptions: Sequence[Term], seconds: float, own_models: list[Model]
    ) -> Fault | None:
        def check() -> Fault | None:
            if solver.check(*assumptions) != "sat" or (model := self._model(solver)) is None:
                return None
            own_models.append(model)
            return _model_fault(model, [*solver.assertions, *assumptions])

        try:
            found = within(seconds, check, cpu=True)
        except (Unsupported, NotStarted) as refusal:
            raise Refused(str(refusal)) from None
        except UnsoundTheory as error:
            detail = error.theory, error.method
            return Fault("claim", str(error), 0, detail, error.formulas, error.assignment)
        except OutOfTime as stop:
            if "small values" in solver.method:
                raise Refused("no theory is started for this, and small values do not do") from None
            frames = self.subject.frames(stop.__traceback__)
            return Fault("hang", f"It was at:\n{frames}" if frames else "")
        except (Exception, SystemExit) as error:
            return self._exception(error)
        if solver.reason_unknown == "interrupted":
            raise KeyboardInterrupt
        self._count(solver)
        if NO_PROGRESS in (solver.reason_unknown or ""):
            advice = "Does each lemma rule out the values that made it send that lemma?"
            return Fault("stuck", f"The answer was unknown: {solver.reason_unknown}.\n{advice}")
        return found

    def _model(self, solver: Solver) -> Model | None:
        try:
            return solver.model()
        except NotStarted as error:
            self.remarks[f"Models were not checked. {error}"] = None
            return None

    def _exception(self, error: BaseException) -> Fault:
        frames, text = self.subject.frames(error.__traceback__), brief(str(error), 1500)
        if isinstance(error, PlainError) and not frames:
            # Its first words tell it from others, such as "pivot raised KeyError".
            return Fault(
                "exception", text, detail=tuple(re.sub(r"[^A-Za-z ]", "", text).split()[:3])
            )
        headline = f"{type(error).__name__}: {text}".removesuffix(": ")
        place = frames.splitlines()[-2:]
        return Fault("exception", f"{headline}\n{frames}".rstrip(), detail=(type(error), *place))

    def _count(self, solver: Solver) -> None:
        self.counts[str(solver.answer)] += 1
        self.counts["checks by it"] += self.subject.name in solver.method
        for name in _COUNTS:
            self.counts[name] += getattr(solver.statistics, name) or 0

    def _refuted(
        self, core: list[Term], own_models: Sequence[Model], models: Sequence[Model]
    ) -> Fault | None:
        witness = next((model for model in own_models if satisfies(model, core)), None)
        if witness is None and self.subject.is_understood(core):
            witness = next((model for model in models if satisfies(model, core)), None)
            witness = self._searched(core) if witness is None else witness
        if witness is None:
            return None
        text = "The answer was unsat, but the formulas that it rests on can all hold."
        return Fault("unsat", text, formulas=core, assignment=witness)

    def _searched(self, formulas: list[Term]) -> Model | None:
        fixed = computed_tables(self.subject.meanings)
        for find in self.finders:
            if (found := find(formulas)) is Outcome.PROVED:
                return None
            if isinstance(found, Model):
                found = Model(found, found.tables | fixed)
                if satisfies(found, formulas):
                    return found
        model = small_model(formulas, _STEPS_FOR_SMALL_VALUES, fixed)
        return model if model is not None and satisfies(model, formulas) else None


def _core(solver: Solver, assertions: list[Step]) -> list[Term]:
    """What the solver says has no model."""
    names = {None, *solver.unsat_core()}
    blamed = [step.formulas[0] for step in assertions if step.name in names]
    return [*blamed, *solver.unsat_assumptions()]


def _model_fault(model: Model, formulas: list[Term]) -> Fault | None:
    for variable, value in model.items():
        if variable.sort == INT and value != int(value):
            return Fault("model", f"The answer was sat, but the integer {variable} is {value}.")
    for formula in conjuncts(*formulas):
        if not model.evaluate(formula):
            text = "The answer was sat, but its model makes a formula false."
            return Fault("model", text, formulas=[formula], assignment=model)
    return None
