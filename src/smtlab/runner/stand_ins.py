"""What a worker has in place of the keyboard, and of the names of `smtlab` from `course/`.

The real ones would load the judges. These keep `from smtlab import *` working without them.
"""

from __future__ import annotations

from typing import Any, NoReturn

from ..base.errors import PlainError
from .program import Package

RUN_CHECKS = (
    "check",
    "hint",
    "ready",
    "replay",
    "debug",
    "fuzz",
    "shrink",
    "submit",
    "restore",
    "practice",
)


class _Mine:
    """`smtlab.mine` in a worker, which has the program but may have no workspace."""

    def __init__(self, package: Package) -> None:
        self._package = package

    def __getattr__(self, name: str) -> Any:
        if name not in self._package.program.definitions:
            raise AttributeError(f"inside an exercise, mine has only the exercises, not {name}")
        return self._package.late(name)


def no_keyboard(*_: object, **__: object) -> NoReturn:
    raise RuntimeError("nobody can type during a check: take out input() and breakpoint()")


def _no_checks(*_: object, **__: object) -> NoReturn:
    raise PlainError("an exercise cannot run checks itself: move that call out of it")


def _no_hint(*_: object, **__: object) -> None:
    """Nobody is there to read one."""


class _Judge:
    """A module of the student's may define a judge, which nothing in a worker calls."""


def for_the_facade(package: Package) -> dict[str, object]:
    checks = dict.fromkeys(RUN_CHECKS, _no_checks)
    judges = dict.fromkeys(("Judge", "TheoryJudge", "PaperProblem", "Unreadable"), _Judge)
    return {**checks, **judges, "hint": _no_hint, "mine": _Mine(package)}
