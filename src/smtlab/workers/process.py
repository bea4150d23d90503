"""Asking a student's code, which runs in another process and may do anything at all."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import threading
from contextlib import suppress
from typing import Any, NamedTuple, Self

from ..logic.errors import PlainError
from . import wire
from .program import Program

_LONGEST_REPLY = 64 * 2**20
_SECONDS_TO_START = 120
_IS_WORKER = "SMTLAB_WORKER"


class Outcome(NamedTuple):
    """What came of a request: a `value`, or else `trouble`.

    That is one of `exception`, `time`, `hang` (it had to be killed), `memory`, `library`, `todo`
    and `crash`.
    """

    value: Any = None
    trouble: str = ""
    detail: str = ""
    frames: str = ""
    printed: str = ""
    extra: Any = None


class Worker:
    """A process that holds one program. It starts on demand, and again after it has died."""

    def __init__(self, program: Program) -> None:
        self._program = program
        self._process: subprocess.Popen[bytes] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def stop(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            process.kill()
            with suppress(OSError), process:
                pass

    def ask(self, job: str, *arguments: object, seconds: float) -> Outcome:
        """Run a method of `child.Jobs`, with this much processor time."""
        if self._process is None:
            self._start()
        request = {"job": job, "arguments": wire.encode(arguments), "seconds": seconds}
        # The worker stops itself. This is for code that sleeps, or that sits in one long C call.
        line, expired = self._exchange(request, 4 * seconds + 4)
        try:
            reply = json.loads(line)
            texts = [str(reply.get(key, "")) for key in ("trouble", "detail", "frames", "printed")]
            value, extra = wire.decode(reply.get("value")), wire.decode(reply["extra"])
            return Outcome(value, texts[0], texts[1], texts[2], texts[3], extra)
        except Exception:
            self.stop()
            too_long = len(line) >= _LONGEST_REPLY
            return Outcome(trouble="hang" if expired else "memory" if too_long else "crash")

    def _start(self) -> None:
        if _IS_WORKER in os.environ:
            raise PlainError("an exercise cannot run checks itself: move that call out of it")
        settings = {"PYTHONHASHSEED": "0", "MPLBACKEND": "agg", "OPENBLAS_NUM_THREADS": "1"}
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "smtlab.workers.child"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | settings | {_IS_WORKER: "1"},
            start_new_session=True,
        )
        if not self._exchange(self._program, _SECONDS_TO_START)[0]:
            self.stop()
            raise PlainError(f"smtlab could not start its worker with {sys.executable}")

    def _exchange(self, message: object, seconds: float) -> tuple[bytes, bool]:
        """The reply, which is empty if there was none, and whether time ran out."""
        process = self._process
        assert process and process.stdin and process.stdout
        expired = threading.Event()

        def expire() -> None:
            expired.set()
            process.kill()

        timer = threading.Timer(seconds, expire)
        timer.start()
        try:
            process.stdin.write(json.dumps(message).encode() + b"\n")
            process.stdin.flush()
            return process.stdout.readline(_LONGEST_REPLY), expired.is_set()
        except OSError:
            return b"", expired.is_set()
        finally:
            timer.cancel()
