"""What marks an exercise as not written yet."""

from __future__ import annotations

from collections.abc import Callable

from ..logic.errors import PlainError


class NotStarted(PlainError, NotImplementedError):
    """Raised by the line that stands in for an exercise's body."""

    def __init__(self, exercise: str = "this exercise") -> None:
        super().__init__(f"{exercise}: not started")
        self.exercise = exercise


def is_started(attempt: Callable[[], object]) -> bool:
    """Does this call of an exercise get past its TODO? Whether it is right is not asked."""
    try:
        attempt()
    except NotImplementedError:
        return False
    except PlainError:
        raise
    except Exception:
        return True
    return True
