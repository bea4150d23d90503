"""`smtlab submit`."""

from __future__ import annotations

import argparse
import os

from ..base import overwrite
from ..course import workspace
from ..course.handing_in import packing, review
from ..course.loader import Loader
from ..terms.text import counted
from .shared import options as shared


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--labs", metavar="02,03", help="the labs to check (default: all). All work is packed.")
    add("--out", metavar="ZIP", help="default: submission.zip, in the workspace")
    shared.add_work(add)


def run(options: argparse.Namespace) -> int:
    root = workspace.locate(options.work)
    loader = Loader(root)
    labs = review.labs_named(loader.course, options.labs)
    path = options.out or os.path.join(root, "submission.zip")
    overwrite.check(path, overwrite.SUBMISSION)
    files = packing.work(root)
    # Written first, so that a check that is slow or interrupted never costs a deadline.
    overwrite.write(path, packing.zipped(files), overwrite.SUBMISSION)
    print(f"Wrote {path}, with {counted(len(files), 'file')} as last saved. Checking them…\n")
    for line in review.review(loader, labs, "smtlab check"):
        print(shared.printable(line))
    print(f"Hand in {path}")
    return 0
