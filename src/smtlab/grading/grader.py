"""`smtlab grade`, from the download to the reports."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from typing import NamedTuple

from ..logic.errors import PlainError
from . import adjustments, archives, exports, gradebooks, intake, pages, seeds, similarity
from .exam import Exam, digest, prepare
from .guards import GAPS
from .intake import Submission
from .leaderboard import Board, Contest, Standing
from .marking import reference_files
from .marks import ATTENTION, Mark, listed, plain
from .roster import Roster
from .runners import Runner
from .scores import Grade
from .settings import Course
from .store import Store

NO_CODE = "It holds no notebook and no Python file"


class Books(NamedTuple):
    """The instructor's own files from Canvas and Moodle, and the assignment's name in Canvas."""

    canvas: str | None = None
    moodle: str | None = None
    assignment: str | None = None


def opened(submission: Submission, course: Course) -> dict[str, str]:
    """Its code. `Refused` says why there is none."""
    try:
        files = archives.texts(submission.entries, course.submission_mb)
    except archives.Refused as refusal:
        raise archives.Refused(plain(f"Refused: {refusal}.")[:500]) from None
    if not files:
        names = listed(entry.path for entry in submission.entries if entry.read) or "nothing"
        raise archives.Refused(f"{NO_CODE}, only {names}.")
    return files


def gap_warning(gaps: list[str]) -> str:
    able = "; ".join(GAPS[gap] for gap in gaps)
    return f"This system cannot fully confine students' code. It could: {able}."


def confirm(marks: list[Mark], course: Course) -> None:
    """These are the reference's marks. Where it fails, a right answer would fail too."""
    for mark in marks:
        if mark.status != "passed":
            if own := [name for name in mark.failed_files if name.startswith("own/")]:
                paths = (os.path.join(course.tests or "", n.removeprefix("own/")) for n in own)
                raise PlainError(
                    f"smtlab's own solution fails on {listed(paths)}, so nobody is graded. "
                    "Is the :status right? Is the file too hard for the time limit?"
                )
            raise PlainError(
                f"smtlab's own solution does not pass {mark.column}, so nobody is graded. "
                f"Are the limits in course.toml too tight?\n{mark.message}"
            )


