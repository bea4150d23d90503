"""`smtlab export`."""

from __future__ import annotations

import argparse
import sys
from functools import cache

from ..base import overwrite, seals
from ..formats import language_of, read
from ..smtlib.logics import admitted
from ..solver.exporting import script_text
from .logic import note_others
from .shared import options as shared


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("input", metavar="IN", help="a problem, or - for standard input")
    parser.add_argument("output", nargs="?", default="-", metavar="OUT", help="default: print it")
    parser.add_argument("--logic", metavar="NAME", help="declare this one, and not the minimal one")
    shared.add_language(parser)
    shared.add_whose_code(parser)


def _exported(options: argparse.Namespace) -> str:
    given = options.input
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
    return text


def run(options: argparse.Namespace) -> int:
    if options.output == "-":
        sys.stdout.write(_exported(options))
        return 0
    # Standard input can be read only once.
    content = cache(lambda: _exported(options).encode(errors="replace"))
    kind = overwrite.export(content)
    overwrite.check(options.output, kind, [options.input])
    overwrite.write(options.output, content(), kind)
    seals.keep_receipt(content())
    return 0
