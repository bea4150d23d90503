"""The asking end of a worker's process: one request or reply per line, watched from outside."""

from __future__ import annotations

import json
import os
import shutil
import signal
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress

from ...base.errors import PlainError
from ..program import Program
from ..rules import LONGEST_REPLY, Rules, WorkerFailure
from ..transport import TimedRequest
from .launch import IS_WORKER, launch
from .meter import Meter

_SECONDS_TO_START, _SECONDS_TO_INTERRUPT = 120, 1


class _FailedStart(WorkerFailure):
    def __init__(self, reason: str) -> None:
        super().__init__(f"smtlab could not start its worker: {reason}")


class _EndedAtStart(_FailedStart):
    """The process has gone without a word."""


class ProcessConnection:
    """A `transport.Connection` to a new process. The class itself is the `Transport`."""

    def __init__(self, program: Program, rules: Rules, budget: float) -> None:
        if IS_WORKER in os.environ:
            raise PlainError("an exercise cannot run checks itself: move that call out of it")
        self._is_confined = rules.confined
        self._received = bytearray()
        try:
            self._start(program, rules, budget)
        except _EndedAtStart:
            # A system may fail to make a process now and then. None of the student's code has run.
            self._start(program, rules, budget)

    def _start(self, program: Program, rules: Rules, budget: float) -> None:
        self._temporary_folder = ""
        self._process = launch(rules)
        try:
            setup = [program, rules, self._working_folder(program), budget]
            self._process.send(json.dumps(setup).encode() + b"\n")
            self._meter = Meter(self._pid_when_ready(), self._process.scratch, rules)
        except BaseException:
            self.close()
            raise

    def _pid_when_ready(self) -> int:
        """Wait for the start. It runs none of the student's code, so only the clock limits it."""
        deadline, said = time.monotonic() + _SECONDS_TO_START, b""
        while not said.endswith(b"\n"):
            if (left := deadline - time.monotonic()) <= 0:
                raise _FailedStart(
                    f"it was not ready after {_SECONDS_TO_START} s. Is the machine very busy?"
                )
            # In short waits, since Ctrl-C cannot end one on Windows.
            if (part := self._process.receive(min(left, 0.1))) == b"":
                raise _EndedAtStart("it ended")
            said += part or b""
        word, _, pid = said.partition(b" ")
        if word != b"ready":
            raise _FailedStart(said.decode(errors="replace").strip())
        # On Windows, a virtual environment's python.exe only starts the real one.
        return int(pid) if sys.platform == "win32" else self._process.pid

    def _working_folder(self, program: Program) -> str:
        """A program without a root sees only its own modules, whether it is confined or not."""
        if self._process.scratch:
            return self._process.scratch
        if program.root is not None:
            return os.getcwd()
        try:
            self._temporary_folder = os.path.realpath(tempfile.mkdtemp(prefix="smtlab-check-"))
        except OSError as error:
            raise WorkerFailure(f"smtlab could not make a temporary folder: {error}") from None
        return self._temporary_folder

    def send(self, requests: Sequence[TimedRequest]) -> None:
        self._process.send(b"".join(b"%f %b\n" % (seconds, text) for text, seconds in requests))

    def receive(self, seconds: float, budget: float) -> bytes | str:
        meter, received, first_reading = self._meter, self._received, None
        give_up_at = time.monotonic() + 30 * seconds + 120
        while (end := received.find(b"\n", 0, LONGEST_REPLY)) < 0:
            if len(received) >= LONGEST_REPLY:
                return "flood"
            asked_at = time.monotonic()
            part = self._process.receive(max(meter.until_due(), 0))
            meter.add_wait(time.monotonic() - asked_at)
            if part == b"":
                return "crash"
            received += part or b""
            if meter.until_due() <= 0:
                if trouble := meter.read(is_waiting=part is None):
                    return trouble
                first_reading = meter.spent if first_reading is None else first_reading
                if meter.spent > budget:
                    return "slow"
                if meter.spent - first_reading > seconds:
                    return "hang"
                if time.monotonic() > give_up_at:
                    raise WorkerFailure("a worker got almost no processor time for minutes")
        line = bytes(received[:end])
        del received[: end + 1]
        return line

    def seconds_spent(self, exact: bool = False) -> float:
        if exact:
            self._meter.read(is_waiting=False)
        return self._meter.spent

    def interrupt(self, unanswered: int) -> Iterator[bytes]:
        """It sends the signal of the process's own timer, which Windows does not have."""
        if sys.platform == "win32":
            return
        deadline = time.monotonic() + _SECONDS_TO_INTERRUPT
        with suppress(OSError):
            while unanswered > 0 and time.monotonic() < deadline:
                os.kill(self._process.pid, signal.SIGPROF)
                if (part := self._process.receive(0.05)) == b"":
                    return
                *replies, self._received = (self._received + (part or b"")).split(b"\n")
                unanswered -= len(replies)
                yield from map(bytes, replies)

    def close(self) -> None:
        try:
            was_killed = self._process.end()
        finally:
            if self._temporary_folder:
                shutil.rmtree(self._temporary_folder, ignore_errors=True)
        if was_killed and self._is_confined:
            raise WorkerFailure("a worker was killed from outside. Is memory short?")
