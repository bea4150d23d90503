"""`smtlab hint`."""

from __future__ import annotations

import argparse

from ..course import courses, hints, workspace
from ..course.catalog import Exercise
from ..course.checking import progress
from ..course.checking.checker import Checker
from ..course.checking.results import Report
from ..course.edition import edition
from ..course.loader import Loader
from .shared import options as shared


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("target", nargs="?", metavar="EXERCISE|LAB", help="default: your next exercise")
    add("--level", type=int, choices=[1, 2, 3], help="default: the first that you have not seen")
    shared.add_work(add)


def run(options: argparse.Namespace) -> int:
    root = workspace.locate(options.work)
    course = courses.of_workspace(root)
    target = None if options.target is None else course.lookup(options.target)
    if not hints.available():
        print(hints.NONE_GIVEN)
        return 0
    if not isinstance(target, Exercise):
        checker = Checker(Loader(root, course=course))
        labs = edition().labs(course) if target is None else [target]
        for lab in labs:
            edition().require(lab)
        results = [checker.exercise(e.name) for lab in labs for e in lab.exercises]
        chosen = progress.focus(course, Report(results, []))
        if chosen is None:
            print("Every exercise here passes. To read the hints of one anyway, name it.")
            return 0
        target = course.exercises[chosen.name]
    print(hints.next_hint(target, root, options.level))
    return 0
