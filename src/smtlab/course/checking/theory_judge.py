"""Judges an exercise that is a theory's class, by its behaviour alone.

The worker runs generated scripts on it, and audits its claims on some. Only the replies count: a
`sat` needs a model that evaluation confirms, and an `unsat` is wrong where a model is known.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import islice, pairwise
from math import inf
from random import Random
from types import MappingProxyType
from typing import Any, ClassVar, NamedTuple

from ...cdclt.audit.errors import assignment_text
from ...model.model import Meanings, Model
from ...runner.worker import Outcome
from ...sat.hosts import HOSTS, or_fallback
from ...terms.sorts import BOOL, INT, Sort
from ...terms.terms import Term
from ...terms.text import brief
from ...terms.walk import variables
from ...testing.generating import generate
from ...testing.shapes import Shapes
from ...testing.simplifying import with_fewer_steps, with_simpler_formulas
from ...testing.steps import (
    Step,
    as_text,
    asserting,
    commands,
    formulas_of,
    in_force,
    read_formulas,
)
from ...views.searches.assignments import draw_assignment
from .feedback import SHARED_STATE
from .judge import Exhibit, Fault, Judge
from .solver_files import model_fault, model_from

_AUDIT_INTERVAL = 5
# To audit a larger script, or to simplify each of its terms, would take too long.
_SMALL = 8
# How many scripts are run in turns with another, to find state that instances have in common.
_NEIGHBOURS = 10


class Script(NamedTuple):
    """A case. Each check has a model if the script `is_satisfiable`, or where `planted` is one.

    The theory may be asked about at most `most_checks` full assignments for each answer. If it
    `is_minimal`, its assumptions have no model, but any fewer of them have one. A failure names
    its `stage`. After each check, a second instance of the theory works on the formulas `beside`.
    """

    steps: list[Step]
    sat: str = "python"
    is_audited: bool = False
    planted: Model | None = None
    is_satisfiable: bool = False
    most_checks: float = inf
    is_minimal: bool = False
    stage: str = ""
    beside: tuple[Term, ...] = ()

    @classmethod
    def of(cls, problem: str | Sequence[Term], **fields: Any) -> Script:
        """One check of these formulas, or of those that a script's text asserts."""
        formulas = read_formulas(problem) if isinstance(problem, str) else problem
        return cls(asserting(formulas), **fields)

    @classmethod
    def minimal(cls, conflict: str | Sequence[Term]) -> Script:
        formulas = formulas_of(cls.of(conflict).steps)
        return cls([Step("check", tuple(formulas))], is_minimal=True)

    def questions(self) -> list[list[Term]]:
        """For each check, the formulas that it is about."""
        checks = (at for at, step in enumerate(self.steps) if step.command == "check")
        return [formulas_of([*in_force(self.steps[:at]), self.steps[at]]) for at in checks]

    def witness_for(self, formulas: list[Term]) -> Model | None:
        planted = self.planted
        return planted if planted is not None and all(map(planted.evaluate, formulas)) else None


def _sorts_in_words(formulas: list[Term]) -> list[str]:
    """Nothing if all variables are integers or Booleans."""
    names: dict[Sort, list[str]] = {}
    for variable in variables(*formulas):
        names.setdefault(variable.sort, []).append(str(variable))
    listed = "; ".join(f"{', '.join(own)}: {sort}" for sort, own in names.items())
    return [f"where {listed}"] if names.keys() - {INT, BOOL} else []


