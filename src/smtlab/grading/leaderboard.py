"""The leaderboard, which ranks students' solvers by speed. It does not affect points."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from ..base.errors import PlainError
from ..bench import scripts
from ..bench.results import Run, judge
from ..course import disk
from ..smtlib.source import Source
from ..solver.script import problems
from .course_file import CourseSettings
from .marking.exam import Exam, digest
from .marking.leaderboard_run import FAILED, NO_SOLVER, LeaderboardTask
from .marking.reference import reference_files
from .marks import Mark, one_line
from .scores import Grade
from .store import Store

RANKED, DISQUALIFIED, NOT_RACED = "ranked", "disqualified", "not raced"
Timer = Callable[[Exam, Mapping[str, str], LeaderboardTask], Run]


class Standing(NamedTuple):
    """`status` is `ranked`, `disqualified`, `no solver` or `not raced`. `note` is for staff.

    `files` has the outcome and the seconds that count, for each file that was run.
    """

    status: str
    solved: int
    seconds: float
    note: str
    files: dict[str, tuple[str, float]]


class Entry(NamedTuple):
    rank: int | None
    grade: Grade
    standing: Standing


class Ranking(NamedTuple):
    """The finished leaderboard. `limit` is the time in seconds for each of the `files`."""

    files: list[str]
    limit: float
    reference: Standing
    entries: list[Entry]


def _texts(folder: str) -> dict[str, str]:
    if not os.path.isdir(folder):
        raise PlainError(f"the leaderboard's files are to be in {folder}, which is not a folder")
    texts = {}
    for name in disk.files_under(folder, (".smt2", ".SMT2")):
        texts[one_line(name)] = "".join(Source.of_file(os.path.join(folder, name)))
    if not texts:
        raise PlainError(f"the leaderboard's folder {folder} holds no .smt2 file")
    return texts


class Leaderboard:
    """The benchmark files and their time limit. Answers are judged here, outside any worker."""

    def __init__(self, settings: CourseSettings, exam: Exam) -> None:
        assert settings.leaderboard is not None
        self._folder, self._exam = settings.leaderboard.files, exam
        self.limit = settings.leaderboard.seconds * exam.rules.time_factor
        released = settings.released if settings.leaderboard.use_released else ()
        self._released = [exercise.name for lab in released for exercise in lab.exercises]
        self.texts = _texts(self._folder)
        self._problems = [scripts.problem(name, text) for name, text in self.texts.items()]
        common = exam.kit, exam.rules.memory_mb, self.limit, self._released
        self._fingerprints = {p.name: digest([common, p.text]) for p in self._problems}
        self.warnings = []
        if len({status for problem in self._problems for status in problem.statuses}) == 1:
            self.warnings.append("The leaderboard's files all have one answer, so a guess wins.")
        if settings.released and not released:
            self.warnings.append(
                "The leaderboard runs without the released labs' solutions. "
                "To give them to every solver, set use_released = true in [leaderboard]."
            )

    def validate_files(self) -> None:
        """Parse each file as an examiner will, so that a bad one shows before marking starts."""
        for problem in self._problems:
            path = os.path.join(self._folder, problem.name)
            problems(Source.of_text(self.texts[problem.name], path))
            if problem.fault:
                raise PlainError(f"{path} cannot be on the leaderboard: {problem.fault}")
            if None in problem.statuses:
                raise PlainError(f"{path} needs (set-info :status sat) or unsat before each check")

    def not_raced(self, why: str) -> Standing:
        return Standing(NOT_RACED, 0, round(self.limit * len(self._problems), 2), why, {})

    def standing(self, runs: Mapping[str, Run]) -> Standing:
        """A file that is not solved, or not yet run, counts as the limit."""
        files: dict[str, tuple[str, float]] = {}
        worst = round(self.limit * len(self._problems), 2)
        for problem in (problem for problem in self._problems if problem.name in runs):
            run = runs[problem.name]
            outcome = judge(problem, {"": run}).outcomes[""]
            if outcome == NO_SOLVER:
                return Standing(NO_SOLVER, 0, worst, "", {})
            if outcome == FAILED:
                return Standing(NOT_RACED, 0, worst, f"Timing failed: {run.detail}", files)
            seconds = round(run.seconds, 2) if outcome == "solved" else self.limit
            files[problem.name] = outcome, seconds
            if outcome == "wrong":
                return Standing(DISQUALIFIED, 0, worst, f"Wrong on {problem.name}.", files)
        times = [seconds for outcome, seconds in files.values() if outcome == "solved"]
        total = sum(times) + self.limit * (len(self._problems) - len(times))
        errors = (f"{n}: {runs[n].detail}" for n in files if files[n][0] == "error")
        return Standing(RANKED, len(times), round(total, 2), next(errors, ""), files)

    def standings(
        self,
        timer: Timer,
        files: Mapping[str, str],
        marks: Mapping[str, Mark],
        store: Store | None = None,
    ) -> Iterator[Standing]:
        """The standing after each file. Runs are kept in the store, and taken from it."""
        places = {column: mark.place for column, mark in marks.items() if mark.place}
        key = f"heats/{digest([files, places])}"
        known = _recalled(store, key)
        runs: dict[str, Run] = {}
        for problem in self._problems:
            fingerprint = self._fingerprints[problem.name]
            task = LeaderboardTask(problem.text, self.limit, places, self._released)
            run = runs[problem.name] = known.get(fingerprint) or timer(self._exam, files, task)
            if store and fingerprint not in known and run.ending != FAILED:
                known[fingerprint] = run
                store.remember(key, known)
            yield (standing := self.standing(runs))
            if standing.status != RANKED:
                return

    def time_reference(self, timer: Timer, store: Store | None = None) -> Standing:
        """Time the reference solver, and refuse a file whose `:status` it contradicts.

        A wrong `:status` would disqualify the students who are right.
        """
        *_, reference = self.standings(timer, reference_files(self._exam.course), {}, store)
        for name, (outcome, _) in reference.files.items():
            if outcome == "wrong":
                path = os.path.join(self._folder, name)
                raise PlainError(f"smtlab's own solver contradicts the :status of {path}")
        if reference.note:
            self.warnings.append(f"smtlab's own solver fails in the leaderboard: {reference.note}")
        return reference

    def ranking(self, reference: Standing, standings: Sequence[tuple[Grade, Standing]]) -> Ranking:
        """Rank by files solved, and then by time. Ties share a rank."""

        def merit(standing: Standing) -> tuple[bool, str, int, float]:
            return standing.status != RANKED, standing.status, -standing.solved, standing.seconds

        first: dict[object, int] = {}
        entries = []
        ordered = sorted(standings, key=lambda pair: (merit(pair[1]), pair[0].id))
        for position, (grade, standing) in enumerate(ordered, start=1):
            rank = first.setdefault(merit(standing), position)
            entries.append(Entry(rank if standing.status == RANKED else None, grade, standing))
        return Ranking(list(self.texts), self.limit, reference, entries)


def _recalled(store: Store | None, key: str) -> dict[str, Run]:
    with suppress(TypeError, AttributeError, ValueError):
        if store:
            return {fingerprint: Run(*fields) for fingerprint, fields in store.recall(key).items()}
    return {}
