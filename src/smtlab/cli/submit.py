"""`smtlab submit`."""

from __future__ import annotations

import argparse
import os

from ..base import overwrite
from ..course import packing, workspace
from ..course.catalog import Course, Lab
from ..course.checking import progress
from ..course.checking.checker import Checker
from ..course.edition import edition
from ..course.loader import Loader
from ..terms.text import counted
from . import options as shared


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--labs", metavar="02,03", help="the labs to check (default: all). All work is packed.")
    add("--out", metavar="ZIP", help="default: submission.zip, in the workspace")
    shared.add_work(add)


def _labs(course: Course, names: str | None) -> list[Lab]:
    if names is None:
        return edition().due(course)
    found = map(course.lookup, names.replace(",", " ").split())
    return list(dict.fromkeys(one if isinstance(one, Lab) else one.lab for one in found))


def run(options: argparse.Namespace) -> int:
    root = workspace.locate(options.work)
    loader = Loader(root)
    labs = _labs(loader.course, options.labs)
    path = options.out or os.path.join(root, "submission.zip")
    overwrite.check(path, overwrite.SUBMISSION)
    files = packing.work(root)
    # Written first, so that a check that is slow or interrupted never costs a deadline.
    overwrite.write(path, packing.zipped(files), overwrite.SUBMISSION)
    print(f"Wrote {path}, with {counted(len(files), 'file')} as last saved. Checking them…\n")
    for lab in labs:
        edition().require(lab)
    checker = Checker(loader, edition().rules._replace(confined=True))
    unfinished, warnings = [], []
    for lab in labs:
        print(progress.heading(lab))
        report = checker.check(lab)
        for result in report.exercises + report.regressions:
            print(f"  {progress.MARKS[result.status]} {result.name:28}{progress.standing(result)}")
        unfinished += [r for r in report.exercises + report.regressions if r.status != "passed"]
        warnings += report.warnings
    at_home = Checker(loader)
    for result in unfinished:
        if (
            result.trouble == "exception"
            and result.name in loader.course.exercises
            and not at_home.missing((result.name,))
        ):
            warnings.append(
                f"{result.name} passes in your workspace, but not as it will be graded: without "
                f"the network, other programs, or any file but Python modules.\n{result.message}"
            )
    for warning in dict.fromkeys(warnings):
        print(f"Note: {shared.printable(warning)}")
    started = (exercise.name for lab in labs for exercise in lab.exercises)
    at_risk = [
        n for n in started if checker.exercise(n).status == "passed" and loader.lacking_packages(n)
    ]
    if at_risk:
        print(f"\nWarning: grading will lack a package that these import: {', '.join(at_risk)}.")
    if unfinished:
        names = ", ".join(result.name for result in unfinished)
        print(f"\nWarning: unfinished: {names}.\n`smtlab check` says more. You can hand in anyway.")
        print("Grading gives points for each exercise, and for the files that your code answers.")
    elif not at_risk:
        print("\nEverything passes. Grading also uses inputs that you have not seen.")
    print(f"Hand in {path}")
    return 0