class TheoryJudge(Judge[Script]):
    """A subclass gives `samples`, and perhaps `problems` that the generator would not hit on."""

    worker_job = "run_steps"
    size_unit = "assertion"
    mistakes: ClassVar[Mapping[str, str]] = {
        "unsat": "Does a conflict lack a literal, or does a lemma say more than is valid?",
        "time": "Or is a conflict so large that it rules out only one assignment at a time?",
        "model": "If these can all hold, look at `model`. If not, look at `check`.",
    }
    seconds_in_all = 60
    scripts_per_sample = 60
    meanings: Meanings = MappingProxyType({})
    """The functions to which the theory gives a fixed meaning."""

    @abstractmethod
    def samples(self) -> Iterable[str | Sequence[Term]]:
        """Scripts or lists of formulas, the easiest first. Each gives scripts with such atoms."""

    def problems(self, rng: Random) -> Iterable[tuple[str | Sequence[Term], bool]]:
        """Scripts or lists of formulas, each with whether it is satisfiable."""
        return ()

    def conflicts(self) -> Iterable[str | Sequence[Term]]:
        """Formulas that cannot all hold, though any fewer can. An `unsat` must rest on them all."""
        return ()

    def inputs(self, rng: Random) -> Iterator[Script]:
        for sample in self.samples():
            yield from self.generated(sample, rng)
        for problem, is_satisfiable in self.problems(rng):
            script = Script.of(problem, is_satisfiable=is_satisfiable)
            yield script._replace(is_audited=self.size_of(script) <= _SMALL)
        yield from self.last_inputs(rng)

    def last_inputs(self, rng: Random) -> Iterator[Script]:
        """Those that a theory fails only if it is nearly right."""
        yield from map(Script.minimal, self.conflicts())
        yield from self.long_cases()
        *_, hardest = self.samples()
        for script, other in islice(pairwise(self.generated(hardest, rng)), _NEIGHBOURS):
            *steps, last = script.steps
            yield script._replace(steps=[*steps, last, last], beside=tuple(other.questions()[0]))

    def generated(self, sample: str | Sequence[Term], rng: Random) -> Iterator[Script]:
        shapes = Shapes("a judge's samples", formulas_of(Script.of(sample).steps))
        for serial in range(self.scripts_per_sample):
            is_audited = serial % _AUDIT_INTERVAL == 0
            own = Random(rng.getrandbits(64))
            steps, planted, _ = generate(
                shapes, own, self.meanings, is_small=serial % 3 != 2 or is_audited
            )
            yield Script(steps, rng.choice(HOSTS), is_audited, planted)

    def arguments_of(self, case: Script) -> tuple[Any, ...]:
        steps = [tuple(step) for step in case.steps]
        return steps, or_fallback(case.sat), case.is_audited, list(case.beside)

    def size_of(self, case: Script) -> int:
        assumed = len(case.steps[-1].formulas)
        return assumed + sum(step.command == "assert" for step in case.steps)

    def seconds_for(self, case: Script) -> float:
        return 4 + self.size_of(case) // 10

    def smaller(self, case: Script) -> Iterator[Script]:
        if case.most_checks < inf or case.is_minimal:
            return
        yield from (case._replace(steps=steps) for steps in with_fewer_steps(case.steps))
        if self.size_of(case) <= _SMALL:
            for steps in with_simpler_formulas(case.steps):
                yield case._replace(steps=steps, is_satisfiable=False)

    def outcome_fault(self, case: Script, outcome: Outcome) -> Fault | None:
        questions, replies = case.questions(), outcome.value
        match replies:
            case [*_, ("unsound", str(method), str(text))]:
                return Fault(brief(method, 20), brief(text, 2000))
        if not isinstance(replies, list) or len(replies) != len(questions):
            return Fault("answer", "The solver gave no answer.")
        for number, (formulas, reply) in enumerate(zip(questions, replies, strict=True), start=1):
            if fault := self._reply_fault(case, formulas, reply):
                where = (
                    f"This is about check {number} of {len(questions)}. "
                    if len(questions) > 1
                    else ""
                )
                return fault._replace(text=where + fault.text)
        return None

    def _reply_fault(self, case: Script, formulas: list[Term], reply: Any) -> Fault | None:
        match reply:
            case (_, _, int(checks)) if checks > case.most_checks:
                return Fault(
                    "work",
                    f"Your theory was asked {checks:,} times, where {case.most_checks} are plenty. "
                    "Does a conflict have literals that play no part in it?",
                )
            case ("sat", dict(values), _):
                fault = model_fault(formulas, values, self.meanings)
                return fault and fault._replace(text=f"The answer was sat. {fault.text}")
            case ("unsat", list(core), _) if case.is_minimal:
                if (spared := next((f for f in formulas if f not in core), None)) is None:
                    return None
                text = f"The answer unsat is right. But its reasons leave out {spared!r:.120}"
                return Fault("unsat", f"{text}, and without that the others can all hold.")
            case ("unsat", _, _):
                return self._unsat_fault(case, formulas)
            case ("unknown", reason, _):
                return Fault("unknown", f"The answer was unknown: {brief(str(reason), 300)}.")
        return Fault("answer", "The solver gave no answer.")

    def _unsat_fault(self, case: Script, formulas: list[Term]) -> Fault | None:
        witness = case.witness_for(formulas)
        if witness is None and not case.is_satisfiable:
            return None
        values = "" if witness is None else assignment_text(formulas, witness)
        where = f", with {values}" if values else ""
        return Fault("unsat", f"The answer was unsat, but these can all hold{where}.")

    def likely_mistake(
        self, case: Script, fault: Fault, passes: Callable[[Script], bool]
    ) -> str | None:
        if case.beside and passes(case._replace(beside=())):
            return SHARED_STATE
        return super().likely_mistake(case, fault, passes)

    def exhibit_of(self, case: Script, value: Any) -> Exhibit:
        formulas, model, caption = case.questions()[-1], None, "The formulas of the last check."
        match value:
            case [*_, ("sat", dict(values), _)]:
                if isinstance(found := model_from(formulas, values, self.meanings), Model):
                    model, caption = found, "The formulas, under the values of your model."
            case [*_, ("unsat", _, _)] if (model := case.witness_for(formulas)) is not None:
                caption = "The answer was unsat. But these values make the formulas true."
        is_plain = case.is_minimal or case.steps == asserting(formulas)
        lines = [repr(formula) for formula in formulas] if is_plain else commands(case.steps)
        lines += _sorts_in_words(formulas_of(case.steps))
        lines += [f"({case.stage})"] if case.stage else []
        lines += (
            ["(After each check, a second solver ran on other formulas.)"] if case.beside else []
        )
        return Exhibit(
            [brief(line, 140) for line in lines],
            formulas,
            picture=draw_assignment(formulas, model, caption) if formulas else None,
            remark="To see the calls to your theory: shrink(THIS FILE, YOUR CLASS) in a notebook.",
            script=as_text(asserting(formulas) if is_plain else case.steps),
        )

    def success_message(self, inputs: int) -> str:
        return f"passed on {inputs:,} scripts"
