"""Asking a student's code, which runs in another process and may do anything at all."""

from __future__ import annotations

import json
import os
import shutil
import signal
import sys
import tempfile
import time
from collections.abc import Generator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple, Self

from ..base import interrupts
from ..base.errors import PlainError
from . import codec
from .launch import IS_WORKER, Process, launch
from .meter import Meter
from .namespace import MOST_SLOW_STATEMENTS, SECONDS_PER_STATEMENT
from .program import Program
from .rules import LONGEST_REPLY, Rules, WorkerFailure

_SECONDS_TO_START, _SECONDS_TO_TELL = 120, 1
_LONGEST_TEXT = 4000
_BATCH = 64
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
    return json.dumps([job, codec.encode(arguments)]).encode()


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
        self._received = bytearray()
        self._folder = ""
        chunks = (
            chunk for definition in program.definitions.values() for chunk in definition.chunks
        )
        # An exercise is loaded at its first call, and the time for that is not the call's.
        slowest = (MOST_SLOW_STATEMENTS + 1) * SECONDS_PER_STATEMENT * self.rules.time_factor
        self._seconds_to_load = slowest if any(chunk.may_be_slow for chunk in chunks) else 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        try:
            self.stop()
        except WorkerFailure:
            if failure is None:
                raise
        finally:
            if self._folder:
                shutil.rmtree(self._folder, ignore_errors=True)
                self._folder = ""

    def stop(self) -> None:
        running, self._running = self._running, None
        if running is not None:
            self._left -= running[1].spent
            if running[0].end() and self.rules.confined:
                raise WorkerFailure("a worker was killed from outside. Is memory short?")

    def ask(self, job: str, *arguments: object, seconds: float) -> Outcome:
        """Run a job, with this much processor time."""
        [reply] = self.exchange([(request(job, *arguments), seconds)])
        return self.outcome(reply)

    def exchange(
        self, requests: Sequence[tuple[bytes, float]]
    ) -> Generator[bytes | str, None, None]:
        """Each reply as it came, up to the trouble that ended the process. Close it when done.

        Requests go in batches, since waking the other process takes longer than most calls.
        """
        sent = answered = 0
        try:
            for _, seconds in requests:
                if self._left <= 0:
                    yield "slow"
                    return
                if self._running is None:
                    self._start()
                    sent = answered
                if sent == answered:
                    assert self._running
                    batch = requests[sent : sent + _BATCH]
                    self._running[0].send(b"".join(b"%f %b\n" % (s, text) for text, s in batch))
                    sent += len(batch)
                # The worker stops itself. This is for code that sleeps, or is in one long C call.
                try:
                    reply = self._line(1.5 * seconds + 0.1 + self._seconds_to_load)
                except KeyboardInterrupt as stop:
                    interrupts.note_place(stop, self._present_frames(sent - answered))
                    raise
                if isinstance(reply, str):
                    self.stop()
                    yield reply
                    return
                answered += 1
                yield reply
        finally:
            if answered < sent:
                self.stop()

    def _present_frames(self, unanswered: int) -> str:
        """Where the student's code is. The worker tells, if its call's time is ended early."""
        if sys.platform == "win32" or self._running is None:
            return ""
        process, received = self._running[0], self._received
        deadline = time.monotonic() + _SECONDS_TO_TELL
        with suppress(OSError):
            while received.count(b"\n") < unanswered and time.monotonic() < deadline:
                os.kill(process.pid, signal.SIGPROF)
                if (part := process.receive(0.05)) == b"":
                    break
                received += part or b""
                for reply in bytes(received).split(b"\n")[:-1]:
                    if b'"frames"' in reply and (frames := self.outcome(reply).frames):
                        return frames
        return ""

    def _working_folder(self, process: Process) -> str:
        """A program that travels has no file but its own modules, whether it is confined or not."""
        if process.scratch or self._program.root is not None:
            return process.scratch or os.getcwd()
        try:
            self._folder = self._folder or os.path.realpath(
                tempfile.mkdtemp(prefix="smtlab-check-")
            )
        except OSError as error:
            raise WorkerFailure(f"smtlab could not make a temporary folder: {error}") from None
        return self._folder

    def outcome(self, reply: bytes | str) -> Outcome:
        if isinstance(reply, str):
            return Outcome(trouble=reply)
        with suppress(Exception):
            data = json.loads(reply)
            keys = ("trouble", "detail", "frames", "printed")
            texts = [str(data.get(key, ""))[:_LONGEST_TEXT] for key in keys]
            value, extra = codec.decode(data.get("value")), codec.decode(data.get("extra"))
            if texts[0] in _TOLD_BY_WORKERS:
                return Outcome(value, texts[0], texts[1], texts[2], texts[3], extra)
        self.stop()
        return Outcome(trouble="crash")

    def _start(self) -> None:
        if IS_WORKER in os.environ:
            raise PlainError("an exercise cannot run checks itself: move that call out of it")
        process = launch(self.rules)
        self._running, self._received = (process, Meter(process, self.rules)), bytearray()
        setup = [self._program, self.rules, self._working_folder(process), self.budget]
        process.send(json.dumps(setup).encode() + b"\n")
        if (reply := self._line(_SECONDS_TO_START)) != b"ready":
            self.stop()
            reason = reply.decode(errors="replace") if isinstance(reply, bytes) else "it ended"
            raise WorkerFailure(f"smtlab could not start its worker: {reason.strip()}")

    def _line(self, seconds: float) -> bytes | str:
        assert self._running
        process, meter = self._running
        received, first_reading = self._received, None
        backstop = time.monotonic() + 30 * seconds + 120
        while (end := received.find(b"\n", 0, LONGEST_REPLY)) < 0:
            if len(received) >= LONGEST_REPLY:
                return "flood"
            part = process.receive(max(meter.until_due(), 0))
            if part == b"":
                return "crash"
            received += part or b""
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
        line = bytes(received[:end])
        del received[: end + 1]
        return line
