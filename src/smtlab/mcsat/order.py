"""Which variable to decide next, Boolean or not."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from heapq import heapify, heappop, heappush
from itertools import count
from typing import Any

from .atoms import Variable

_DECAY = 0.95
_RESCALE = 1e100


class Order:
    """Variables by their part in recent conflicts. The floats here only steer the search.

    An entry is `[-activity, rank, variable, is queued]`. The heap holds copies of the first three,
    and a copy with an outdated activity is skipped.
    """

    def __init__(self, variables: Iterable[Variable]) -> None:
        self._ranks = count()
        self._entries: dict[Variable, list[Any]] = {
            variable: [0.0, next(self._ranks), variable, True] for variable in variables
        }
        self._increment = 1.0
        self._rebuild()

    def _rebuild(self) -> None:
        self._heap = [tuple(entry[:3]) for entry in self._entries.values() if entry[3]]
        heapify(self._heap)

    def bump(self, amounts: Mapping[Variable, float], value: Mapping[Variable, Any]) -> None:
        """Reward the variables of one conflict. A lemma's atom joins the order this way."""
        increment, entries = self._increment, self._entries
        for variable, amount in amounts.items():
            entry = entries.get(variable)
            if entry is None:
                entry = entries[variable] = [0.0, next(self._ranks), variable, False]
            entry[0] -= amount * increment
            entry[3] = value[variable] is None
            if entry[3]:
                heappush(self._heap, (entry[0], entry[1], variable))
        self._increment /= _DECAY
        if self._increment > _RESCALE:
            for entry in self._entries.values():
                entry[0] /= _RESCALE
            self._increment /= _RESCALE
            self._rebuild()
        elif len(self._heap) > 4 * len(self._entries):
            self._rebuild()

    def forget(self, variables: Iterable[Variable]) -> None:
        for variable in variables:
            self._entries.pop(variable, None)
        self._rebuild()

    def restore(self, variables: Iterable[Variable]) -> None:
        """These have been unassigned."""
        heap = self._heap
        for entry in map(self._entries.get, variables):
            if entry and not entry[3]:
                entry[3] = True
                heappush(heap, (entry[0], entry[1], entry[2]))

    def pop(self, value: Mapping[Variable, Any]) -> Variable | None:
        """The most active unassigned variable, if there is one."""
        heap, entries = self._heap, self._entries
        while heap:
            activity, _, variable = heappop(heap)
            entry = entries[variable]
            if activity == entry[0]:
                entry[3] = False
                if value[variable] is None:
                    return variable  # type: ignore[no-any-return]
        return None
