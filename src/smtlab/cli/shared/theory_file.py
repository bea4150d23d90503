"""`--theory PATH.py:CLASS`: a theory from a file of the user's, or one of their exercises."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from contextlib import redirect_stdout
from difflib import get_close_matches
from importlib.machinery import SourceFileLoader
from types import ModuleType

from ...base.errors import PlainError, SmtlabError
from ...base.user_frames import user_frames
from ...cdclt.theory import Theory
from ...course import running
from ...runner.late_exercises import is_class_name
from ...runner.program import Program
from ...solver.own_theory import instance_of


def split(option: str) -> tuple[str, str]:
    """The file and the class. The class may be left out, and is then empty."""
    path, _, name = option.rpartition(":")
    return (path, name) if path and name.isidentifier() else (option.removesuffix(":"), "")


def _run_file(path: str) -> ModuleType:
    if not os.path.isfile(path):
        raise PlainError(f"there is no file {path}. Write --theory PATH.py:CLASS")
    if path.endswith(".ipynb"):
        raise PlainError(f"--theory needs a .py file. In {path}, pass the class itself to fuzz.")
    if path.endswith(".smt2"):
        raise PlainError(f"--theory needs a .py file, and {path} is a script")
    module = sys.modules["_own_theory"] = ModuleType("_own_theory")
    module.__file__ = path
    sys.path.insert(0, os.path.dirname(os.path.abspath(path)))  # For the modules beside it.
    loader = SourceFileLoader(module.__name__, path)
    try:
        # Not through Python's cache, which can miss the second of two saves within a second.
        exec(loader.source_to_code(loader.get_data(path), path), vars(module))
    except SyntaxError as error:
        place = f"{error.filename}, line {error.lineno}" if error.lineno else path
        raise PlainError(f"{place}: {error.msg}") from None
    except ImportError:
        if "skeleton" not in os.path.normpath(path).split(os.sep):
            raise
        raise PlainError("for an exercise, give just its name, as in --theory NAME") from None
    return module


def _chosen(module: ModuleType, path: str, name: str) -> Callable[[], Theory]:
    theories = {
        own: value
        for own, value in vars(module).items()
        if isinstance(value, type) and issubclass(value, Theory)
        if not value.__module__.startswith("smtlab.")
    }
    if name and hasattr(module, name):
        found: Callable[[], Theory] = getattr(module, name)
        return found
    if not name and len(theories) == 1:
        return next(iter(theories.values()))
    problem = f"{path} has no {name}" if name else f"say which class of {path} is meant"
    if not theories:
        raise PlainError(f"{path} defines no subclass of Theory or IncrementalTheory")
    guess = (get_close_matches(name, theories, n=1) or list(theories))[0]
    raise PlainError(f"{problem}. Its theories are {', '.join(theories)}. Try: {path}:{guess}")


def load(option: str) -> Callable[[], Theory]:
    """The class. One instance is made, so that a slip in that is told at once."""
    path, name = split(option)
    try:
        with redirect_stdout(sys.stderr):
            theory = _chosen(_run_file(path), path, name)
            instance_of(theory)
    except SmtlabError:
        raise
    except (Exception, SystemExit) as error:
        raise PlainError(described(error)) from None
    return theory


def names_an_exercise(option: str) -> bool:
    return option.isidentifier() and is_class_name(option) and not os.path.isfile(option)


def of_exercise(name: str, program: Program | None) -> Callable[[], Theory]:
    """The class as the workspace has it, in a notebook or in the skeleton."""
    if program is None or name not in program.definitions:
        raise PlainError(
            f"{name} is no file, and no exercise of a workspace here. Write --theory PATH.py:CLASS"
        )
    theory = running.package(program).guarded(name)
    instance_of(theory)
    return theory


def described(error: BaseException) -> str:
    headline = f"{type(error).__name__}: {error}".removesuffix(": ")
    return f"your theory raised {headline}\n{user_frames(error.__traceback__)}".rstrip()
