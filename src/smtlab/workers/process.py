"""Asking a student's code, which runs in another process and may do anything at all."""

from __future__ import annotations

import json
import os
import time
from contextlib import suppress
from typing import Any, NamedTuple, Self

from ..logic.errors import PlainError
from . import wire
from .launch import IS_WORKER, Process, launch
from .meter import Meter
from .program import Program
from .rules import LONGEST_REPLY, Rules, WorkerFailure

_SECONDS_TO_START = 120
_LONGEST_TEXT = 4000
_TOLD_BY_WORKERS = ("", "exception", "time", "memory", "library", "todo")


class Outcome(NamedTuple):
    """What came of a request: a `value`, or else `trouble`.

    A worker reports `exception`, `time`, `memory`, `library` and `todo` itself. It is ended from
    outside for `hang`, `slow` (its budget is spent), `threads`, `disk`, `flood` and `crash`.
    """

    value: Any = None
    trouble: str = ""
    detail: str = ""
    frames: str = ""
    printed: str = ""
    extra: Any = None


def request(job: str, *arguments: object) -> bytes:
    """A call of a method of `child.Jobs`."""
    return json.dumps([job, wire.encode(arguments)]).encode()


class Worker:
    """A process that holds one program. It starts on demand, and again after it has died.

    All its lives together have `budget` seconds, times the rules' factor.
    """

    def __init__(self, program: Program, rules: Rules | None = None, budget: float = 60) -> None:
        self._program = program
        self.rules = rules or Rules()
        self.budget = budget * self.rules.time_factor
        self._left = self.budget
        self._running: tuple[Process, Meter] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        try:
            self.stop()
        except WorkerFailure:
            if failure is None:
                raise

    def stop(self) -> None:
        running, self._running = self._running, None
        if running is not None:
            self._left -= running[1].spent
            if running[0].end() and self.rules.confined:
                raise WorkerFailure("a worker was killed from outside. Is memory short?")

    def ask(self, job: str, *arguments: object, seconds: float) -> Outcome:
        """Run a job, with this much processor time."""
        return self.outcome(self.exchange(request(job, *arguments), seconds))

    def exchange(self, request: bytes, seconds: float) -> bytes | str:
        """The reply as it came, or the trouble that ended the process."""
        if self._left <= 0:
            return "slow"
        if self._running is None:
            self._start()
        # The worker stops itself. This is for code that sleeps, or that sits in one long C call.
        reply = self._line_for(b"%f %b\n" % (seconds, request), 1.5 * seconds + 0.1)
        if isinstance(reply, str):
            self.stop()
        return reply

    def outcome(self, reply: bytes | str) -> Outcome:
        if isinstance(reply, str):
            return Outcome(trouble=reply)
        with suppress(Exception):
            data = json.loads(reply)
            keys = ("trouble", "detail", "frames", "printed")
            texts = [str(data.get(key, ""))[:_LONGEST_TEXT] for key in keys]
            value, extra = wire.decode(data.get("value")), wire.decode(data.get("extra"))
            if texts[0] in _TOLD_BY_WORKERS:
                return Outcome(value, texts[0], texts[1], texts[2], texts[3], extra)
        self.stop()
        return Outcome(trouble="crash")

    def _start(self) -> None:
        if IS_WORKER in os.environ:
            raise PlainError("an exercise cannot run checks itself: move that call out of it")
        process = launch(self.rules)
        self._running = process, Meter(process, self.rules)
        setup = [self._program, self.rules, process.scratch or os.getcwd(), self.budget]
        reply = self._line_for(json.dumps(setup).encode() + b"\n", _SECONDS_TO_START)
        if reply != b"ready\n":
            self.stop()
            reason = reply.decode(errors="replace") if isinstance(reply, bytes) else "it ended"
            raise WorkerFailure(f"smtlab could not start its worker: {reason.strip()}")

    def _line_for(self, message: bytes, seconds: float) -> bytes | str:
        assert self._running
        process, meter = self._running
        process.send(message)
        reply, first_reading = bytearray(), None
        backstop = time.monotonic() + 30 * seconds + 120
        while True:
            part = process.receive(max(meter.until_due(), 0))
            if part == b"":
                return "crash"
            reply += part or b""
            if len(reply) > LONGEST_REPLY:
                return "flood"
            if meter.until_due() <= 0:
                if trouble := meter.read(is_waiting=part is None):
                    return trouble
                first_reading = meter.spent if first_reading is None else first_reading
                if meter.spent > self._left:
                    return "slow"
                if meter.spent - first_reading > seconds:
                    return "hang"
                if time.monotonic() > backstop:
                    raise WorkerFailure("a worker got almost no processor time for minutes")
            if reply.endswith(b"\n"):
                return bytes(reply)
