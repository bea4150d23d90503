"""`smtlab build`."""

from __future__ import annotations

import argparse
import os

from ..base import overwrite
from ..base.errors import PlainError
from ..base.paths import kit_folder
from ..course import build, disk, own_labs, workspace
from ..course.catalog import OWN
from . import options as shared


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_mutually_exclusive_group().add_argument
    add("--check", action="store_true", help="change nothing, and fail if a file is stale")
    add("--solved", metavar="DIR", help="make a new workspace whose notebooks are solved")
    what = "build the own labs of this course file (default: course.toml, if it has any)"
    parser.add_argument("--course", metavar="FILE", help=what)


def _add_own_labs(course: str | None) -> None:
    if course or os.path.exists(workspace.COURSE):
        own_labs.add_from(course or workspace.COURSE)


def _make_solved(root: str, course: str | None) -> None:
    solved = build.solved_notebooks()
    # A notebook that differs would be kept, and the workspace would not be solved.
    overwrite.check_folder(
        root, solved, lambda name: disk.read(os.path.join(root, name)) == solved[name]
    )
    workspace.create(root, solved=True)
    print(f"Made the solved workspace {root}.")
    present = set(OWN)
    _add_own_labs(course)
    if absent := [own.folder for lab, own in OWN.items() if lab not in present]:
        shared.warn(
            f"it lacks {', '.join(absent)}. A workspace has the own_labs of the nearest "
            f"{workspace.COURSE} above it. List them in such a file, and make a new one below it."
        )


def run(options: argparse.Namespace) -> int:
    if options.solved:
        _make_solved(options.solved, options.course)
        return 0
    _add_own_labs(options.course)
    is_installed = os.path.basename(os.path.dirname(kit_folder("labs"))) == "_data"
    if is_installed and not (options.check or OWN):
        raise PlainError(
            "build changes smtlab's own files. Run it from an editable install, or beside a "
            "course file that has own_labs."
        )
    stale = (build.build_own if OWN else build.build)(write=not options.check)
    for name in stale:
        print(f"{name} is stale: run smtlab build" if options.check else f"updated {name}")
    if not stale:
        names = ", ".join(own.folder for own in OWN.values())
        print(f"Up to date: {names}." if OWN else "The skeleton and the notebooks are up to date.")
    return 1 if stale and options.check else 0
