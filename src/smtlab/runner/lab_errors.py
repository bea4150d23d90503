"""Tells an exception in the code of an instructor's own lab from one in a student's.

A worker can only claim that the lab is at fault, and a student's code could forge that claim. So it
never earns points: it stops a check, and in grading the mark needs attention.
"""

from __future__ import annotations

import builtins
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from traceback import walk_tb
from typing import Any, NamedTuple

from ..base.errors import PlainError
from ..terms.text import brief
from .program import Package, Program, StudentError

GIVEN = "skeleton/"


class LabError(PlainError):
    """The message leaves out the exception's `text`, which could hold a hidden input."""

    def __init__(self, message: str, text: str) -> None:
        super().__init__(message)
        self.text = text

    @property
    def in_full(self) -> str:
        return f"{self}: {brief(self.text, 500)}" if self.text else str(self)


@contextmanager
def told_in_full() -> Iterator[None]:
    """For work that involves no hidden input."""
    try:
        yield
    except LabError as error:
        raise PlainError(error.in_full) from error


class Origin(NamedTuple):
    """A line of an own lab's code, on which an exception was raised."""

    path: str
    line: int
    exception: str
    text: str

    def as_error(self) -> LabError:
        is_known = isinstance(getattr(builtins, self.exception, None), type)
        name = self.exception if is_known else "an exception"
        return LabError(f"the lab's code raised {name} in {self.path}, line {self.line}", self.text)

    def is_in(self, program: Program) -> bool:
        """Is there such a line? If so, a claim's path and number can be shown to anyone."""
        texts = {GIVEN + path: text for path, text in program.given}
        for lab in program.labs:
            texts |= {lab.place(path): text for path, text in lab.modules if lab.is_own}
        return self.path in texts and 0 < self.line <= texts[self.path].count("\n") + 1


def called_by_job(function: Callable[..., Any]) -> Callable[..., Any]:
    """The exercise, with a frame above it that shows even if the call itself fails."""

    def _exercise_called(*arguments: Any, **keywords: Any) -> Any:
        return function(*arguments, **keywords)

    return _exercise_called


def _lines(error: BaseException, program: Program) -> Iterator[Origin | None]:
    """For each frame, outermost first: its line if it is an own lab's, or else None."""
    given = {GIVEN + path for path, _ in program.given}
    for frame, line in walk_tb(error.__traceback__):
        package, _, module = str(frame.f_globals.get("__name__")).partition(".")
        paths = [
            lab.place(f"{module}.py")
            for lab in program.labs
            if lab.is_own and lab.package == package
        ]
        if (filename := frame.f_code.co_filename.replace("\\", "/")) in given:
            paths.append(filename)
        yield Origin(paths[0], line or 1, type(error).__name__, str(error)) if paths else None


def unwrapped(error: BaseException) -> BaseException:
    """The exception that a `StudentError` tells of."""
    while isinstance(error, StudentError) and error.__context__ is not None:
        error = error.__context__
    return error


def last_lab_line(error: BaseException, program: Program) -> Origin | None:
    return next(filter(None, reversed(list(_lines(unwrapped(error), program)))), None)


def blamed_lab_line(error: BaseException, package: Package) -> Origin | None:
    """Where the lab went wrong, unless the exception may be the student's doing."""
    error = unwrapped(error)
    lines = list(_lines(error, package.program))
    if lines and lines[-1] and type(error) in (NameError, ImportError, ModuleNotFoundError):
        return lines[-1]  # No argument and no result can cause these.
    found = list(filter(None, lines))
    # Given code may fail on an exercise's wrong result, which is what regression files are for.
    if not found or any(origin.path.startswith(GIVEN) for origin in found):
        return None
    codes = (frame.f_code for frame, _ in walk_tb(error.__traceback__))
    has_reached_exercise = any(
        code.co_name == "_exercise_called" or code is Package.function.__code__ for code in codes
    )
    if has_reached_exercise or package.frames(error.__traceback__):
        return None
    return found[-1]
