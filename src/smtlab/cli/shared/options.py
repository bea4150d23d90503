"""Options that several commands share."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from functools import cache
from typing import TYPE_CHECKING, Any

from ...base.errors import PlainError, SmtlabError
from ...cdclt.choice import Choice
from ...cdclt.theory import Theory
from ...course import workspace
from ...formats import LANGUAGES
from ...sat.hosts import HOSTS
from ...smtlib.source import Source
from ...solver.engines import ENGINES
from ...solver.reference import reference

if TYPE_CHECKING:
    from ...grading.course_file import CourseSettings
    from ...runner.program import Program


def seconds(text: str) -> float:
    try:
        if 0 < float(text) < float("inf"):
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"expected a number of seconds above 0, not {text!r}")


def add_work(add_argument: Callable[..., object]) -> None:
    add_argument("--work", metavar="DIR", help="the workspace (default: the one you are in)")


def add_course(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--course", metavar="FILE", help="default: course.toml, if this folder has one")
    add("--labs", metavar="02,03", help="default: the course's labs, or else all")


def add_engine(parser: argparse.ArgumentParser) -> None:
    default = "default: cdclt, or mcsat for what that does not cover"
    parser.add_argument("--engine", choices=ENGINES, help=default)


def add_search(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--sat", choices=HOSTS, help="the SAT solver (default: the faster one for the input)")
    add("--no-shortcuts", action="store_true", help="run no passes, and no given lemmas")


def add_theory(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--theory", metavar="PATH.py:CLASS", help="a theory of your own, or an exercise that is one"
    )


def own_theory(options: argparse.Namespace) -> Callable[[], Theory] | None:
    if options.theory is None:
        return None
    from . import theory_file

    if theory_file.names_an_exercise(options.theory):
        return theory_file.of_exercise(options.theory, students_program(options))
    return theory_file.load(options.theory)


def add_strategy(parser: argparse.ArgumentParser) -> None:
    what = (
        'modules for real arithmetic, such as "Simplifier; degree <= 2 -> VirtualSubstitution; CAD"'
    )
    parser.add_argument("--strategy", metavar="TEXT|FILE", help=what)


def strategy(options: argparse.Namespace) -> object:
    """None if there is no `--strategy`. A value that has a dot or a slash names a file."""
    if (given := options.strategy) is None:
        return None
    if options.engine == "mcsat":
        raise PlainError("a strategy runs under --engine cdclt")
    from ...nra.strategy import Strategy

    if os.path.isfile(given) or ("->" not in given and set(given) & set("./\\")):
        return Strategy.parse("".join(Source.of_file(given)), given)
    return Strategy.parse(given, "--strategy")


def add_language(parser: argparse.ArgumentParser) -> None:
    default = "default: by the file's ending, or else smtlib"
    parser.add_argument("--language", choices=LANGUAGES, help=default)


def add_whose_code(parser: argparse.ArgumentParser) -> None:
    group = parser.add_mutually_exclusive_group()
    add_work(group.add_argument)
    group.add_argument("--reference", action="store_true", help="use the reference solutions")


def students_program(options: argparse.Namespace) -> Program | None:
    """None if the reference is to run."""
    if options.reference:
        return None
    root = workspace.surrounding() if options.work is None else workspace.locate(options.work)
    if root is None:
        return None
    from ...course.program_cache import program

    return program(root)


def theory(
    program: Program | None, shortcuts: bool = True, strategy: object = None
) -> Callable[[], Choice]:
    """The student's theory, announced as theirs, or else the reference."""
    if program is None:
        return lambda: reference("choice").strongest(shortcuts=shortcuts, strategy=strategy)
    from ...course.running import best_theory

    # Each description is told once, however many checks there are.
    tell = cache(lambda what: note(f"running the code in {program.root}: {what}"))
    return best_theory(program, shortcuts, tell, strategy)


def parts(program: Program | None, name: str) -> Any:
    """`validation` or `export`: the student's, announced as theirs, or else the reference."""
    if program is None:
        return reference(name)
    from ...course.running import package

    note(f"running the code in {program.root}: your {name}")
    return package(program).module(name)


@contextmanager
def running(program: Program | None, has_own_theory: bool = False) -> Iterator[None]:
    """Send what a student's code prints to standard error, and make its exceptions messages."""
    try:
        with redirect_stdout(sys.stderr):
            yield
    except Exception as error:
        if isinstance(error, (SmtlabError, MemoryError, BrokenPipeError)):
            raise
        if has_own_theory:
            from .theory_file import described

            raise PlainError(described(error)) from None
        if program is None:
            raise
        from ...course.running import package

        raise PlainError(f"your solver raised {package(program).explain(error)}") from None


def source(file: str) -> Source:
    return Source.of_stdin() if file == "-" else Source.of_file(file)


def printable(text: str) -> str:
    """Replace the control characters in a student's text, so that none reaches the terminal."""
    return "".join(c if c.isprintable() or c == "\n" else " " for c in text)


def warn(text: str) -> None:
    print(f"Warning: {text}", file=sys.stderr, flush=True)


def note(text: str) -> None:
    """A remark for a person. As an SMT-LIB comment, it does no harm if the streams are merged."""
    print(*(f"; {line}" for line in text.splitlines()), sep="\n", file=sys.stderr)


def mention_electives(options: argparse.Namespace, settings: CourseSettings) -> None:
    """Say which labs are left out, if that is only because no labs are named."""
    electives = [lab.number for lab in settings.course.labs if lab.is_elective]
    if electives and options.labs is None and settings.labs == settings.course.usual_labs:
        print(f"Labs {', '.join(electives)} are left out, unless --labs or the course names them.")
