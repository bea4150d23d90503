"""What marks an exercise as not written yet."""

from __future__ import annotations

from .errors import PlainError


class NotStarted(PlainError, NotImplementedError):
    """Raised by the line that stands in for an exercise's body."""

    def __init__(self, exercise: str = "this exercise") -> None:
        super().__init__(f"{exercise}: not started")
        self.exercise = exercise
