"""Errors that are meant for the user: they are shown as a message, never as a traceback."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .terms import Term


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


class Unsupported(PlainError):
    """A well-formed term that the solver cannot decide."""

    def __init__(self, message: str, term: Term, hint: str = "") -> None:
        super().__init__(f"{message}\n{hint}".strip())
        self.message = message
        self.term = term
        self.hint = hint
