"""`smtlab shrink`."""

from __future__ import annotations

import argparse

from ..testing.fuzzing import shrink_script
from ..testing.steps import read_steps
from . import fuzz
from .shared import options as shared


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="an SMT-LIB script on which the solver goes wrong")
    add("--timeout", type=shared.seconds, default=10, metavar="SECONDS", help="for each check (10)")
    add("--seconds", type=shared.seconds, default=60, metavar="N", help="for shrinking (60)")
    fuzz.add_subject(parser)


def run(options: argparse.Namespace) -> int:
    tested, steps = fuzz.subject(options), read_steps(shared.source(options.file))
    shared.note(f"looking for a fault of {tested.name}. Ctrl-C gives the smallest script so far.")
    finding = shrink_script(tested, steps, options.timeout, options.seconds)
    if finding is None:
        print(f"; {tested.name}: no fault was found, so there is nothing to shrink")
        return 0
    fuzz.report(finding, options, f"From {options.file}.")
    return 1
