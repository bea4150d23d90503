"""`smtlab init`."""

from __future__ import annotations

import argparse

from ..course import workspace
from ..terms.text import counted


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", help="your work in it is never overwritten")


def run(options: argparse.Namespace) -> int:
    added, kept = workspace.create(options.folder)
    if kept:
        print(f"{options.folder}: added {counted(added, 'file')}, and kept {kept} as they were.")
    else:
        print(f"Made the workspace {options.folder}. Go into it, and run: smtlab lab")
    return 0
