"""Calls a `Server` directly, under the limits of `step_clock`. It confines nothing."""

from __future__ import annotations

import builtins
import shutil
import sys
import tempfile
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, TypeVar

import smtlab

from ...base import interrupts, step_clock
from ...base.errors import PlainError
from ...base.paths import kit_folder
from ...base.time_limits import OutOfTime, within
from .. import libraries, stand_ins
from ..program import PACKAGE_PREFIX, Package, Program
from ..rules import LONGEST_REPLY, Rules, WorkerFailure
from ..serving import Server
from ..transport import TimedRequest
from .surroundings import Surroundings

T = TypeVar("T")


def _limit_statement(seconds: float, work: Callable[[], Any]) -> None:
    with step_clock.paused():
        within(seconds, work, cpu=True)


def _busy_wait(seconds: float) -> None:
    """Unlike `time.sleep`, it takes steps, so that a limit can end it."""
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        pass


class InProcessConnection:
    """A `transport.Connection`. The class itself is the `Transport`."""

    _is_answering = False

    def __init__(self, program: Program, rules: Rules, budget: float) -> None:
        if rules.confined:
            raise WorkerFailure("code cannot be confined in a browser, so it is not graded there")
        if InProcessConnection._is_answering:
            raise PlainError("an exercise cannot run checks itself: move that call out of it")
        self._memory_mb, self._spent = rules.memory_mb, 0.0
        self._requests: deque[TimedRequest] = deque()
        self._stop: KeyboardInterrupt | None = None
        self._folder = tempfile.mkdtemp(prefix="smtlab-check-")
        self._surroundings = Surroundings(program, self._folder)
        self._in_surroundings(lambda: self._set_up(program, rules))

    def _in_surroundings(self, work: Callable[[], T]) -> T:
        """Stop is held back, since it could leave them half put in place or half taken away."""

        def run() -> T:
            with self._surroundings.entered():
                return work()

        return step_clock.holding_stop(True, run)

    def _set_up(self, program: Program, rules: Rules) -> None:
        program, given = program.unpacked(self._folder), kit_folder("skeleton")
        self._package = Package(program, given, rules.time_factor, _limit_statement)
        self._server = Server(self._package, self._limit_job)
        self._replace_what_a_worker_lacks()

    def _replace_what_a_worker_lacks(self) -> None:
        replace = self._surroundings.replace
        for name, value in stand_ins.for_the_facade(self._package).items():
            replace(smtlab, name, value)
        replace(builtins, "input", stand_ins.no_keyboard)
        replace(sys, "breakpointhook", stand_ins.no_keyboard)
        replace(time, "sleep", _busy_wait)
        libraries.watch_beside_judges(replace, self._is_students)

    def _is_students(self, namespace: dict[str, Any]) -> bool:
        name, file = str(namespace.get("__name__")), str(namespace.get("__file__"))
        return name.startswith(PACKAGE_PREFIX) or file.startswith(self._folder)

    def _limit_job(self, seconds: float, work: Callable[[], Any]) -> Any:
        try:
            allowed = seconds * step_clock.slowness()
            limited = partial(step_clock.within, allowed, work, OutOfTime, self._memory_mb)
            return step_clock.holding_stop(False, limited)
        except KeyboardInterrupt as stop:
            # The server would report it as an exception of the student's code.
            interrupts.note_place(stop, self._package.frames(stop.__traceback__))
            self._stop = stop
            raise

    def send(self, requests: Sequence[TimedRequest]) -> None:
        self._requests.extend(requests)

    def receive(self, seconds: float, budget: float) -> bytes | str:
        started = time.monotonic()
        try:
            InProcessConnection._is_answering = True
            reply = self._in_surroundings(lambda: self._server.answer(*self._requests.popleft()))
        except Exception:  # A process would have ended.
            return "crash"
        finally:
            InProcessConnection._is_answering = False
            self._spent += (time.monotonic() - started) / step_clock.slowness()
        if self._stop:
            raise self._stop
        if self._spent > budget:
            return "slow"
        return "flood" if len(reply) >= LONGEST_REPLY else reply

    def seconds_spent(self, exact: bool = False) -> float:
        return self._spent

    def interrupt(self, unanswered: int) -> Iterator[bytes]:
        """No job runs while the caller does."""
        return iter(())

    def close(self) -> None:
        self._package.unload()
        shutil.rmtree(self._folder, ignore_errors=True)
