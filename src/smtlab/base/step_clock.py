"""Limits on time and memory in a browser, where no thread or timer can interrupt Python.

Pyodide counts the interpreter's steps, which are its calls and its jumps back in loops. After every
50 it reads an *interrupt buffer*, to see whether a signal has come. Ours reports one each 20 ms,
and the signal's handler enforces the limits. So a loop is stopped, and runs at nearly full speed.
"""

from __future__ import annotations

import ctypes
import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from math import inf
from types import CodeType, FrameType
from typing import Any, TypeVar

from .browser import javascript
from .paths import KIT

T = TypeVar("T")
_BUFFER = """(signal) => ({
    due: 0,
    get 0() {
        const now = performance.now();
        if (now < this.due) return 0;
        this.due = now + 20;
        return signal;
    },
    set 0(_) {},
})"""
# A longer gap between two ticks is not the code's own: the computer slept, or waited for a file.
_LONGEST_GAP = 2
_SECONDS_BETWEEN_INSPECTIONS = 0.25
_KERNELS_OWN_BYTES = 256 * 2**20
_MONITOR = 4
# What a round of the loop in `slowness` takes on the machines for which the labs' limits are set.
_USUAL_ROUND, _ROUNDS = 85e-9, 30_000
_LEAST_SLOWNESS, _MOST_SLOWNESS = 3, 20


@dataclass
class _Limit:
    seconds_left: float
    error: type[BaseException]
    most_bytes: float
    charged_until: float
    strikes: int = 0


class _Allocation(ctypes.Structure):
    """The C library's `struct mallinfo`."""

    _fields_ = (
        ("before", ctypes.c_size_t * 7),
        ("in_use", ctypes.c_size_t),
        ("after", ctypes.c_size_t * 2),
    )


_limits: list[_Limit] = []
_inspected_at = 0.0
is_stop_pressed: Callable[[], bool] = bool
"""The page's kernel replaces this."""
_is_stop_held = False


@cache
def slowness() -> float:
    """How many times as long Python may take here as on an ordinary computer."""

    def timed() -> float:
        table: dict[int, int] = {}
        started = time.perf_counter()
        for number in range(_ROUNDS):
            table[number & 255] = table.get(number & 127, 0) + 1
        return time.perf_counter() - started

    ratio = min(timed() for _ in range(3)) / _ROUNDS / _USUAL_ROUND
    return min(max(ratio, _LEAST_SLOWNESS), _MOST_SLOWNESS)


def _uses_more_than(most_bytes: float) -> bool:
    api = ctypes.pythonapi
    api.sbrk.restype, api.mallinfo.restype = ctypes.c_size_t, _Allocation
    # The heap's end is quick to get, but never goes down. Counting what is in use is slow.
    return bool(api.sbrk(0) > most_bytes and api.mallinfo().in_use > most_bytes)


def _raise_at_every_line(error: type[BaseException] | None) -> None:
    """This ends a loop that catches the error, since its handler's lines raise it as well."""
    monitoring: Any = vars(sys)["monitoring"]

    def on_line(code: CodeType, line: int) -> None:
        if error and not code.co_filename.startswith((KIT, sys.prefix + "lib/", "<frozen")):
            raise error

    monitoring.register_callback(_MONITOR, monitoring.events.LINE, on_line)
    monitoring.set_events(_MONITOR, monitoring.events.LINE if error else 0)


def _tick(_: int, frame: FrameType | None) -> None:
    global _inspected_at
    if frame is None or frame.f_globals is globals():
        return  # A limit is just being set up or taken down.
    now = time.monotonic()
    for limit in _limits:
        limit.seconds_left -= min(now - limit.charged_until, _LONGEST_GAP)
        limit.charged_until = now
    for limit in _limits:
        if limit.seconds_left <= 0:
            limit.strikes += 1
            if limit.strikes == 2:
                _raise_at_every_line(limit.error)
            raise limit.error
    if now > _inspected_at + _SECONDS_BETWEEN_INSPECTIONS:
        _inspected_at = now
        if not _is_stop_held and is_stop_pressed():
            raise KeyboardInterrupt
        if _limits and _uses_more_than(min(limit.most_bytes for limit in _limits)):
            raise MemoryError


@cache
def start() -> None:
    import pyodide_js

    vars(sys)["monitoring"].use_tool_id(_MONITOR, "smtlab")
    signal.signal(signal.SIGALRM, _tick)
    pyodide_js.setInterruptBuffer(javascript(_BUFFER)(int(signal.SIGALRM)))


def within(
    seconds: float, function: Callable[[], T], error: type[BaseException], memory_mb: float = inf
) -> T:
    """`function()`, with `error` raised inside it, again and again, once its time is up."""
    start()
    limit = _Limit(seconds, error, memory_mb * 2**20 + _KERNELS_OWN_BYTES, time.monotonic())
    depth = len(_limits)
    try:
        _limits.append(limit)
        return function()
    finally:
        del _limits[depth:]
        if limit.strikes >= 2:
            _raise_at_every_line(None)


@contextmanager
def paused() -> Iterator[None]:
    """The limits that are in force get back the time that this takes."""
    left = [(limit, limit.seconds_left) for limit in _limits]
    try:
        for limit, _ in left:
            limit.seconds_left = inf
        yield
    finally:
        for limit, seconds in left:
            limit.seconds_left, limit.charged_until = seconds, time.monotonic()


def holding_stop(is_held: bool, function: Callable[[], T]) -> T:
    """`function()`. If Stop `is_held`, it takes effect only afterwards."""
    global _is_stop_held
    before = _is_stop_held
    try:
        _is_stop_held = is_held
        return function()
    finally:
        _is_stop_held = before
