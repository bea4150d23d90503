"""Checks exercises and labs, and decides what is blocked by what."""

from __future__ import annotations

import os
from collections.abc import Container, Iterator, Sequence
from contextlib import suppress
from functools import cached_property

from ...base.errors import PlainError
from ...base.garbage import collecting_rarely
from ...runner.lab_errors import told_in_full
from ...runner.program import Definition
from ...runner.rules import Rules
from ...runner.transport import Transport
from ...runner.worker import Worker, usual_transport
from ...terms.text import counted
from .. import disk
from ..catalog import Exercise, Lab, Run
from ..edition import edition
from ..loader import Loader
from . import milestones
from .files import texts
from .lab_judges import file_judge_of, sheet_of
from .results import Report, Result
from .saved_call import with_call
from .trial import SECONDS_FOR_FILES, Sheet, Trial

_MOST_NAMED = 12
_AS_SAVED = {
    "passed": "passes",
    "failed": "fails",
    "todo": "is not done, and fails",
    "blocked": "fails, for want of an exercise that it calls",
}


def unrunnable(exercise: Exercise, definition: Definition) -> Result | None:
    name = exercise.name
    if definition.problem:
        return Result(name, "failed", f"{name}: {definition.problem}", trouble="unreadable")
    if not definition.chunks:
        where = f"its cell in {exercise.lab.notebook}, or in {exercise.path}"
        return Result(name, "todo", f"{name}: not started. Write it in {where}.")
    return None


