"""`smtlab build`."""

from __future__ import annotations

import argparse
import os

from ..base.errors import PlainError
from ..base.paths import kit_folder
from ..course import build, courses, solved_workspace
from ..course.catalog import Course
from ..course.edition import edition
from .shared import options as shared


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_mutually_exclusive_group().add_argument
    add("--check", action="store_true", help="change nothing, and fail if a file is stale")
    add("--solved", metavar="DIR", help="make a new workspace whose notebooks are solved")
    what = "build the own labs of this course file (default: course.toml, if it has any)"
    parser.add_argument("--course", metavar="FILE", help=what)


def _own_labs(course_file: str | None) -> courses.OwnLabs:
    if course_file or os.path.exists(courses.COURSE_FILE):
        return courses.own_labs_in(course_file or courses.COURSE_FILE)
    return []


def _validate_own_labs(course: Course) -> None:
    if course.own_labs and not edition().is_handout:
        from ..grading import lab_validation  # A handout's kit lacks it.

        for warning in lab_validation.validate(course, course.own_labs):
            shared.warn(warning)


def _make_solved(root: str, course_file: str | None) -> None:
    course = courses.of_workspace(root)
    solved_workspace.make(root, course)
    print(f"Made the solved workspace {root}.")
    present = {lab.folder.name for lab in course.own_labs}
    listed = [path for path, _ in _own_labs(course_file)]
    if absent := [path for path in listed if os.path.basename(path) not in present]:
        shared.warn(
            f"it lacks {', '.join(absent)}. A workspace has the own_labs of the nearest "
            f"{courses.COURSE_FILE} above it. List them in such a file, and make a new one "
            "below it."
        )
    _validate_own_labs(course)


def run(options: argparse.Namespace) -> int:
    if options.solved:
        _make_solved(options.solved, options.course)
        return 0
    course = courses.with_own(_own_labs(options.course))
    own = course.own_labs
    is_installed = os.path.basename(os.path.dirname(kit_folder("labs"))) == "_data"
    if is_installed and not (options.check or own):
        raise PlainError(
            "build changes smtlab's own files. Run it from an editable install, or beside a "
            "course file that has own_labs."
        )
    stale = (build.build_own if own else build.build)(course, write=not options.check)
    for name in stale:
        print(f"{name} is stale: run smtlab build" if options.check else f"updated {name}")
    _validate_own_labs(course)
    if not stale:
        names = ", ".join(lab.folder.path for lab in own)
        print(f"Up to date: {names}." if own else "The skeleton and the notebooks are up to date.")
    return 1 if stale and options.check else 0
