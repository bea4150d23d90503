"""Which variable to decide next, and when to start over."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from heapq import heapify, heappop, heappush
from itertools import count
from typing import Any, Generic, TypeVar

Variable = TypeVar("Variable", bound=Hashable)

_DECAY = 0.95
_RESCALE = 1e100


class VariableOrder(Generic[Variable]):
    """Variables by their part in recent conflicts (VSIDS), for both CDCL and MCSat.

    A variable's entry is `(-activity, age, variable)`, so the oldest wins a tie. The heap holds the
    current entry of every unassigned variable. Outdated entries stay behind, and `pop` skips them.
    The floats here only steer the search.
    """

    def __init__(self, variables: Iterable[Variable]) -> None:
        self._ages = count()
        self._entries = {variable: (0.0, next(self._ages), variable) for variable in variables}
        self._not_in_heap: set[Variable] = set()
        self._increment = 1.0
        self._rebuild()

    def _rebuild(self) -> None:
        absent = self._not_in_heap
        self._heap = [entry for entry in self._entries.values() if entry[2] not in absent]
        heapify(self._heap)

    def add(self, variables: Iterable[Variable]) -> None:
        """Add unassigned variables, as active as if they had been in the latest conflict."""
        for variable in variables:
            self._entries[variable] = entry = (-self._increment, next(self._ages), variable)
            heappush(self._heap, entry)

    def bump(self, rewards: Mapping[Variable, float]) -> None:
        """Reward the variables of one conflict, and add any that are new.

        They leave the heap until they are passed to `restore`.
        """
        entries, increment = self._entries, self._increment
        for variable, reward in rewards.items():
            priority, age, _ = entries.get(variable) or (0.0, next(self._ages), variable)
            entries[variable] = (priority - reward * increment, age, variable)
        self._not_in_heap.update(rewards)
        self._increment /= _DECAY
        if self._increment > _RESCALE:
            for priority, age, variable in entries.values():
                entries[variable] = (priority / _RESCALE, age, variable)
            self._increment /= _RESCALE
            self._rebuild()
        elif len(self._heap) > 4 * len(entries):
            self._rebuild()

    def restore(self, variables: Iterable[Variable]) -> None:
        """These variables are unassigned. Those that the order does not know are ignored."""
        heap, entries = self._heap, self._entries
        returning = self._not_in_heap.intersection(variables)
        self._not_in_heap -= returning
        for variable in returning:
            heappush(heap, entries[variable])

    def forget(self, variables: Iterable[Variable]) -> None:
        for variable in variables:
            self._entries.pop(variable, None)
            self._not_in_heap.discard(variable)
        self._rebuild()

    def pop(self, value: Any) -> Variable | None:
        """The most active variable for which `value[variable]` is None, if there is one."""
        heap, entries = self._heap, self._entries
        while heap:
            entry = heappop(heap)
            variable = entry[2]
            if entries[variable] is entry:
                self._not_in_heap.add(variable)
                if value[variable] is None:
                    return variable
        return None


def luby() -> Iterator[int]:
    """1, 1, 2, 1, 1, 2, 4, ...: the restart intervals of Luby, Sinclair and Zuckerman."""
    runs, length = 1, 1
    while True:
        yield length
        runs, length = (runs + 1, 1) if runs & -runs == length else (runs, 2 * length)
