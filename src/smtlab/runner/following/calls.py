"""A record of the first calls of a student's code, line by line, for an oral check."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from inspect import CO_GENERATOR
from types import FrameType
from typing import Any

from ..program import Package
from .lines import parts_of, tracing

_MOST_CALLS, _MOST_EVENTS = 8, 200
_LONGEST_TEXT, _MOST_ITEMS = 320, 24
# An address, or a `repr` that leaves something out.
_INCOMPLETE = re.compile(r" at 0x|\.\.\.|…|^<")


def _written(value: Any) -> str:
    """In full, and the same in every run. It is empty for what nobody could work with by hand."""
    try:
        if isinstance(value, (list, tuple, dict, set, frozenset)) and len(value) > _MOST_ITEMS:
            return ""
        if isinstance(value, (set, frozenset)) and value:
            text = "{" + ", ".join(sorted(map(repr, value))) + "}"
        else:
            text = repr(value)
    except Exception:
        return ""
    text = re.sub(r"mpq\((-?\d+),(\d+)\)", lambda m: f"{m[1]}/{m[2]}".removesuffix("/1"), text)
    return "" if len(text) > _LONGEST_TEXT or _INCOMPLETE.search(text) else text


def _variables(frame: FrameType) -> dict[str, str]:
    """Without the private attributes of given structures, which a student need not know."""
    parts = (part for item in frame.f_locals.items() for part in parts_of(*item))
    return {n: _written(part) for n, part in parts if "._" not in n or n.startswith("self.")}


class _Call:
    """Follows one call, but not those that it makes. Each event has the variables before it."""

    def __init__(self, frame: FrameType, calls: list[Any]) -> None:
        self._calls, self._arguments = calls, _variables(frame)
        self._events: list[tuple[int, dict[str, str]]] = []
        self._is_raising = False
        self.has_ended = False

    def __call__(self, frame: FrameType, event: str, result: object) -> _Call:
        self.has_ended = event == "return"
        if len(self._events) < _MOST_EVENTS and event in ("line", "return"):
            self._events.append((frame.f_lineno, _variables(frame)))
            if self.has_ended and not self._is_raising:
                code = frame.f_code
                heading = code.co_name, code.co_filename
                self._calls.append((*heading, self._arguments, self._events, _written(result)))
        self._is_raising = event == "exception"
        return self


@contextmanager
def recording_calls(package: Package, name: str, calls: list[Any]) -> Iterator[None]:
    """Record the short calls of this function, or of this class's methods, that come from outside.

    Each has its name, its cell or file, its arguments, its events, and its result.
    """
    started: list[_Call] = []

    def on_call(frame: FrameType, *_: object) -> _Call | None:
        code = frame.f_code
        if len(started) == _MOST_CALLS or (started and not started[-1].has_ended):
            return None
        is_generator = code.co_flags & CO_GENERATOR
        if code.co_qualname not in (name, f"{name}.{code.co_name}") or is_generator:
            return None
        if package.place(code.co_filename, frame.f_lineno) is None:
            return None
        started.append(_Call(frame, calls))
        return started[-1]

    with tracing(on_call):
        yield
