"""`smtlab gradescope`."""

from __future__ import annotations

import argparse
import os
from contextlib import closing

from ..course import disk
from ..grading import exam, grader, gradescope, marking, runners, seeds, settings
from ..grading.tables import figure
from . import options as shared


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--out", metavar="ZIP", default="autograder.zip", help="default: autograder.zip")
    shared.add_course(parser)


def run(options: argparse.Namespace) -> int:
    course = settings.load(options.course, options.labs)
    path = options.out
    if not path.lower().endswith(".zip"):
        path = os.path.join(path, "autograder.zip")
    seed = seeds.choose(course)
    prepared = exam.prepare(course, seed, [])
    with closing(runners.Local(1)) as runner:
        marks = runner.mark(prepared, marking.reference_files(), list(course.worth()))
    grader.confirm(marks, course)
    disk.write(path, gradescope.archive(course, prepared, seed))
    labs, points = ", ".join(lab.number for lab in course.labs), sum(course.worth().values())
    print(f"Wrote {path}, for labs {labs}. Give the autograder {figure(points)} points.")
    print("It holds the solutions and the seed, so keep it from students.")
    return 0
