"""`smtlab validate`."""

from __future__ import annotations

import argparse

from ..base.errors import PlainError
from ..solver.validation import judge
from .shared import options as shared


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("problem", metavar="PROBLEM", help="an SMT-LIB script, or - for standard input")
    default = "default: what follows the problem's (exit)"
    add("model", nargs="?", metavar="MODEL", help=f"a solver's output, or -; {default}")
    add("--strict", action="store_true", help="admit only the competition's forms")
    shared.add_whose_code(parser)


def run(options: argparse.Namespace) -> int:
    if options.problem == options.model == "-":
        raise PlainError("only one of the problem and the model can come from standard input")
    problem = shared.source(options.problem)
    model = None if options.model is None else shared.source(options.model)
    program = shared.students_program(options)
    with shared.running(program):
        verdict = judge(problem, model, options.strict, shared.parts(program, "validation"))
    print(shared.printable(str(verdict)))
    return 0 if verdict.status == "valid" else 1
