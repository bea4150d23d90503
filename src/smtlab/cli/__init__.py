"""The `smtlab` command. Each sub-command is a module with `configure` and `run`.

Only the module that is asked for is imported, so that `smtlab solve` starts fast.
"""

from __future__ import annotations

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from .. import __version__
from ..base import interrupts
from ..base.browser import IN_BROWSER
from ..base.errors import PlainError, SmtlabError
from ..base.garbage import RARE_COLLECTIONS
from ..base.paths import kit_folder

COMMANDS = {
    "init": "Make a workspace, or add what one lacks.",
    "lab": "Open the workspace in JupyterLab.",
    "check": "Check an exercise, a lab, or the whole workspace.",
    "hint": "Give the next hint.",
    "solve": "Run an SMT-LIB script.",
    "validate": "Say whether a model satisfies a problem, and if not, why not.",
    "export": "Write a problem as standard SMT-LIB, in its minimal logic.",
    "logic": "Name a problem's minimal logic.",
    "draw": "Draw a script's constraint graph, or write a step viewer.",
    "bench": "Time smtlab, or your solver, on benchmark files beside other solvers.",
    "fuzz": "Test your solver, or a theory of your own, on generated scripts.",
    "shrink": "Cut a script down while it still shows a fault of your solver.",
    "submit": "Check your work, and write the zip to hand in.",
    "handout": "Write what students get (for instructors).",
    "site": "Write the labs as a web site that needs no installation (for instructors).",
    "problems": "Write problems to do on paper, and their keys (for instructors).",
    "grade": "Grade a class, or one submission (for instructors).",
    "gradescope": "Write an autograder for Gradescope (for instructors).",
    "build": "Regenerate the skeleton and the TODO cells (for authors of labs).",
}
_NEED_SOLUTIONS = ("handout", "site", "problems", "grade", "gradescope", "build")
_IN_A_BROWSER = ("hint", "solve", "validate", "export", "logic", "draw", "fuzz", "shrink")


def _formatter(prog: str) -> argparse.HelpFormatter:
    # Asking for the terminal's width would import three compression libraries.
    return argparse.HelpFormatter(prog, width=80)


def _parser(chosen: str | None) -> argparse.ArgumentParser:
    about = "Learn how SMT solvers work by writing one. Start with: smtlab init DIR"
    parser = argparse.ArgumentParser(prog="smtlab", description=about, formatter_class=_formatter)
    parser.add_argument("--version", action="version", version=f"smtlab {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    for name in [chosen] if chosen else COMMANDS:
        command = commands.add_parser(
            name, help=COMMANDS[name], description=COMMANDS[name], formatter_class=_formatter
        )
        if chosen:
            import_module(f"{__name__}.{name}").configure(command)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit status: 0 for success, 1 for a negative verdict, 2 for bad input or usage."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    sys.set_int_max_str_digits(0)
    gc.set_threshold(*RARE_COLLECTIONS)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        if words and words[0] in _NEED_SOLUTIONS and not os.path.isdir(kit_folder("solutions")):
            raise PlainError(f"{words[0]} is for instructors, and this smtlab is from a handout")
        if IN_BROWSER and words and words[0] in COMMANDS.keys() - _IN_A_BROWSER:
            raise PlainError(
                f"{words[0]} is no command in a browser. Use check(), submit() or race()."
            )
        parser = _parser(words[0] if words and words[0] in COMMANDS else None)
        options, unknown = parser.parse_known_args(words)
        if unknown:
            advice = f"See: smtlab {options.command or ''} --help".replace("  ", " ")
            parser.exit(2, f"smtlab: unrecognized arguments: {' '.join(unknown)}. {advice}\n")
        if options.command is None:
            parser.print_help()
            return 0
        status: int = import_module(f"{__name__}.{options.command}").run(options)
        sys.stdout.flush()
        return status
    except SmtlabError as error:
        print(f"smtlab: {error}", file=sys.stderr)
        return 2
    except MemoryError:
        print("smtlab: out of memory", file=sys.stderr)
        return 2
    except KeyboardInterrupt as stop:
        if interrupts.place(stop):
            print(f"\n{interrupts.report(stop)}", file=sys.stderr)
        return 130
    except BrokenPipeError:
        # Without this, Python reports the broken pipe again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        return 141
