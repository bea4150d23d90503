"""`smtlab grade`."""

from __future__ import annotations

import argparse
import os
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing
from statistics import median

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

from ..base.errors import PlainError
from ..grading import course_file, remembered_options
from ..grading.grader import Grader
from ..grading.intake import submissions
from ..grading.ledger_update import Request
from ..grading.lms.gradebooks import GradebookFiles
from ..grading.marking import executors
from ..grading.marks import listed
from ..grading.store import Store
from ..grading.tables import format_number
from ..terms.text import counted
from .bench import job_count
from .shared import options as shared


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "submissions",
        metavar="SUBMISSIONS",
        nargs="?",
        help="a folder, a download, or one submission, to add to the results",
    )
    add("--out", metavar="DIR", required=True, help="for the results; use the same one to regrade")
    shared.add_course(parser)
    add("--layout", choices=submissions.LAYOUTS, help="what SUBMISSIONS is (default: found out)")
    add("--id", metavar="ID", help="SUBMISSIONS is the work of this student or group")
    add("--remove", metavar="ID", action="append", default=[], help="take this student out")
    add("--canvas", metavar="CSV", help="your exported Canvas gradebook")
    add("--assignment", metavar="NAME", help="the assignment's name in Canvas")
    add("--moodle", metavar="CSV", help="your Moodle grading worksheet")
    add("--groups", metavar="CSV", help="who is in which group, as Canvas exports it")
    add("--oral", metavar="ID", nargs="*", help="set oral checks for these students, or for all")
    add("--jobs", type=job_count, metavar="N", help="submissions at a time (default: all cores)")
    add("--scheduler", metavar="ADDRESS", help="grade on this Dask cluster")
    add("--unconfined", action="store_true", help="grade trusted work that cannot be confined here")


def _with_progress(steps: Iterable[bool], total: int) -> Iterator[bool]:
    """A bar on a terminal, and a line for each tenth in a log."""
    console = Console(stderr=True)
    columns = BarColumn(), MofNCompleteColumn(), TimeRemainingColumn(elapsed_when_finished=True)
    if console.is_terminal:
        with Progress(*columns, console=console, speed_estimate_period=120) as bar:
            yield from bar.track(steps, total)
        return
    for done, step in enumerate(steps, start=1):
        if 10 * done // total > 10 * (done - 1) // total:
            print(f"{done}/{total}", file=sys.stderr, flush=True)
        yield step


def _summarise(grader: Grader, newly_marked: int, folder: str) -> None:
    for warning in grader.warnings:
        shared.warn(warning)
    totals = [grade.total for grade in grader.grades if grade.total is not None]
    text = f"Graded {len(totals)} of {counted(len(grader.grades), 'student')}"
    if unchanged := len(grader.submissions) - newly_marked:
        text += f" ({unchanged} unchanged)"
    if totals:
        what = "Median" if len(totals) > 1 else "Score"
        text += (
            f". {what}: {format_number(median(totals))} of {format_number(grader.grades[0].most)}"
        )
    print(f"{text}.")
    if waiting_count := sum(bool(g.unmarked) and g.lab_points is not None for g in grader.grades):
        print(f"The labs of {waiting_count} more are graded. Their totals wait for your marks.")
    if new_or_changed := grader.new_or_changed:
        print(f"New or changed: {listed(grade.id for grade in new_or_changed)}.")
    if absent := [grade.status for grade in grader.grades].count("no submission"):
        print(f"Nothing handed in: {absent}.")
    if ranking := grader.ranking:
        statuses = Counter(entry.standing.status for entry in ranking.entries)
        tally = ", ".join(f"{count} {status}" for status, count in statuses.items())
        print(f"Leaderboard: {tally or 'nobody'}. See leaderboard.csv.")
    if grader.oral_pages:
        index = os.path.join(folder, "oral", "index.html")
        print(f"Oral checks for {counted(grader.oral_pages, 'student')}: {index}")
    for item, count in Counter(item for g in grader.grades for item in g.unmarked).items():
        waiting = f"{item} is not marked for {counted(count, 'student')}"
        print(f"Needs attention: {waiting}. Fill in its column of grades.csv, and grade again.")
    for grade in (grade for grade in grader.needing_attention if grade.reasons):
        who = grade.id if grade.name == grade.id else f"{grade.id} ({grade.name})"
        print(f"Needs attention: {who}: {' '.join(grade.reasons)}")
    print(f"Open {os.path.join(folder, 'index.html')}. The grades are in grades.csv beside it.")


