"""Takes a network or an e-graph through a sequence of steps, and counts an exercise's work."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from typing import Any

from ..structures.egraph import Egraph
from ..structures.network import Network
from . import codec

State = Network | Egraph
_READ_IT_ALL = {
    dict: ("__iter__", "copy", "items", "values", "keys"),
    list: ("__iter__", "copy", "__add__", "__contains__", "remove", "index"),
}


class _Meter:
    """One unit for each line that runs, and for each entry of a table that is read as a whole."""

    def __init__(self) -> None:
        self.work = 0

    def __call__(self, frame: object, event: str, argument: object) -> _Meter:
        self.work += event == "line"
        return self

    def run(self, function: Callable[..., Any], arguments: list[Any]) -> tuple[Any, int]:
        sys.settrace(self)
        try:
            return function(*arguments), self.work
        finally:
            sys.settrace(None)

    def watching(self, table: Any, stack: bool = False) -> Any:
        """Copying or searching a table is a single line, however large the table is.

        A dict that serves as a `stack` may be read from its end for free.
        """
        kind: Any = list if isinstance(table, list) else dict

        def whole(name: str) -> Callable[..., Any]:
            def read(own: Any, *arguments: Any) -> Any:
                if stack and name in ("items", "values", "keys"):
                    return _View(self, getattr(kind, name)(own))
                self.work += len(own)
                return getattr(kind, name)(own, *arguments)

            return read

        def part(own: Any, index: Any) -> Any:
            found = kind.__getitem__(own, index)
            self.work += len(found) - 3 if type(index) is slice else -3  # Less these three lines.
            return found

        if kind is dict:
            table = {k: self.watching(v) if _is_long(v) else v for k, v in table.items()}
        methods = {name: whole(name) for name in _READ_IT_ALL[kind]}
        return type(
            kind.__name__, (kind,), methods | {"__getitem__": part} if kind is list else methods
        )(table)


class _View:
    def __init__(self, meter: _Meter, view: Any) -> None:
        self._meter, self._view = meter, view

    def __iter__(self) -> Any:
        self._meter.work += len(self._view)
        return iter(self._view)

    def __reversed__(self) -> Any:
        return reversed(self._view)

    def __contains__(self, item: object) -> bool:
        return item in self._view

    def __len__(self) -> int:
        return len(self._view)


def _is_long(value: object) -> bool:
    return type(value) is list and len(value) > 100


def _counted(function: Callable[..., Any], state: State, arguments: list[Any]) -> tuple[Any, int]:
    meter = _Meter()
    for name in state.__slots__:
        setattr(state, name, meter.watching(getattr(state, name)))
    return meter.run(function, [state, *arguments])


def observe(function: Callable[..., Any], arguments: list[Any], counts: bool) -> Any:
    """The result of one call, the arguments as it leaves them, and its work if that `counts`."""
    if not counts:
        return function(*arguments), arguments, 0
    meter = _Meter()
    arguments = [meter.watching(a, stack=True) if type(a) is dict else a for a in arguments]
    result, work = meter.run(function, arguments)
    return result, arguments, work


def _copy(state: State) -> Any:
    return codec.decode(codec.encode(state))


def drive(
    function: Callable[..., Any], state: State, steps: list[Any], counts: bool
) -> Iterator[tuple[Any, State, int]]:
    """For each `call` or `assert`: the result, the state after it, and the work if it `counts`.

    `add` adds an edge. `assert` calls, and adds the edge if the result is None. `pop` returns to
    the state of the last `push`, but keeps a potential.
    """
    saved: list[Any] = []
    for kind, *arguments in steps:
        if kind == "push":
            saved.append(_copy(state))
        elif kind == "pop":
            state, left = saved.pop(), state
            if isinstance(state, Network) and isinstance(left, Network):
                state.potential = left.potential
        result = None
        if kind in ("call", "assert"):
            if counts:
                result, work = _counted(function, state, arguments)
            else:
                result, work = function(state, *arguments), 0
            # The result may be a part of the state, which later steps change.
            yield codec.decode(codec.encode(result)), _copy(state), work
        if kind in ("add", "assert") and result is None and isinstance(state, Network):
            state.add(*arguments)
