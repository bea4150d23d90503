"""`smtlab grade`, from the download to the reports."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from functools import cached_property, partial

from . import adjustments, edits, last_run, remembered_options, seeds
from .authorship import findings, oral_checks
from .course_file import CourseSettings
from .intake import archives, first_release
from .intake.ledger import Record
from .leaderboard import Leaderboard, Ranking, Standing
from .ledger_update import LedgerUpdate, Request, open_ledger
from .lms.gradebooks import GradebookFiles, Gradebooks
from .marking import confinement_probe
from .marking.exam import Exam, digest, prepare
from .marking.executors import Executor
from .marking.reference import reference_files, require_reference_passes
from .marks import ATTENTION, Mark, listed
from .reports import exports, pages
from .reports.files import report_files
from .scores import Grade
from .store import Store


class Grader:
    """One run of `smtlab grade`. Call its public methods in the order in which they stand.

    `oral` has the ids of those who need an oral check. If it is empty everyone does, and if it is
    None nobody. The constructor reads all the instructor's input, so that a mistake in it shows
    before marking starts. The ledger is saved only in `report`, so a run that stops earlier loses
    no student.
    """

    def __init__(
        self,
        settings: CourseSettings,
        request: Request,
        store: Store,
        files: GradebookFiles,
        oral: Sequence[str] | None = None,
    ) -> None:
        self._settings, self._request, self._store = settings, request, store
        self._gradebooks = Gradebooks(files, settings)
        self.warnings: list[str] = []
        self._ledger = open_ledger(store)
        self.warnings += last_run.compare_labs(
            store, settings, bool(adjustments.read(store, settings))
        )
        own = [store.folder, *settings.own_paths, *filter(None, files.paths.values())]
        update = LedgerUpdate(self._ledger, store.folder, settings, request, self._gradebooks)
        self.layout, self.incoming = update.add_submissions(own)
        self._roster = update.remove_students()
        self.warnings += update.warnings
        self.grades = self._roster.grades
        # The rows that each submission counts for.
        self.submissions: dict[Record, list[Grade]] = {}
        for _, grade, record in self._roster.rows:
            if record:
                self.submissions.setdefault(record, []).append(grade)
        submitters = [grade for grades in self.submissions.values() for grade in grades]
        self._examinees = set[str]()
        if oral is not None:
            self._examinees = {grade.id for grade in oral_checks.named(submitters, oral)}
        pages.name_pages(self.grades)
        self.warnings += edits.import_edits(store, settings.columns)
        self._roster.refuse_misleading_ids(adjustments.read(store, settings))
        self._seed = seeds.choose(settings, store.seed_file)
        secrets = [request.source, *own]
        self.exam: Exam = prepare(
            settings, self._seed, secrets, must_confine=not request.unconfined
        )
        store.check_reports([*(grade.page for grade in self.grades), *self.exam.hidden_files])
        self._fingerprints = self.exam.fingerprints(list(settings.worth()))
        self._oral = oral_checks.OralChecks(self.exam, store, self._fingerprints)
        self.oral_pages = 0
        self._unblocked: list[str] = []
        self.leaderboard = Leaderboard(settings, self.exam) if settings.leaderboard else None
        if self.leaderboard:
            self.leaderboard.validate_files()
        self._reference_standing: Standing | None = None
        self._standings: list[tuple[Grade, Standing]] = []

    def _marks(
        self, executor: Executor, content: str, files: Callable[[], dict[str, str]]
    ) -> tuple[dict[str, Mark], bool]:
        """Return the marks in column order, and whether any of them was missing from the store."""
        marks = self._store.marks(content, self._fingerprints)
        if missing := [column for column in self._fingerprints if column not in marks]:
            new = executor.mark(self.exam, files(), missing)
            self._store.add_marks(content, self._fingerprints, new)
            marks |= {mark.column: mark for mark in new}
        return {column: marks[column] for column in self._fingerprints}, bool(missing)

    def check_setup(self, executor: Executor, warn: Callable[[str], None]) -> None:
        """Before any student's code runs, probe the confinement and mark the reference."""
        self._unblocked = executor.probe_confinement(self.exam)
        confinement_probe.require_confinement(self._unblocked, self._request.unconfined)
        if self._unblocked:
            warn(confinement_probe.confinement_warning(self._unblocked))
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
        """Mark every submission. As each finishes, yield False if its stored marks were reused."""
        return self._each(self._mark, executor)

    def time_solvers(self, executor: Executor) -> Iterator[bool]:
        """Time each marked submission. As each finishes, yield whether it is on the leaderboard."""
        return self._each(self._time_solver, executor)

    @cached_property
    def alike(self) -> findings.Findings:
        """Whose code is alike. It needs the marks."""
        return findings.compare(self._settings, self.submissions.values())

    def _set_oral(self, alike: findings.Findings, executor: Executor, record: Record) -> bool:
        grades = self.submissions[record]
        if record.inherited or grades[0].problem:
            return False
        exercises, files = (
            alike.exercises_of(g.id for g in grades),
            partial(self._ledger.files, record),
        )
        try:
            are_new = [
                self._oral.prepare(executor, grade, record.content, files, exercises)
                for grade in grades
                if grade.id in self._examinees
            ]
        except archives.Refused:
            return False
        return any(are_new)

    def set_oral_checks(self, executor: Executor) -> Iterator[bool]:
        """As each submission is done, yield whether new questions were set on it."""
        return self._each(partial(self._set_oral, self.alike), executor)

    def _each(self, job: Callable[[Executor, Record], bool], executor: Executor) -> Iterator[bool]:
        pool = ThreadPoolExecutor(executor.width)
        try:
            for future in as_completed([pool.submit(job, executor, r) for r in self.submissions]):
                yield future.result()
        finally:
            pool.shutdown(wait=False, cancel_futures=True)

    def report(self) -> None:
        """Apply adjustments and lateness, and write the results folder."""
        store, settings = self._store, self._settings
        # The instructor may have opened or saved a file during the long part.
        store.require_closed()
        self.warnings += edits.import_edits(store, settings.columns)
        self._roster.settle(adjustments.read(store, settings))
        self.warnings += self._roster.warnings
        if adjusted := [grade.id for grade in self.new_or_changed if grade.is_overridden]:
            self.warnings.append(
                f"Adjustments also apply to the new submissions of: {listed(adjusted)}. "
                "Are they still right?"
            )
        if inherited := [g.id for r, rows in self.submissions.items() if r.inherited for g in rows]:
            self.warnings.append(
                f"These keep the marks of smtlab 0.1.0, which stored no code: {listed(inherited)}. "
                "Grade their submissions again, so that everyone has the same tests."
            )
        self.warnings += last_run.compare_maxima(store, settings, self.grades)
        checks = [
            (grade, sections)
            for _, grade, record in self._roster.rows
            if record and (sections := self._oral.stored(grade, record.content))
        ]
        self.oral_pages = len(checks)
        if lacking := self._examinees.difference(grade.id for grade, _ in checks):
            self.warnings.append(f"No code to set an oral check on: {listed(sorted(lacking))}.")
        reports = self._gradebooks.uploads(self._roster, store, self.warnings)
        reports |= report_files(
            settings,
            self.exam,
            self.grades,
            self.alike,
            checks,
            self.ranking,
            self._unblocked,
            self.warnings,
        )
        store.require_closed()
        self._ledger.save()
        last_run.remember_labs(store, settings)
        files = self._gradebooks.files
        remembered_options.remember(
            store, {"course": settings.path} | files.paths, files.assignment
        )
        self.warnings += store.write_reports(reports)
        text = exports.grades_csv(self.grades, list(settings.whole_worth))
        days = self._roster.unadjusted_days
        edits.write_grades(
            store, edits.version(text, self.grades, days, settings), settings.course.columns
        )
        last_run.remember_maxima(store, settings)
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
