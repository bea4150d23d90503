"""`smtlab fuzz`."""

from __future__ import annotations

import argparse
import os
import shlex
import sys
import time
from random import randrange

from ..base import overwrite
from ..base.errors import PlainError
from ..course.subjects import shapes_like, subject_of
from ..smtlib.printing.printer import comments
from ..testing import fuzzing
from ..testing.findings import Finding
from ..testing.steps import as_text
from ..testing.subject import Subject
from .shared import options as shared


def add_subject(parser: argparse.ArgumentParser) -> None:
    shared.add_theory(parser)
    parser.add_argument("--picture", metavar="OUT", help="default: failures/COMMAND.png")
    shared.add_whose_code(parser)


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_mutually_exclusive_group().add_argument
    add("--logic", action="append", metavar="NAME", help="default: all that your solver decides")
    add("--like", nargs="+", metavar="FILE", help="scripts or folders, whose atoms are imitated")
    add = parser.add_argument
    add("--seconds", type=shared.seconds, default=fuzzing.SECONDS, metavar="N", help="default: 10")
    add("--seed", type=int, metavar="N", help="default: a new one")
    add_subject(parser)


def subject(options: argparse.Namespace) -> Subject:
    """It also refuses a `--picture` that could not be written, before the work begins."""
    if options.picture:
        overwrite.check(options.picture, overwrite.PICTURE)
    return subject_of(shared.own_theory(options), shared.students_program(options))


class _Progress:
    """On a terminal, one line that changes. Otherwise a new line every ten seconds."""

    def __init__(self) -> None:
        self._is_terminal, self._shown_at = sys.stderr.isatty(), time.monotonic()

    def show(self, text: str) -> None:
        if self._is_terminal:
            print(f"\r\x1b[K{text}", end="", file=sys.stderr, flush=True)
        elif time.monotonic() > self._shown_at + 10 or text.endswith("…"):
            self._shown_at = time.monotonic()
            shared.note(text)

    def clear(self) -> None:
        if self._is_terminal:
            self.show("")


def report(finding: Finding, options: argparse.Namespace, origin: str) -> None:
    """Standard output is a script, so that it can be saved and run. The rest is its comment."""
    whose = ["--theory", options.theory] if options.theory else []
    whose += (
        ["--reference"] if options.reference else ["--work", options.work] if options.work else []
    )
    again = " ".join(["smtlab solve FILE", *map(shlex.quote, whose), finding.options])
    comment = f"{finding.headline}\n\n{finding.explanation}\n\n{origin} To see it again: {again}\n"
    print(as_text(finding.steps, shared.printable(comment)), end="", flush=True)
    path = options.picture or os.path.join("failures", f"{options.command}.png")
    try:
        finding.picture.save(path)
        shared.note(f"The picture is {path}")
    except PlainError as error:
        shared.note(f"There is no picture: {error}")


def run(options: argparse.Namespace) -> int:
    tested, progress = subject(options), _Progress()
    logics = options.logic or []
    samples = (
        [shapes_like(options.like)] if options.like else fuzzing.shapes_of_logics(tested, logics)
    )
    fuzz = fuzzing.FuzzRun(
        tested, samples, randrange(10**6) if options.seed is None else options.seed
    )
    try:
        fuzz.run(options.seconds, progress.show)
    finally:
        progress.clear()
    if fuzz.finding is None:
        print(comments(repr(fuzz)), end="")
        return 130 if fuzz.is_interrupted else 0
    report(fuzz.finding, options, f"From script {fuzz.scripts:,} of seed {fuzz.seed}.")
    return 1
