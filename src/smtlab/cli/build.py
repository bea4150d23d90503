"""`smtlab build`."""

from __future__ import annotations

import argparse
import os

from ..course import build, own_labs, workspace
from ..course.catalog import LABS, OWN
from ..logic.errors import PlainError
from ..solver.reference import kit_folder


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_mutually_exclusive_group().add_argument
    add("--check", action="store_true", help="change nothing, and fail if a file is stale")
    add("--solved", metavar="DIR", help="make a new workspace whose notebooks are solved")
    what = "build the own labs of this course file (default: course.toml, if it has any)"
    parser.add_argument("--course", metavar="FILE", help=what)


def run(options: argparse.Namespace) -> int:
    if options.solved:
        if any(os.path.exists(os.path.join(options.solved, lab.notebook)) for lab in LABS):
            raise PlainError(f"{options.solved} already has notebooks. Name a new folder.")
        workspace.create(options.solved, solved=True)
        print(f"Made the solved workspace {options.solved}.")
        return 0
    if options.course or os.path.exists(workspace.COURSE):
        own_labs.add_from(options.course or workspace.COURSE)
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