class Checker:
    """Judges what one loader found. Each exercise is judged at most once."""

    def __init__(
        self, loader: Loader, rules: Rules | None = None, transport: Transport = usual_transport
    ) -> None:
        self._loader, self._course = loader, loader.course
        self._rules = rules or edition().rules
        self._transport = transport
        self._results: dict[str, Result] = {}

    def check(self, target: Exercise | Lab | None = None) -> Report:
        """One exercise, one lab with its regression files, or everything."""
        if target is not None:
            edition().require(target.lab if isinstance(target, Exercise) else target)
        if isinstance(target, Exercise):
            return Report([self._saved(self.exercise(target.name))], [])
        labs = self._loader.labs_due() if target is None else [target]
        results = [self._saved(self.exercise(e.name)) for lab in labs for e in lab.exercises]
        return Report(results, [self._saved(self.regressions(lab)) for lab in labs])

    def exercise(self, name: str) -> Result:
        if name not in self._results:
            self._results[name] = result = self._judged(self._course.exercises[name])
            # One that is still being looked at already has a result, so this ends.
            calls = self._loader.definition(name).calls if result.status != "passed" else ()
            if missing := [other for other in calls if self._holds_up(other, name)]:
                result = self._blocked(name, "calls", missing)
            self._results[name] = result
            self._results[name] = result._replace(warning="\n".join(self._warnings(result)) or None)
        return self._results[name]

    @cached_property
    def _of_saved_files(self) -> Checker:
        return Checker(self._loader.saved, self._rules, self._transport)

    def _warnings(self, result: Result) -> Iterator[str]:
        """The judge's own, and all the ways in which grading could come to another result."""
        name = result.name
        if result.warning:
            yield result.warning
        yield from self._loader.warnings(name)
        if result.status == "passed" and (packages := self._loader.lacking_packages(name)):
            yield (
                f"{name} imports {', '.join(packages)}, which you have installed. Grading has only "
                "the packages that come with smtlab, so do without it."
            )
        if notebook := self._loader.unsaved_notebook(name):
            saved = self._of_saved_files.exercise(name).status
            advice = "Save the notebook."
            if result.status != "passed" and self._loader.has_new_cell(name):
                advice = "Until a save, a new cell counts as standing above the check."
            elif result.status != "passed":
                advice = ""
            yield (
                f"Run but not saved. What gets graded is the saved {notebook}, where {name} "
                f"{_AS_SAVED[saved]}. {advice}"
            ).rstrip()

    def _blocked(self, name: str, verb: str, names: list[str]) -> Result:
        missing = [self._course.exercises[other] for other in names]
        if absent := sorted({one.lab.number for one in missing if not edition().has(one.lab)}):
            labs = f"lab{'s' if len(absent) > 1 else ''} {', '.join(absent)}"
            text = f"It {verb} code of {labs}, which this handout lacks."
            return Result(name, "blocked", f"{name}: blocked. {text}")
        rest = "does not pass yet" if len(missing) == 1 else "do not pass yet"
        listed = ", ".join(one.name for one in missing[:_MOST_NAMED])
        if len(missing) > _MOST_NAMED:
            numbers = sorted({one.lab.number for one in missing[_MOST_NAMED:]})
            listed += f" and {len(missing) - _MOST_NAMED} more (lab {', '.join(numbers)})"
        return Result(name, "blocked", f"{name}: blocked. It {verb} {listed}, which {rest}.")

    def _holds_up(self, other: str, name: str) -> bool:
        mutual = name in self._loader.definition(other).calls
        return not mutual and bool(self.missing((other,)))

    def _judged(self, exercise: Exercise) -> Result:
        name = exercise.name
        if result := unrunnable(exercise, self._loader.definition(name)):
            return result
        if not edition().has(exercise.lab):
            # It is from an earlier handout. What needs it is tried, and will show its faults.
            return Result(name, "passed", f"{name}: not checked, since its lab is not handed out")
        if missing := self.missing(exercise.companions):
            return self._blocked(name, "is combined with", missing)
        with collecting_rarely(), told_in_full():
            return self._tried(exercise)

    def _tried(self, exercise: Exercise) -> Result:
        name, sheet = exercise.name, sheet_of(exercise)
        with (
            self._worker([name], sheet.judge.seconds_in_all, exercise.companions) as worker,
            exercise.lab.folder.blamed_for_errors(),
        ):
            return Trial(name, sheet.judge, worker).run(sheet)

    def _worker(self, tested: list[str], budget: float, needs: Sequence[str] = ()) -> Worker:
        called = [name for released in edition().released.values() for name in released.calls]
        program = self._loader.as_graded([*tested, *needs, *called])
        return Worker(
            edition().standing_in(program, but=tested), self._rules, budget, self._transport
        )

    def missing(self, names: tuple[str, ...], tested: Container[str] = ()) -> list[str]:
        """Those that do not pass. A released one is never missing, unless it is `tested` itself."""
        own = [name for name in names if name in tested or name not in edition().released]
        return [name for name in own if self.exercise(name).status != "passed"]

    def regressions(self, lab: Lab) -> Result:
        tested = [exercise.name for exercise in lab.exercises]
        with told_in_full():
            if lab.runs[0].milestone:
                return self._milestones(lab, tested)
            if missing := self.missing(lab.needs, tested):
                return self._blocked(lab.regress, "needs", missing)
            return self._run_files(lab, tested, lab.runs)

    def _milestones(self, lab: Lab, tested: list[str]) -> Result:
        """Each is tried by itself, also while the exercises fail their own checks."""
        exercises, definition = self._course.exercises, self._loader.definition
        results = []
        for run in lab.runs:
            missing = [n for n in run.exercises if unrunnable(exercises[n], definition(n))]
            if missing := missing or self.missing(run.needs):
                results.append(self._blocked(lab.regress, "needs", missing))
            else:
                results.append(self._run_files(lab, tested, [run]))
        return milestones.summed_up(lab, results)

    def _run_files(self, lab: Lab, tested: list[str], runs: Sequence[Run]) -> Result:
        judge, count = file_judge_of(lab), 0
        needs = [name for run in runs for name in run.needs]
        with self._worker(tested, SECONDS_FOR_FILES, needs) as worker:
            for name, text in texts(lab, self._loader.root).items():
                if not any(run in runs for run in lab.runs_for(name)):
                    continue
                try:
                    asked = [one for one in judge.questions(name, text) if one.run in runs]
                except PlainError as error:
                    return Result(lab.regress, "failed", str(error))
                result = Trial(name, judge, worker).run(Sheet(name, judge, asked))
                if result.status != "passed":
                    return result._replace(name=lab.regress, status="failed")
                count += 1
        message = f"{lab.regress}: passed all {counted(count, 'file')}"
        return Result(lab.regress, "passed", message, score=(count, count))

    def _saved(self, result: Result) -> Result:
        """`failures/` holds an exercise's latest counterexample until the exercise passes."""
        if self._loader.root is None:
            return result
        name = f"failures/{result.name.replace('/', '-')}.smt2"
        path = os.path.join(self._loader.root, name)
        if result.status == "passed":
            with suppress(OSError):
                os.remove(path)
        if result.counterexample is None:
            return result
        try:
            disk.write(path, with_call(result.counterexample.smtlib, result.request))
        except PlainError as error:
            return result._replace(message=f"{result.message}\n\nNot saved: {error}")
        return result._replace(message=f"{result.message}\n\nSaved as {name}")
