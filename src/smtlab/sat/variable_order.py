"""Which variable to decide next, and when to start over."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from heapq import heapify, heappop, heappush

_DECAY = 0.95
_RESCALE = 1e100


class Activities:
    """Variables by how much they took part in recent conflicts (VSIDS).

    Every unassigned variable has an entry in the heap with its current activity. Entries with an
    outdated activity stay behind and are skipped. The floats here only steer the search.
    """

    def __init__(self, size: int) -> None:
        self._activity = [0.0] * (size + 1)
        self._increment = 1.0
        self._rebuild()

    def _rebuild(self) -> None:
        self._heap = [(-activity, v) for v, activity in enumerate(self._activity) if v]
        heapify(self._heap)
        self._queued = [True] * len(self._activity)

    def grow(self, variables: range) -> None:
        self._activity += [self._increment] * len(variables)
        self._queued += [False] * len(variables)
        self.restore(variables)

    def bump(self, variables: Iterable[int]) -> None:
        """Reward the variables of one conflict. They are assigned, and will be `restore`d."""
        for variable in variables:
            self._activity[variable] += self._increment
            self._queued[variable] = False
        self._increment /= _DECAY
        if self._increment > _RESCALE:
            self._activity = [activity / _RESCALE for activity in self._activity]
            self._increment /= _RESCALE
            self._rebuild()
        elif len(self._heap) > 4 * len(self._activity):
            self._rebuild()

    def restore(self, literals: Iterable[int]) -> None:
        """These literals have been unassigned."""
        queued, heap, activity = self._queued, self._heap, self._activity
        for variable in map(abs, literals):
            if not queued[variable]:
                queued[variable] = True
                heappush(heap, (-activity[variable], variable))

    def pop(self, value: list[bool | None]) -> int:
        """The most active unassigned variable, or 0 if all are assigned."""
        heap = self._heap
        while heap:
            negated, variable = heappop(heap)
            if -negated == self._activity[variable]:
                self._queued[variable] = False
                if value[variable] is None:
                    return variable
        return 0


def luby() -> Iterator[int]:
    """1, 1, 2, 1, 1, 2, 4, ...: the restart intervals of Luby, Sinclair and Zuckerman."""
    runs, length = 1, 1
    while True:
        yield length
        runs, length = (runs + 1, 1) if runs & -runs == length else (runs, 2 * length)
