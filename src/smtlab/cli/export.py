"""`smtlab export`."""

from __future__ import annotations

import argparse
import os
import sys

from ..course import disk
from ..formats import language_of, read
from ..logic.errors import PlainError
from ..smtlib.logics import admitted
from ..solver.exporting import script_text
from . import options as shared
from .logic import note_others


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("input", metavar="IN", help="a problem, or - for standard input")
    parser.add_argument("output", nargs="?", default="-", metavar="OUT", help="default: print it")
    parser.add_argument("--logic", metavar="NAME", help="declare this one, and not the minimal one")
    shared.add_language(parser)
    shared.add_whose_code(parser)


def run(options: argparse.Namespace) -> int:
    given, wanted = options.input, options.output
    if language_of(wanted) != "smtlib":
        raise PlainError(f"export writes only SMT-LIB, so {wanted} should end in .smt2")
    if all(map(os.path.isfile, (given, wanted))) and os.path.samefile(given, wanted):
        raise PlainError(f"{wanted} is the input, whose comments would be lost. Name another file.")
    script = read(shared.source(given), options.language or language_of(given))
    program = shared.students_program(options)
    with shared.running(program):
        text, detection = script_text(script, shared.parts(program, "export"), options.logic)
    if options.logic is None:
        note_others(detection)
        for name in (command.words[0] for command in script.commands("set-logic")[:1]):
            if (features := admitted(name)) and detection.needs.keys() - features:
                shared.note(
                    f"the input goes beyond {name}, so the export declares {detection.logic}. "
                    f"That can slow a solver down. `--logic {name}` keeps it."
                )
    if wanted == "-":
        sys.stdout.write(text)
    elif os.path.exists(wanted) and not os.path.isfile(wanted) and not os.path.isdir(wanted):
        with open(wanted, "w", encoding="utf-8") as device:  # It must not be replaced.
            device.write(text)
    else:
        disk.write(wanted, text)
    return 0
