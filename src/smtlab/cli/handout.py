"""`smtlab handout`."""

from __future__ import annotations

import argparse
import os

from ..grading import course_file, lab_validation
from ..grading.handout import bundle
from .shared import options as shared


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", metavar="DIR", required=True, help="the folder to write")
    shared.add_course(parser)


def validate_labs(settings: course_file.CourseSettings) -> None:
    for warning in lab_validation.validate(settings.course, bundle.labs_of(settings), solving=True):
        shared.warn(warning)


def listed(settings: course_file.CourseSettings) -> str:
    return ", ".join(
        f"{lab.number} (solved)" if lab in settings.released else lab.number
        for lab in bundle.labs_of(settings)
    )


def run(options: argparse.Namespace) -> int:
    settings = course_file.load(options.course, options.labs)
    validate_labs(settings)
    for path in bundle.write(settings, options.out):
        shared.warn(
            f"{path} goes out as you edited it, without the later changes to its source. "
            "To get those, move it away and run this again."
        )
    if lacking := bundle.lacking(settings):
        shared.warn(
            f"these labs build on {', '.join(lacking)}, which this handout lacks. Their "
            "regression files run only for students who wrote that from an earlier handout. "
            "Add it to `labs` or to `released`."
        )
    print(f"Wrote the handout for labs {listed(settings)} into {options.out}.")
    shared.mention_electives(options, settings)
    print(f"Give students {os.path.join(options.out, bundle.ARCHIVE)}.")
    return 0
