"""Time limits that also stop code which never looks at a clock, such as an endless loop."""

from __future__ import annotations

import _thread
import sys
import time
from collections.abc import Callable
from typing import TypeVar

from . import interruptible
from .browser import IN_BROWSER

T = TypeVar("T")
_POLL = 0.02


class OutOfTime(BaseException):
    """Not an `Exception`, so that a student's `except Exception` does not swallow it."""


class _Quiet:
    """Keeps Python from printing an `OutOfTime` raised in a finaliser. The watchdog repeats it."""

    def __init__(self) -> None:
        self._report = sys.unraisablehook

    def __call__(self, lost: sys.UnraisableHookArgs) -> None:
        if lost.exc_type is not OutOfTime:
            self._report(lost)


def within(seconds: float | None, function: Callable[[], T], cpu: bool = False) -> T:
    """`function()`, with `OutOfTime` raised inside it after that much wall-clock or CPU time.

    A watchdog thread raises it. Unlike a signal, that works in any thread and on Windows.
    """
    if seconds is None:
        return function()
    if not isinstance(sys.unraisablehook, _Quiet):
        sys.unraisablehook = _Quiet()
    if IN_BROWSER:
        from . import step_clock

        # A limit on processor time is one on work, so a slower Python gets longer.
        return step_clock.within(
            seconds * (step_clock.slowness() if cpu else 1), function, OutOfTime
        )
    import ctypes

    clock = time.process_time if cpu else time.monotonic
    deadline = clock() + seconds
    worker = ctypes.c_ulong(_thread.get_ident())
    throw, error = ctypes.pythonapi.PyThreadState_SetAsyncExc, ctypes.py_object(OutOfTime)
    finished = False
    # A bare lock and thread. Those of `threading` are written in Python, so an outer limit could
    # interrupt them halfway, with a lock held.
    asleep = _thread.allocate_lock()
    asleep.acquire()

    def watch() -> None:
        while not asleep.acquire(timeout=min(max(deadline - clock(), _POLL), 60)):
            # It throws again and again, in case the first one is swallowed.
            if clock() >= deadline and not finished:
                throw(worker, error)

    outer = interruptible.deadline.get()
    try:
        interruptible.deadline.set(time.monotonic() + seconds)
        _thread.start_new_thread(watch, ())
        return function()
    finally:
        finished = True
        asleep.release()
        interruptible.deadline.set(outer)