def _file(option: str, given: str | None, store: Store) -> str | None:
    if given is not None:
        return None if given == remembered_options.NONE else given
    path = remembered_options.file(store, option)
    if path and option == "course" and os.path.abspath(path) == os.path.abspath(course_file.FILE):
        return course_file.FILE
    if path:
        print(f"As last time: --{option} {path}")
    if path and option == "moodle":
        print("If you have uploaded grades since, Moodle needs a fresh worksheet for the next.")
    return path


def _settings(
    options: argparse.Namespace, store: Store
) -> tuple[course_file.CourseSettings, GradebookFiles]:
    course_path = _file("course", options.course, store)
    paths = {
        key: _file(key, getattr(options, key), store) for key in ("canvas", "moodle", "groups")
    }
    assignment = options.assignment or remembered_options.text(store, "assignment")
    if options.labs is None and options.course is None:
        if labs := store.recall("chosen"):
            print(f"As last time: --labs {labs}")
        options.labs = labs
    return course_file.load(course_path, options.labs), GradebookFiles(paths, assignment)


def _announce(grader: Grader, settings: course_file.CourseSettings, where: str) -> None:
    count = counted(len(grader.submissions), "submission")
    if grader.layout is None:
        what = f"the {count} in the results"
    elif grader.layout == "single":
        what = submissions.LAYOUTS[grader.layout]
    else:
        what = f"{counted(grader.incoming, 'submission')} in {submissions.LAYOUTS[grader.layout]}"
    print(f"Grading {what}, on {where}.")
    if grader.layout and len(grader.submissions) > grader.incoming:
        print(f"With the earlier ones, the results have {count}.")
    labs = ", ".join(lab.number for lab in settings.labs)
    print(f"Labs: {labs}. Settings: {settings.path or 'the defaults'}.", flush=True)


def run(options: argparse.Namespace) -> int:
    store, source = Store(options.out), options.submissions
    settings, gradebook_files = _settings(options, store)
    if source is None and (options.id or options.layout or not os.path.isdir(options.out)):
        raise PlainError("name the submissions to grade, as in: smtlab grade class --out results")
    if source is not None and not os.path.exists(source):
        raise PlainError(f"there is no file or folder {source}")
    if source is not None and os.path.realpath(options.out) == os.path.realpath(source):
        raise PlainError("--out must be another folder than the submissions")
    if options.id is not None and (
        options.layout not in (None, "single") or not options.id.strip()
    ):
        raise PlainError("--id names the one student or group whose work SUBMISSIONS is")
    store.refuse_foreign_files(
        filter(None, [source, settings.path, *gradebook_files.paths.values()])
    )
    request = Request(source, options.layout, options.id, options.remove, options.unconfined)
    with store:
        grader = Grader(settings, request, store, gradebook_files, options.oral)
        address, width, count = options.scheduler, options.jobs, len(grader.submissions)
        with closing(
            executors.Cluster(address, width) if address else executors.Local(width)
        ) as executor:
            _announce(grader, settings, executor.description)
            shared.mention_electives(options, settings)
            try:
                grader.check_setup(executor, shared.warn)
                newly_marked = list(_with_progress(grader.mark(executor), count)).count(True)
                if grader.leaderboard:
                    files = counted(len(grader.leaderboard.texts), "file")
                    print(f"Racing the solvers on {files}, for the leaderboard.", flush=True)
                    for _ in _with_progress(grader.time_solvers(executor), count):
                        pass
                if options.oral is not None:
                    print("Setting the oral checks.", flush=True)
                    for _ in _with_progress(grader.set_oral_checks(executor), count):
                        pass
            except KeyboardInterrupt:
                print("Stopped. The same command goes on from here.", file=sys.stderr)
                raise
        grader.report()
        store.remember("chosen", options.labs)
    if options.remove:
        print(f"Removed: {', '.join(options.remove)}.")
    _summarise(grader, newly_marked, options.out)
    return 1 if grader.needing_attention else 0
