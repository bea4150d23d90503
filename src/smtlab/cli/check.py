"""`smtlab check`."""

from __future__ import annotations

import argparse
import json
import textwrap

from rich.console import Console
from rich.text import Text

from ..course import hints, workspace
from ..course.catalog import Course
from ..course.checking import progress
from ..course.checking.checker import Checker
from ..course.checking.results import Report, Result
from ..course.loader import Loader
from .shared import options as shared

_STYLES = {"passed": "green", "failed": "red", "todo": "none", "blocked": "dim"}


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("target", nargs="?", metavar="EXERCISE|LAB", help="default: everything")
    add("--watch", action="store_true", help="check again whenever a file is saved")
    add("--json", action="store_true", help="print the results as JSON")
    shared.add_work(add)


def _detail(console: Console, course: Course, result: Result) -> None:
    message = shared.printable(result.message)
    if console.is_terminal:
        # Sentences are wrapped at spaces. Indented lines are code, and stay whole.
        wrap = textwrap.TextWrapper(console.width, break_long_words=False, break_on_hyphens=False)
        message = "\n".join(s if s.startswith(" ") else wrap.fill(s) for s in message.split("\n"))
    headline, newline, rest = message.partition("\n")
    console.print(Text.assemble((headline, f"bold {_STYLES[result.status]}"), newline, rest))
    if result.status == "failed" and result.name in course.exercises and hints.available():
        console.print(Text(f"Stuck? Run: smtlab hint {result.name}", "dim"))


def _show(console: Console, course: Course, report: Report) -> None:
    labs, chosen = progress.by_lab(course, report), progress.focus(course, report)
    for lab, results in labs.items():
        console.print(Text(progress.heading(lab), "bold"))
        for result in results:
            row = f"  {progress.MARKS[result.status]} {result.name:28}{progress.standing(result)}"
            console.print(Text(row, _STYLES[result.status]))
        if lab.runs[0].milestone and results[-1] is not chosen:
            lines = shared.printable(results[-1].message).partition("\n\n")[0].splitlines()
            console.print(Text("\n".join(f"  {line}" for line in lines[1:])))
    for result in report.regressions:
        if result.status == "failed" and result is not chosen:
            _detail(console, course, result._replace(message=result.message.partition("\n")[0]))
    if not labs:
        _detail(console, course, report.exercises[0])
    elif chosen and chosen.status != "todo":
        console.print()
        _detail(console, course, chosen)
    for warning in report.warnings:
        console.print(Text(f"Note: {warning}", "yellow"))
    if labs:
        console.print(Text(f"\n{progress.summary(course, report)}", "bold"))


def _check(options: argparse.Namespace, root: str) -> bool:
    loader = Loader(root)
    target = None if options.target is None else loader.course.lookup(options.target)
    report = Checker(loader).check(target)
    if options.json:
        print(json.dumps(report.as_json(), indent=None if options.watch else 2), flush=True)
        return report.passed
    console = Console(soft_wrap=True)
    if options.watch:
        console.clear()
    _show(console, loader.course, report)
    if options.watch:
        console.print(Text("Watching for changes. Ctrl-C ends.\n", "dim"))
    return report.passed


def _is_work(_: object, path: str) -> bool:
    parts = path.replace("\\", "/").split("/")
    generated = parts[-2] in ("failures", ".ipynb_checkpoints") or parts[-1].startswith(".")
    return path.endswith((".py", ".ipynb", ".smt2")) and not generated


def run(options: argparse.Namespace) -> int:
    root = workspace.locate(options.work)
    if not options.watch:
        return 0 if _check(options, root) else 1
    from watchfiles import watch

    passed = None
    try:
        # The first check waits until the watch is set, so that no save can slip between the two.
        for changes in watch(root, watch_filter=_is_work, rust_timeout=200, yield_on_timeout=True):
            if changes or passed is None:
                passed = _check(options, root)
    except KeyboardInterrupt:
        pass
    return 0 if passed else 1