class Grader:
    """Reads all the instructor's input first, so that a slip there shows before the long part."""

    def __init__(
        self, course: Course, source: str, layout: str | None, store: Store, books: Books
    ) -> None:
        self._course, self._store, self._books = course, store, books
        own = [store.folder, *course.own_paths, books.canvas, books.moodle]
        self.layout, self.submissions = intake.read(source, layout, list(filter(None, own)))
        self._canvas = books.canvas and gradebooks.Canvas(
            books.canvas, books.assignment, course.title
        )
        self._moodle = books.moodle and gradebooks.Moodle(books.moodle)
        adjusted = bool(adjustments.read(store))
        self.exam: Exam = prepare(course, seeds.choose(course, store.seed_file), [source, *own])
        self._fingerprints = self.exam.fingerprints(list(course.worth()))
        self._roster = Roster(course, self.submissions)
        self.grades, self.warnings = self._roster.grades, self._roster.warnings
        self._gaps: list[str] = []
        self._compare_labs(adjusted)
        self.contest = Contest(course, self.exam) if course.leaderboard else None
        if self.contest:
            self.contest.vet()
        self._pace: Standing | None = None
        self._standings: list[tuple[Grade, Standing]] = []

    def _compare_labs(self, adjusted: bool) -> None:
        """One assignment's grades must not be lost to the next, nor its adjustments decide that."""
        before, now = self._store.recall("labs"), [lab.number for lab in self._course.labs]
        if before and before != now:
            change = f"{self._store.folder} was for labs {', '.join(before)}, not {', '.join(now)}"
            if set(before).isdisjoint(now):
                raise PlainError(
                    f"{change}. Name another --out, or that assignment's file with --course."
                )
            self.warnings.append(f"{change}." + " Its adjustments still apply." * adjusted)

    def _marks(self, runner: Runner, files: dict[str, str]) -> tuple[dict[str, Mark], bool]:
        """In the columns' order, and whether any had to be made."""
        key = digest(files)
        marks = self._store.marks(key, self._fingerprints)
        if missing := [column for column in self._fingerprints if column not in marks]:
            new = runner.mark(self.exam, files, missing)
            self._store.add_marks(key, self._fingerprints, new)
            marks |= {mark.column: mark for mark in new}
        return {column: marks[column] for column in self._fingerprints}, bool(missing)

    def rehearse(self, runner: Runner, warn: Callable[[str], None]) -> None:
        """Before any student's code runs: what it could do here, and whether all is passable."""
        self._gaps = runner.survey(self.exam)
        if self._gaps:
            warn(gap_warning(self._gaps))
        confirm(list(self._marks(runner, reference_files())[0].values()), self._course)
        if self.contest:
            self._pace = self.contest.rehearse(runner.time, self._store)
            self.warnings += self.contest.warnings

    def _mark(self, runner: Runner, submission: Submission, grade: Grade) -> bool:
        try:
            grade.marks, is_new = self._marks(runner, opened(submission, self._course))
        except archives.Refused as refusal:
            grade.problem, is_new = str(refusal), True
        return is_new

    def _race(self, runner: Runner, submission: Submission, grade: Grade) -> bool:
        if self.contest is None or grade.problem:
            return False
        files = opened(submission, self._course)
        *_, standing = self.contest.standings(runner.time, files, grade.marks, self._store)
        self._standings.append((grade, standing))
        return True

    def mark(self, runner: Runner) -> Iterator[bool]:
        """As each submission is done: was it looked at anew?"""
        return self._each(self._mark, runner)

    def race(self, runner: Runner) -> Iterator[bool]:
        """After marking, as each submission is done: did it enter the leaderboard?"""
        return self._each(self._race, runner)

    def _each(
        self, job: Callable[[Runner, Submission, Grade], bool], runner: Runner
    ) -> Iterator[bool]:
        pool = ThreadPoolExecutor(runner.width)
        try:
            pairs = zip(self.submissions, self.grades, strict=False)
            for future in as_completed([pool.submit(job, runner, *p) for p in pairs]):
                yield future.result()
        finally:
            pool.shutdown(wait=False, cancel_futures=True)

    def _uploads(self) -> dict[str, str]:
        """Matches the gradebooks, settles every grade, and fills them in."""
        roster, canvas, moodle, course = self._roster, self._canvas, self._moodle, self._course
        in_canvas = roster.match(canvas.people(), "Canvas gradebook") if canvas else []
        in_moodle = roster.match(moodle.people(), "Moodle worksheet") if moodle else []
        roster.settle(adjustments.read(self._store), self.layout)
        most, title = sum(course.worth().values()), self._books.assignment or course.title
        if canvas and canvas.is_new:
            self.warnings.append(
                f"canvas.csv makes a new assignment, {title}. To fill one in, use --assignment."
            )
        has_ids = self.layout == "canvas"
        if has_ids and any(grade.id.startswith("anon_") for grade in self.grades):
            self.warnings.append("Canvas cannot import grades under anonymous ids.")
        if self.layout == "moodle" and not moodle:
            self.warnings.append("For a file to upload to Moodle, add: --moodle WORKSHEET.csv")
        if has_ids and not canvas:
            self.warnings.append("To fill in a Canvas assignment, add: --canvas GRADEBOOK.csv")
        for book, matched in ((canvas, in_canvas), (moodle, in_moodle)):
            if book and (names := [grade.name for p, grade in matched if book.replaces(p, grade)]):
                self.warnings.append(f"The upload replaces the present grades of: {listed(names)}.")
        uploads = {"moodle.csv": moodle.filled(in_moodle)} if moodle else {}
        return uploads | {
            "canvas.csv": canvas.filled(in_canvas, most)
            if canvas
            else gradebooks.canvas_without_gradebook(self.grades, title, most, has_ids)
        }

    def report(self) -> None:
        store, course, grades = self._store, self._course, self.grades
        self.warnings += filter(None, [adjustments.rescue(store)])
        files = self._uploads()
        ids = [grade.id for grade in grades]
        if gone := [who for who in store.recall("ids") or [] if who not in ids]:
            self.warnings.append(f"In the last results here, but not in these: {listed(gone)}.")
        pages.name_pages(grades)
        alike = similarity.alike(grades)
        notices = [gap_warning(self._gaps)] * bool(self._gaps) + self.warnings
        files |= {g.page: pages.student_page(course.title, course.labs, g) for g in grades}
        for lab in self.exam.files.values():
            files |= {name: text for name, text in lab.items() if name.startswith("hidden/")}
        if board := self.board:
            files["leaderboard.csv"] = exports.leaderboard_csv(board)
        files["results.json"] = exports.results_json(course.title, grades, self._gaps, alike, board)
        files["junit.xml"] = exports.junit_xml(course.title, grades)
        files["index.html"] = pages.class_page(
            course.title, course.worth(), grades, notices, alike, board
        )
        for name, text in files.items():
            store.write(name, text)
        store.remove_all_but(list(files))
        adjustments.write_grades(store, exports.grades_csv(grades, list(course.worth())))
        store.remember("ids", ids)
        store.remember("labs", [lab.number for lab in course.labs])
        paths = {"course": course.path, "canvas": self._books.canvas, "moodle": self._books.moodle}
        options = {option: path and os.path.abspath(path) for option, path in paths.items()}
        store.remember("options", options | {"assignment": self._books.assignment})

    @property
    def board(self) -> Board | None:
        if self.contest is None or self._pace is None:
            return None
        return self.contest.board(self._pace, self._standings)

    @property
    def stuck(self) -> list[Grade]:
        return [grade for grade in self.grades if grade.status == ATTENTION]
