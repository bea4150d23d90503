"""`smtlab grade`, from the download to the reports."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import replace
from typing import NamedTuple

from ..base.errors import PlainError
from . import adjustments, edits, remembered_options, seeds
from .course_file import CourseSettings
from .intake import archives, first_release, layouts, submissions
from .intake.ledger import Ledger, Record
from .leaderboard import Leaderboard, Ranking, Standing
from .lms.gradebooks import GradebookFiles, Gradebooks
from .lms.roster import Roster
from .marking import confinement_probe
from .marking.exam import Exam, digest, prepare
from .marking.executors import Executor
from .marking.marker import reference_files
from .marks import ATTENTION, Mark, listed
from .reports import exports, pages, similarity
from .scores import Grade
from .store import Store


class Request(NamedTuple):
    """What this run changes. Without a `source`, it grades the students who are there already."""

    source: str | None = None
    layout: str | None = None
    id: str | None = None
    removed: Sequence[str] = ()
    unconfined: bool = False


def confinement_warning(unblocked: list[str]) -> str:
    able = "; ".join(confinement_probe.FORBIDDEN_ACTIONS[action] for action in unblocked)
    return f"This system cannot fully confine students' code. It could: {able}."


def require_reference_passes(marks: list[Mark], settings: CourseSettings) -> None:
    """These are the reference's marks. Where it fails, a right answer would fail too."""
    for mark in marks:
        if mark.status != "passed":
            if own := [name for name in mark.failed_files if name.startswith("own/")]:
                paths = (os.path.join(settings.tests or "", n.removeprefix("own/")) for n in own)
                raise PlainError(
                    f"smtlab's own solution fails on {listed(paths)}, so nobody is graded. "
                    "Is the :status right? Is the file too hard for the time limit?"
                )
            raise PlainError(
                f"smtlab's own solution does not pass {mark.column}, so nobody is graded. "
                f"Are the limits in course.toml too tight?\n{mark.message}"
            )


