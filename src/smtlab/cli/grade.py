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

from ..grading import intake, runners, settings
from ..grading.grader import Books, Grader
from ..grading.store import Store
from ..grading.tables import figure
from ..logic.errors import PlainError
from ..logic.text import counted
from . import options as shared
from .bench import job_count


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("submissions", metavar="SUBMISSIONS", help="a folder, a download, or one submission")
    add("--out", metavar="DIR", required=True, help="for the results; use the same one to regrade")
    shared.add_course(parser)
    add("--layout", choices=intake.LAYOUTS, help="what SUBMISSIONS is (default: found out)")
    add("--canvas", metavar="CSV", help="your exported Canvas gradebook")
    add("--assignment", metavar="NAME", help="the assignment's name in Canvas")
    add("--moodle", metavar="CSV", help="your Moodle grading worksheet")
    add("--jobs", type=job_count, metavar="N", help="submissions at a time (default: all cores)")
    add("--scheduler", metavar="ADDRESS", help="grade on this Dask cluster")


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


def _summarise(grader: Grader, anew: int, folder: str) -> None:
    for warning in grader.warnings:
        shared.warn(warning)
    totals = [grade.total for grade in grader.grades if grade.total is not None]
    text = f"Graded {len(totals)} of {counted(len(grader.grades), 'student')}"
    if unchanged := len(grader.submissions) - anew:
        text += f" ({unchanged} unchanged)"
    if totals:
        what = "Median" if len(totals) > 1 else "Score"
        text += f". {what}: {figure(median(totals))} of {figure(grader.grades[0].most)}"
    print(f"{text}.")
    if absent := sum(grade.status == "no submission" for grade in grader.grades):
        print(f"Nothing handed in: {absent}.")
    if board := grader.board:
        statuses = Counter(entry.standing.status for entry in board.entries)
        tally = ", ".join(f"{count} {status}" for status, count in statuses.items())
        print(f"Leaderboard: {tally or 'nobody'}. See leaderboard.csv.")
    for grade in grader.stuck:
        who = grade.id if grade.name == grade.id else f"{grade.id} ({grade.name})"
        print(f"Needs attention: {who}: {' '.join(grade.reasons)}")
    print(f"Open {os.path.join(folder, 'index.html')}. The grades are in grades.csv beside it.")


def _settings(options: argparse.Namespace, store: Store) -> tuple[settings.Course, Books]:
    """A regrade that forgot a file would lose deadlines, extensions and points without a word."""
    given = {"course": options.course, "canvas": options.canvas, "moodle": options.moodle}
    files = {option: store.as_last_time(option, path) for option, path in given.items()}
    if options.course is None and files["course"] == os.path.abspath(settings.FILE):
        files["course"] = given["course"] = settings.FILE
    for option, path in files.items():
        if path != given[option]:
            print(f"As last time: --{option} {path}")
    assignment = options.assignment
    if assignment is None and files["canvas"]:
        assignment = (store.recall("options") or {}).get("assignment")
    if options.labs is None and options.course is None:
        if labs := store.recall("chosen"):
            print(f"As last time: --labs {labs}")
        options.labs = labs
    course = settings.load(files["course"], options.labs)
    return course, Books(files["canvas"], files["moodle"], assignment)


def run(options: argparse.Namespace) -> int:
    store = Store(options.out)
    course, books = _settings(options, store)
    if not os.path.exists(options.submissions):
        raise PlainError(f"there is no file or folder {options.submissions}")
    if os.path.realpath(options.out) == os.path.realpath(options.submissions):
        raise PlainError("--out must be another folder than the submissions")
    with store:
        grader = Grader(course, options.submissions, options.layout, store, books)
        address, width, count = options.scheduler, options.jobs, len(grader.submissions)
        with closing(
            runners.Cluster(address, width) if address else runners.Local(width)
        ) as runner:
            what = f"{counted(count, 'submission')} in " * (grader.layout != "single")
            labs = ", ".join(lab.number for lab in course.labs)
            print(f"Grading {what}{intake.LAYOUTS[grader.layout]}, on {runner.description}.")
            print(f"Labs: {labs}. Settings: {course.path or 'the defaults'}.", flush=True)
            try:
                grader.rehearse(runner, shared.warn)
                anew = sum(_with_progress(grader.mark(runner), count))
                if grader.contest:
                    files = counted(len(grader.contest.texts), "file")
                    print(f"Racing the solvers on {files}, for the leaderboard.", flush=True)
                    sum(_with_progress(grader.race(runner), count))
            except KeyboardInterrupt:
                print("Stopped. The same command goes on from here.", file=sys.stderr)
                raise
        grader.report()
        store.remember("chosen", options.labs)
    _summarise(grader, anew, options.out)
    return 1 if grader.stuck else 0
