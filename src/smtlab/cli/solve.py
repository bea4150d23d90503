"""`smtlab solve`."""

from __future__ import annotations

import argparse
import sys
from contextlib import redirect_stdout

from ..logic.errors import PlainError
from ..solver import script
from ..solver.api import Solver
from ..solver.commands import Interpreter
from . import options as shared
from .options import note


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", nargs="?", default="-", metavar="FILE", help="default, or -: standard input")
    add("--engine", choices=["cdclt"], default="cdclt", help="the search engine")
    add("--timeout", type=shared.seconds, metavar="SECONDS", help="for each check; then: unknown")
    add("--stats", action="store_true", help="after each check, print counts on standard error")
    add("--check-models", action="store_true", help="evaluate the assertions in every model")
    shared.add_whose_code(parser)


def _solver(options: argparse.Namespace) -> Solver:
    theory = shared.theory(shared.students_program(options))
    return Solver(theory, timeout=options.timeout, check_models=options.check_models)


def _explain(reply: script.Reply, solver: Solver, stats: bool) -> None:
    if reply.problem is not None:
        print(reply.problem, file=sys.stderr)
    elif reply.command in script.CHECKS and solver.reason_unknown:
        note(f"unknown: {solver.reason_unknown}")
    if stats and reply.command in script.CHECKS:
        note(str(solver.statistics))


def run(options: argparse.Namespace) -> int:
    responses, status = sys.stdout, 0
    # Whatever a student's code prints must not be taken for a response.
    with redirect_stdout(sys.stderr):
        try:
            source = shared.source(options.file)
            solver = _solver(options)
            if options.file == "-" and sys.stdin.isatty():
                note("reading SMT-LIB commands from the keyboard; (exit) ends")
            for reply in script.run(source, Interpreter(solver)):
                if reply.text is not None:
                    print(reply.text, file=responses, flush=True)
                _explain(reply, solver, options.stats)
                if reply.problem and source.interactive and reply.command == "assert":
                    note("this assertion was dropped: later answers do not take it into account")
                status = max(status, reply.exit_status)
        except KeyboardInterrupt:
            print("unknown", file=responses)
            note("unknown: interrupted")
        except PlainError as error:
            print(script.error_response(str(error)), file=responses)
            raise
    return status
