"""The error for a term that the solver cannot decide."""

from __future__ import annotations

from ..base.errors import PlainError
from .terms import Term


class Unsupported(PlainError):
    """A well-formed term that the solver cannot decide. `term` locates the error in a script."""

    def __init__(self, message: str, term: Term, hint: str = "") -> None:
        super().__init__(f"{message}\n{hint}".strip())
        self.message = message
        self.term = term
        self.hint = hint
