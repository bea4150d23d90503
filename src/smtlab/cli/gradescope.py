"""`smtlab gradescope`."""

from __future__ import annotations

import argparse
import os
from contextlib import closing

from ..base import overwrite
from ..grading import course_file, seeds
from ..grading.gradescope import bundle
from ..grading.marking import exam, executors, reference
from ..grading.tables import format_number
from .shared import options as shared


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--out", metavar="ZIP", default="autograder.zip", help="default: autograder.zip")
    shared.add_course(parser)


def _zip_path(out: str) -> str:
    """`--out` may also name a folder: one that exists, or a new one whose name has no ending."""
    has_ending = os.path.splitext(out)[1][1:2].isalpha()
    is_folder = os.path.isdir(out) or not (has_ending or os.path.exists(out))
    return os.path.join(out, "autograder.zip") if is_folder else out


def run(options: argparse.Namespace) -> int:
    settings = course_file.load(options.course, options.labs)
    path = _zip_path(options.out)
    overwrite.check(path, overwrite.AUTOGRADER, settings.own_paths)
    seed = seeds.choose(settings)
    prepared = exam.prepare(settings, seed, [])
    with closing(executors.Local(1)) as executor:
        marks = executor.mark(
            prepared, reference.reference_files(settings.course), list(settings.worth())
        )
    reference.require_reference_passes(marks, settings)
    overwrite.write(path, bundle.archive(settings, prepared, seed), overwrite.AUTOGRADER)
    labs, points = ", ".join(lab.number for lab in settings.labs), sum(settings.worth().values())
    print(f"Wrote {path}, for labs {labs}. Give the autograder {format_number(points)} points.")
    if items := [f"{item} ({format_number(most)})" for item, most in settings.by_hand.items()]:
        print(f"Enable manual grading there, with a question for each of: {', '.join(items)}.")
    shared.mention_electives(options, settings)
    print("It holds the solutions and the seed, so keep it from students.")
    return 0
