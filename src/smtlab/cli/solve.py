"""`smtlab solve`."""

from __future__ import annotations

import argparse
import atexit
import gc
import sys
from collections.abc import Generator, Iterator
from contextlib import closing

from ..base.errors import PlainError
from ..formats import language_of, read
from ..smtlib.source import Source
from ..solver import script
from ..solver.api import Solver
from ..solver.commands import Interpreter
from ..solver.own_theory import solver_with
from .shared import options as shared
from .shared.options import note


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", nargs="?", default="-", metavar="FILE", help="default, or -: standard input")
    shared.add_theory(parser)
    shared.add_engine(parser)
    shared.add_strategy(parser)
    add("--debug", action="store_true", help="audit every claim of a theory or a plugin")
    shared.add_search(parser)
    add("--timeout", type=shared.seconds, metavar="SECONDS", help="for each check; then: unknown")
    add("--stats", action="store_true", help="after each check, print counts on standard error")
    add("--check-models", action="store_true", help="evaluate the assertions in every model")
    shared.add_language(parser)
    shared.add_whose_code(parser)


def _explain(reply: script.Reply, solver: Solver, stats: bool) -> None:
    if reply.problem is not None:
        print(reply.problem, file=sys.stderr)
    elif reply.command in script.CHECKS and solver.reason_unknown:
        note(f"unknown: {solver.reason_unknown}")
    elif reply.command in script.CHECKS and (skipped := solver.statistics.claims_not_audited):
        audited = solver.statistics.claims_audited or 0
        note(f"{skipped:,} of {skipped + audited:,} claims could not be audited")
    if stats and reply.command in script.CHECKS:
        note(f"{solver.method}\n{solver.statistics}".strip())


def _run(source: Source, language: str, solver: Solver) -> Iterator[script.Reply]:
    if language == "smtlib":
        return script.run(source, Interpreter(solver))
    from ..solver import statements

    return statements.run(read(source, language), solver)


def _replies(options: argparse.Namespace) -> Generator[script.Reply, None, None]:
    source, program = shared.source(options.file), shared.students_program(options)
    own_theory = shared.own_theory(options)
    if own_theory and options.strategy:
        raise PlainError("a strategy decides everything, so it cannot go with --theory")
    with shared.running(program, bool(own_theory)):
        solver = solver_with(
            own_theory,
            shared.theory(program, not options.no_shortcuts, shared.strategy(options)),
            timeout=options.timeout,
            check_models=options.check_models,
            sat=options.sat,
            engine=options.engine,
            debug=options.debug,
        )
        if options.file == "-" and sys.stdin.isatty():
            note("reading SMT-LIB commands from the keyboard; (exit) ends")
        is_silent = not source.interactive
        for reply in _run(source, options.language or language_of(options.file), solver):
            is_silent = is_silent and reply.text is None
            yield reply
            _explain(reply, solver, options.stats)
            if reply.problem and source.is_typed and reply.command == "assert":
                note("this assertion was dropped: later answers do not take it into account")
        if is_silent:
            note(f"{source.name} has no (check-sat), so there is no answer")


def run(options: argparse.Namespace) -> int:
    # Otherwise Python's last collections walk through every term, which can take a fifth of a run.
    atexit.register(gc.freeze)
    responses, status = sys.stdout, 0
    try:
        with closing(_replies(options)) as replies:
            for reply in replies:
                if reply.text is not None:
                    print(reply.text, file=responses, flush=True)
                status = max(status, reply.exit_status)
    except KeyboardInterrupt:
        print("unknown")
        note("unknown: interrupted")
    except PlainError as error:
        print(script.error_response(getattr(error, "headline", str(error))))
        raise
    return status