class Grader:
    """Reads all the instructor's input first, so that a slip there shows before the long part.

    Who is in the results changes only in `report`, so a run that stops before it loses nobody.
    """

    def __init__(
        self, settings: CourseSettings, request: Request, store: Store, files: GradebookFiles
    ) -> None:
        self._settings, self._request, self._store = settings, request, store
        self._gradebooks = Gradebooks(files, settings)
        self.warnings: list[str] = []
        self._ledger = self._open_ledger()
        self._compare_labs(bool(adjustments.read(store, settings)))
        own = [store.folder, *settings.own_paths, *filter(None, files.paths.values())]
        self.layout, self.incoming = self._add_submissions(own)
        self._roster = self._without_removed()
        self.grades = self._roster.grades
        # The rows that each submission counts for.
        self.submissions: dict[Record, list[Grade]] = {}
        for _, grade, record in self._roster.rows:
            if record:
                self.submissions.setdefault(record, []).append(grade)
        pages.name_pages(self.grades)
        self.warnings += edits.import_edits(store, settings.course.columns)
        self._roster.refuse_misleading_ids(adjustments.read(store, settings))
        self._seed = seeds.choose(settings, store.seed_file)
        secrets = [request.source, *own]
        self.exam: Exam = prepare(
            settings, self._seed, secrets, must_confine=not request.unconfined
        )
        store.check_reports([*(grade.page for grade in self.grades), *self._hidden_files()])
        self._fingerprints = self.exam.fingerprints(list(settings.worth()))
        self._unblocked: list[str] = []
        self.leaderboard = Leaderboard(settings, self.exam) if settings.leaderboard else None
        if self.leaderboard:
            self.leaderboard.validate_files()
        self._reference_standing: Standing | None = None
        self._standings: list[tuple[Grade, Standing]] = []

    def _open_ledger(self) -> Ledger:
        ledger = Ledger(self._store)
        if ledger.is_new and (inherited := first_release.records(self._store)):
            for record in inherited:
                ledger.add(record)
            ledger.save()
        return ledger

    def _compare_labs(self, is_adjusted: bool) -> None:
        """One assignment's grades must not be lost to the next, nor its adjustments decide that."""
        before, now = self._store.recall("labs"), [lab.number for lab in self._settings.labs]
        if before and before != now:
            change = f"{self._store.folder} was for labs {', '.join(before)}, not {', '.join(now)}"
            if set(before).isdisjoint(now):
                raise PlainError(
                    f"{change}. Name another --out, or that assignment's file with --course."
                )
            remark = " Its adjustments still apply." if is_adjusted else ""
            self.warnings.append(f"{change}.{remark}")

    def _add_submissions(self, skipped: list[str]) -> tuple[str | None, int]:
        """Put the submissions into the ledger. Their layout, and how many there are."""
        source, ledger = self._request.source, self._ledger
        if source is None:
            if not ledger.records:
                raise PlainError(f"{self._store.folder} holds no students. Name the submissions.")
            return None, 0
        # The first release may have taken a whole class for one student.
        known = {key for one in ledger.records if not one.inherited for key in (one.id, one.name)}
        layout = layouts.SINGLE if self._request.id else self._request.layout
        layout, incoming = submissions.read(
            self._settings.course, source, layout, skipped, known, self._gradebooks.canvas_ids
        )
        is_alone = layout == layouts.SINGLE
        if who := self._request.id:
            self._check_id(who)
            incoming = [submissions.Submission(who, who, incoming[0].entries)]
        elif is_alone:
            self._refuse_nameless(incoming[0], source)
        ledger.refuse_other_platform(incoming)
        outdated = [s.id for s in incoming if not ledger.take(s, source, self._settings, is_alone)]
        if outdated:
            self.warnings.append(
                f"The results keep a later submission than {source} has, for: {listed(outdated)}. "
                "To go back to one, grade it by itself."
            )
        return layout, len(incoming)

    def _check_id(self, who: str) -> None:
        """A slip in --id would add a student, and leave the one who was meant as they were."""
        roster = self._gradebooks.roster(self._ledger.records)
        ids = [grade.id for grade in roster.grades]
        if not ids or who in ids:
            return
        grown = self._gradebooks.roster([*self._ledger.records, Record(layouts.STUDENTS, who, who)])
        if len(grown.grades) <= len(ids):
            return
        if alike := [one for one in ids if one.lstrip("0").lower() == who.lstrip("0").lower()]:
            raise PlainError(f"--id {who}: no student has this id. Did you mean {listed(alike)}?")
        self.warnings.append(f"The id {who} is new, so a student was added. --remove undoes that.")

    def _compare_maxima(self) -> dict[str, float]:
        """Warn of adjustments whose maximum has changed. Returns the present maxima."""
        before = self._store.recall("maxima") or {}
        now = self._settings.worth()
        now = now | {"total": round(sum(now.values()), 2)}
        for grade in self.grades:
            for line in grade.applied:
                if line.item in now and before.get(line.item, now[line.item]) != now[line.item]:
                    self.warnings.append(
                        f"{line.place}: {line.item} of {grade.id} stays at {line.number:g}, but "
                        f"its maximum went from {before[line.item]:g} to {now[line.item]:g}."
                    )
        return now

    def _refuse_nameless(self, submission: submissions.Submission, source: str) -> None:
        """Everyone's work is called submission.zip, and one would replace the other."""
        paths = self._ledger.paths(source)
        others = [
            record
            for record in self._ledger.records
            if record.id != submission.id
            or (record.source and set(paths).isdisjoint(record.source))
        ]
        is_nameless = layouts.names_work(
            self._settings.course, submission.id
        ) or layouts.names_class(submission.id)
        if others and is_nameless and submission.origin == layouts.STUDENTS:
            raise PlainError(f"the name of {source} does not say whose it is. Add --id ID.")

    def _without_removed(self) -> Roster:
        roster = self._gradebooks.roster(self._ledger.records)
        if not self._request.removed:
            return roster
        self._ledger.remove(
            [one for who in self._request.removed for one in roster.records_of(who)]
        )
        return self._gradebooks.roster(self._ledger.records)

    def _marks(
        self, executor: Executor, content: str, files: Callable[[], dict[str, str]]
    ) -> tuple[dict[str, Mark], bool]:
        """In the columns' order, and whether any had to be made."""
        marks = self._store.marks(content, self._fingerprints)
        if missing := [column for column in self._fingerprints if column not in marks]:
            new = executor.mark(self.exam, files(), missing)
            self._store.add_marks(content, self._fingerprints, new)
            marks |= {mark.column: mark for mark in new}
        return {column: marks[column] for column in self._fingerprints}, bool(missing)

    def check_setup(self, executor: Executor, warn: Callable[[str], None]) -> None:
        """Before any student's code runs: what it could do here, and whether all is passable."""
        self._unblocked = executor.probe_confinement(self.exam)
        confinement_probe.require_confinement(self._unblocked, self._request.unconfined)
        if self._unblocked:
            warn(confinement_warning(self._unblocked))
        reference = reference_files(self._settings.course)
        marks, _ = self._marks(executor, digest(reference), lambda: reference)
        require_reference_passes(list(marks.values()), self._settings)
        if self.leaderboard:
            self._reference_standing = self.leaderboard.time_reference(executor.time, self._store)
            self.warnings += self.leaderboard.warnings

    def _mark(self, executor: Executor, record: Record) -> bool:
        marks: dict[str, Mark] = {}
        problem, is_new = record.problem, bool(record.problem)
        if not problem and record.inherited:
            marks = first_release.marks(record, self._fingerprints, self._seed)
        elif not problem:
            try:
                marks, is_new = self._marks(
                    executor, record.content, lambda: self._ledger.files(record)
                )
            except archives.Refused as refusal:
                problem, is_new = str(refusal), True
        for grade in self.submissions[record]:
            grade.marks, grade.problem = marks, problem
        return is_new

    def _time_solver(self, executor: Executor, record: Record) -> bool:
        grades = self.submissions[record]
        if self.leaderboard is None or grades[0].problem:
            return False
        if record.inherited:
            standing = first_release.standing(record, self.leaderboard)
        else:
            try:
                files = self._ledger.files(record)
            except archives.Refused as refusal:
                standing = self.leaderboard.not_raced(str(refusal))
            else:
                marks = grades[0].marks
                *_, standing = self.leaderboard.standings(executor.time, files, marks, self._store)
        self._standings += [(grade, standing) for grade in grades]
        return True

    def mark(self, executor: Executor) -> Iterator[bool]:
        """As each submission is done: was it looked at anew?"""
        return self._each(self._mark, executor)

    def time_solvers(self, executor: Executor) -> Iterator[bool]:
        """After marking, as each submission is done: did it enter the leaderboard?"""
        return self._each(self._time_solver, executor)

    def _each(self, job: Callable[[Executor, Record], bool], executor: Executor) -> Iterator[bool]:
        pool = ThreadPoolExecutor(executor.width)
        try:
            for future in as_completed([pool.submit(job, executor, r) for r in self.submissions]):
                yield future.result()
        finally:
            pool.shutdown(wait=False, cancel_futures=True)

    def _hidden_files(self) -> dict[str, str]:
        files = (file for lab in self.exam.files.values() for file in lab.items())
        return {name: text for name, text in files if name.startswith("hidden/")}

    def _alike(self) -> list[similarity.SimilarPair]:
        """A group's members have the same code by right, so one row stands for them all."""
        firsts = [grades[0] for grades in self.submissions.values()]
        return similarity.alike([replace(g, name=g.group or g.name) for g in firsts])

    def _reports(self) -> dict[str, str]:
        settings, grades = self._settings, self.grades
        files = self._gradebooks.uploads(self._roster, self._store, self.warnings)
        alike, ranking = self._alike(), self.ranking
        notices = (
            [confinement_warning(self._unblocked)] if self._unblocked else []
        ) + self.warnings
        files |= {g.page: pages.student_page(settings.title, settings.labs, g) for g in grades}
        files |= self._hidden_files()
        if ranking:
            files["leaderboard.csv"] = exports.leaderboard_csv(ranking)
        files["results.json"] = exports.results_json(
            settings.title, grades, self._unblocked, alike, ranking
        )
        files["junit.xml"] = exports.junit_xml(settings.title, grades)
        files["index.html"] = pages.class_page(
            settings.title, settings.worth(), grades, notices, alike, ranking
        )
        return files

    def report(self) -> None:
        store, settings = self._store, self._settings
        # The instructor may have saved the file during the long part.
        self.warnings += edits.import_edits(store, settings.course.columns)
        self._roster.settle(adjustments.read(store, settings))
        self.warnings += self._roster.warnings
        if adjusted := [grade.id for grade in self.new_or_changed if grade.adjustments]:
            self.warnings.append(
                f"Adjustments also apply to the new submissions of: {listed(adjusted)}. "
                "Are they still right?"
            )
        if inherited := [g.id for r, rows in self.submissions.items() if r.inherited for g in rows]:
            self.warnings.append(
                f"These keep the marks of smtlab 0.1.0, which stored no code: {listed(inherited)}. "
                "Grade their submissions again, so that everyone has the same tests."
            )
        maxima = self._compare_maxima()
        reports = self._reports()
        self._ledger.save()
        store.remember("labs", [lab.number for lab in settings.labs])
        files = self._gradebooks.files
        remembered_options.remember(
            store, {"course": settings.path} | files.paths, files.assignment
        )
        self.warnings += store.write_reports(reports)
        text = exports.grades_csv(self.grades, list(settings.worth()))
        days = self._roster.unadjusted_days
        edits.write_grades(
            store, edits.version(text, self.grades, days, settings), settings.course.columns
        )
        store.remember("maxima", maxima)
        questions = (question for grade in self.grades for question in grade.open_questions)
        adjustments.offer(store, list(dict.fromkeys(q.line for q in questions if q.line)))

    @property
    def ranking(self) -> Ranking | None:
        if self.leaderboard is None or self._reference_standing is None:
            return None
        return self.leaderboard.ranking(self._reference_standing, self._standings)

    @property
    def new_or_changed(self) -> list[Grade]:
        """The students whose submission is new or has changed since the last run."""
        rows = self._roster.rows
        return [grade for _, grade, record in rows if record and self._ledger.has_just_come(record)]

    @property
    def needing_attention(self) -> list[Grade]:
        return [grade for grade in self.grades if grade.status == ATTENTION]
