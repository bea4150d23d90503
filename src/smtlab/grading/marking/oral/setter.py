"""Sets the questions on one exercise of one student, by running their code in confined workers.

Only the visible inputs are used, and no worker holds any reference code. So all may be read out.
"""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator, Mapping
from functools import cache
from random import Random
from typing import Any

from ....course.catalog import Exercise
from ....course.checking.feedback import Failure, worded
from ....course.checking.lab_judges import sheet_of
from ....course.checking.trial import COSTLY, Sheet, Trial
from ....runner.program import Definition
from ....runner.worker import Worker
from ... import seeds
from ...marks import plain
from ..discovery import SubmittedCode, Version
from ..exam import Exam
from . import traces
from .changes import Change, changes
from .listing import Listing
from .questions import WALK_THROUGH, OralTask, Question, Section

_SMALL_INPUTS, _LONGEST_REQUEST = 120, 2500
_INPUTS_TRACED, _CHANGES_TRIED = 16, 6
_SECONDS_PER_CALL, _SECONDS_PER_WORKER = 1, 3
_MOST_LINES, _LONGEST_LINE, _LONGEST_ANSWER = 400, 200, 1500


@cache
def _small_inputs(exercise: Exercise) -> Sheet[Any]:
    """The visible inputs that are the shortest to write, the shortest first."""
    sheet = sheet_of(exercise)
    cases = {
        request: case for request, case in zip(sheet.requests, sheet.cases, strict=True) if request
    }
    short = sorted((request for request in cases if len(request) <= _LONGEST_REQUEST), key=len)
    # Nobody should have to add long numbers by hand.
    short = [request for request in short if not re.search(rb"\d{4}|0x", request)] or short
    return Sheet(exercise.name, sheet.judge, [cases[one] for one in short[:_SMALL_INPUTS]])


class _Setter:
    def __init__(self, exam: Exam, code: SubmittedCode, version: Version, student: str) -> None:
        self._rules, self._code, self._version = exam.rules, code, version
        self._name, self._sheet = version.exercise.name, _small_inputs(version.exercise)
        self._rng = Random(seeds.derived(exam.seed, f"oral {student} {self._name}"))
        self.listing = Listing(version.definition)

    def _worker(self, definition: Definition) -> Worker:
        """It has this definition of the exercise, and the student's own of those that it needs."""
        own = {self._name: self._version}
        pending = [*definition.calls, *self._version.exercise.companions]
        for name in pending:
            if name not in own and (
                found := self._code.versions(name) or self._code.namesakes(name)
            ):
                own[name] = found[0]
                pending += found[0].definition.calls
        program = self._code.program(own, {})
        program = program._replace(definitions=program.definitions | {self._name: definition})
        return Worker(program, self._rules, _SECONDS_PER_WORKER)

    def _calls(self, worker: Worker) -> Iterator[traces.Call]:
        requests = [request.decode() for request in self._sheet.requests if request]
        for request in self._rng.sample(requests, min(len(requests), _INPUTS_TRACED)):
            seconds = _SECONDS_PER_CALL * self._rules.time_factor
            outcome = worker.ask("record", self._name, request, seconds=seconds)
            if outcome.trouble in (*COSTLY, "crash"):
                return
            yield from traces.calls_in(outcome.extra, self.listing)

    def _on_a_run(self, worker: Worker) -> list[Question]:
        """What a variable holds on the way, and what is returned. At best on one input."""
        calls = list(self._calls(worker))
        rated = (pair for call in calls for pair in traces.state_questions(call, self.listing))
        _, on_state = max(rated, key=lambda pair: pair[0], default=(0, None))
        calls.sort(
            key=lambda call: (
                on_state is not None and call.given != on_state.given,
                -len({number for number, _ in call.events}),
            )
        )
        on_result = next(filter(None, map(traces.result_question, calls)), None)
        return [question for question in (on_state, on_result) if question]

    def _in_words(self, failure: Failure[Any]) -> str:
        """The input and what is wrong, as `check` would tell it."""
        judge = self._sheet.judge
        told = worded(self._name, judge, failure, judge.size_of(failure.case), None, "", None)
        text = told.message
        return plain(text if len(text) <= _LONGEST_ANSWER else f"{text[:_LONGEST_ANSWER]}…")

    def _breaking_changes(self) -> Iterator[tuple[Change, Failure[Any]]]:
        """Each with the shortest of the inputs that it gets wrong."""
        candidates = list(changes(self.listing))
        self._rng.shuffle(candidates)
        subtle = [change for change in candidates if change.is_subtle]
        blunt = [change for change in candidates if not change.is_subtle]
        # A subtle change makes the better question, but often leaves the code right.
        half = _CHANGES_TRIED // 2
        for change in [*subtle[:half], *blunt, *subtle[half:]][:_CHANGES_TRIED]:
            with self._worker(self.listing.with_line(change.number, change.text)) as worker:
                trial = Trial(self._name, self._sheet.judge, worker)
                failure = trial.first_failure(self._sheet, hurry=True)
            # Whether it runs out of time or memory depends on the machine.
            if failure and failure.outcome.trouble in ("", "exception"):
                yield change, failure

    def _on_a_change(self) -> list[Question]:
        """For code that gets all inputs right. At best, the simplest input survives the change."""
        found = []
        for change, failure in self._breaking_changes():
            text = f"Which input would the code get wrong, if line {change.number} were this?"
            line = plain(change.text.strip()[:_LONGEST_LINE])
            found.append(Question(text, line, self._in_words(failure)))
            if not failure.outcome.trouble and failure.case is not self._sheet.cases[0]:
                return found[-1:]
        return found[:1]

    def questions(self) -> list[Question]:
        with self._worker(self._version.definition) as worker:
            trial = Trial(self._name, self._sheet.judge, worker)
            failure = trial.first_failure(self._sheet)
            if failure and failure.outcome.trouble not in ("", "exception"):
                return []
            found = self._on_a_run(worker)
        if failure is None:
            return found + self._on_a_change()
        text = "This code is wrong on a small input. Which one, and how would you mend it?"
        return [*found, Question(text, answer=self._in_words(failure))]


def _open_questions(tree: ast.AST) -> list[Question]:
    """For code that gives no others. It need not run."""
    found = []
    for kinds, text in (
        (
            (ast.For, ast.While),
            "What holds after each round of the loop on line {}? Why does it end?",
        ),
        ((ast.If, ast.Match), "Give an input for each way that the code can go on line {}."),
    ):
        if lines := [node.lineno for node in ast.walk(tree) if isinstance(node, kinds)]:
            found.append(Question(text.format(lines[0])))
    return [WALK_THROUGH, *found]


def section(exam: Exam, files: Mapping[str, str], task: OralTask) -> Section:
    code = SubmittedCode(exam.course, files)
    versions = [*code.versions(task.exercise), *code.namesakes(task.exercise)]
    version = next(one for one in versions if plain(one.place) == task.place)
    setter = _Setter(exam, code, version, task.student)
    lines, questions = setter.listing.lines, list[Question]()
    if 0 < len(lines) <= _MOST_LINES:
        with version.exercise.lab.folder.blamed_for_errors():
            questions = setter.questions()
    remark = "" if questions else "The code gave no run that is short enough to do by hand."
    if len(questions) < 2:
        questions += _open_questions(setter.listing.tree)[: 3 - len(questions)]
    shown = (lines or version.source.split("\n"))[:_MOST_LINES]
    return Section(
        task.exercise, [plain(line[:_LONGEST_LINE]) for line in shown], questions, remark
    )
