"""Errors that are meant for the user: they are shown as a message, never as a traceback."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


class SmtlabError(Exception):
    """Something is wrong with the input, and the message says what."""


class PlainError(SmtlabError):
    """An error whose message says it all, so that a notebook shows no traceback either."""

    def _render_traceback_(self) -> list[str]:
        return str(self).splitlines()


class SortError(SmtlabError, TypeError):
    """An operator got the wrong number of arguments, or one of the wrong sort."""

    def __init__(self, message: str, argument: int | None = None) -> None:
        super().__init__(message)
        self.argument = argument


class Refusal(PlainError):
    """A calculation has reached one of its limits. Given code may catch this around an exercise."""


def unusable(exercise: str, result: object) -> PlainError:
    problem = f"{exercise} returned {result!r:.200}, which the solver cannot use."
    return PlainError(f"{problem} Run: smtlab check {exercise}")


def validated(exercise: str, result: T, is_usable: Callable[[T], bool]) -> T:
    """A result of the wrong form is reported here, before it confuses the rest of the solver."""
    if not is_usable(result):
        raise unusable(exercise, result)
    return result
