"""Counts the steps of one call. Unlike its time, their number is the same on any machine."""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import Any

_READS_WHOLE_TABLE = {
    dict: ("__iter__", "copy", "items", "values", "keys"),
    list: ("__iter__", "copy", "__add__", "__contains__", "remove", "index"),
}


class StepCounter:
    """One step for each line that runs, and for each entry of a table that is read as a whole."""

    def __init__(self) -> None:
        self.steps = 0

    def __call__(self, frame: object, event: str, argument: object) -> StepCounter:
        if event == "line":
            self.steps += 1
        return self

    def run(self, function: Callable[..., Any], arguments: list[Any]) -> tuple[Any, int]:
        sys.settrace(self)
        try:
            return function(*arguments), self.steps
        finally:
            sys.settrace(None)

    def watching(self, table: Any, stack: bool = False) -> Any:
        """A copy of the list or dict that charges for each entry when it is copied or searched.

        A dict that serves as a `stack` may be read from its end for free.
        """
        kind: Any = list if isinstance(table, list) else dict

        def whole(name: str) -> Callable[..., Any]:
            def read(own: Any, *arguments: Any) -> Any:
                if stack and name in ("items", "values", "keys"):
                    return _View(self, getattr(kind, name)(own))
                self.steps += len(own)
                return getattr(kind, name)(own, *arguments)

            return read

        # The three lines of this function are traced too, so it takes them off the count.
        def part(own: Any, index: Any) -> Any:
            found = kind.__getitem__(own, index)
            self.steps += len(found) - 3 if type(index) is slice else -3
            return found

        if kind is dict:
            table = {k: self.watching(v) if _is_long(v) else v for k, v in table.items()}
        methods = {name: whole(name) for name in _READS_WHOLE_TABLE[kind]}
        return type(
            kind.__name__, (kind,), methods | {"__getitem__": part} if kind is list else methods
        )(table)


class _View:
    """A dict's keys, values or items, which are free to read in reverse."""

    def __init__(self, counter: StepCounter, view: Any) -> None:
        self._counter, self._view = counter, view

    def __iter__(self) -> Any:
        self._counter.steps += len(self._view)
        return iter(self._view)

    def __reversed__(self) -> Any:
        return reversed(self._view)

    def __contains__(self, item: object) -> bool:
        return item in self._view

    def __len__(self) -> int:
        return len(self._view)


def _is_long(value: object) -> bool:
    return type(value) is list and len(value) > 100


def counted_on_state(
    function: Callable[..., Any], state: Any, arguments: list[Any]
) -> tuple[Any, int]:
    """The result of the call and its steps. Each slot of `state` must be a list or a dict."""
    counter = StepCounter()
    for name in state.__slots__:
        setattr(state, name, counter.watching(getattr(state, name)))
    return counter.run(function, [state, *arguments])
