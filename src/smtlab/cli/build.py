"""`smtlab build`."""

from __future__ import annotations

import argparse
import os

from ..course import build, workspace
from ..course.catalog import LABS
from ..logic.errors import PlainError
from ..solver.reference import kit_folder


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_mutually_exclusive_group().add_argument
    add("--check", action="store_true", help="change nothing, and fail if a file is stale")
    add("--solved", metavar="DIR", help="make a new workspace whose notebooks are solved")


def run(options: argparse.Namespace) -> int:
    if options.solved:
        if any(os.path.exists(os.path.join(options.solved, lab.notebook)) for lab in LABS):
            raise PlainError(f"{options.solved} already has notebooks. Name a new folder.")
        workspace.create(options.solved, build.solved_notebooks())
        print(f"Made the solved workspace {options.solved}.")
        return 0
    if not options.check and os.path.basename(os.path.dirname(kit_folder("labs"))) == "_data":
        raise PlainError("build changes smtlab's own files. Run it from an editable install.")
    stale = build.build(write=not options.check)
    for name in stale:
        print(f"{name} is stale: run smtlab build" if options.check else f"updated {name}")
    if not stale:
        print("The skeleton and the notebooks are up to date.")
    return 1 if stale and options.check else 0
