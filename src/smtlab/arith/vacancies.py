"""Finds numbers that no variable has yet, for a theory that spreads its model."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any


class Vacancies:
    """Any number of calls take linear time in all, since a run of taken numbers is skipped."""

    def __init__(self, taken: Iterable[Any]) -> None:
        self._taken = set(taken)
        # By a taken number and a stride: a later number, with no free one between.
        self._beyond: dict[tuple[Any, Any], Any] = {}

    def take(self, value: Any, step: Any, down: int | None, up: int | None) -> int:
        """A k for which `value + k × step` is free, with `-down <= k <= up`. Failing that, 0.

        None is no limit. That number is taken from now on.
        """
        for sign, limit in ((1, up), (-1, down)):
            free = self._first_free(value, sign * step)
            count = int(abs(free - value) // step)
            if limit is None or count <= limit:
                self._taken.add(free)
                return sign * count
        return 0

    def _first_free(self, value: Any, stride: Any) -> Any:
        passed = []
        while value in self._taken:
            passed.append((value, stride))
            value = self._beyond.get((value, stride), value + stride)
        self._beyond.update(dict.fromkeys(passed, value))
        return value
