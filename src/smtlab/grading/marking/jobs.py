"""The jobs that run here or on a cluster. Each thread that runs them has an examiner of its own."""

from __future__ import annotations

import atexit
import json
import os
import socket
import subprocess
import sys
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

import msgspec

from ...base.errors import PlainError
from ...bench.results import Run
from ..marks import Mark, attention
from .exam import Exam
from .leaderboard_run import FAILED, LeaderboardTask
from .oral.questions import OralTask, Section

_running: set[subprocess.Popen[bytes]] = set()
_halted = threading.Event()


@atexit.register
def halt() -> None:
    """End every examiner of this process, and wait until their workers have gone too."""
    import psutil

    _halted.set()
    helpers = []
    for process in list(_running):
        with suppress(psutil.Error):
            helpers += psutil.Process(process.pid).children()
        process.kill()
        process.wait()
    _running.clear()
    for helper in helpers:
        # An orphan that nobody reaps stays a zombie, so a zombie counts as ended.
        for _ in range(500):
            with suppress(psutil.Error):
                if helper.status() != psutil.STATUS_ZOMBIE:
                    threading.Event().wait(0.01)
                    continue
            break


def resume() -> None:
    _halted.clear()


class _Examiner(threading.local):
    process: subprocess.Popen[bytes] | None = None
    exam: Exam | None = None

    def ask(
        self,
        exam: Exam,
        files: object,
        columns: Sequence[str],
        task: tuple[str, object] | None = None,
    ) -> Iterator[Any]:
        """Send a request, and yield the examiner's replies until it dies.

        A `task` takes the place of the columns. It starts with its kind.
        """
        if _halted.is_set():
            raise PlainError("grading was stopped")
        if self.process is None or self.process.poll() is not None:
            self.dismiss()
            variables = {"PYTHONHASHSEED": "0", "OPENBLAS_NUM_THREADS": "1", "MPLBACKEND": "agg"}
            self.process = subprocess.Popen(
                [sys.executable, "-P", "-m", f"{__package__}.examiner"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env=os.environ | variables,
                start_new_session=True,
            )
            _running.add(self.process)
        assert self.process.stdin and self.process.stdout
        message, self.exam = [None if exam == self.exam else exam, files, columns, task], exam
        with suppress(OSError, ValueError):
            self.process.stdin.write(json.dumps(message).encode() + b"\n")
            self.process.stdin.flush()
            while True:
                yield json.loads(self.process.stdout.readline())
        self.dismiss()

    def dismiss(self) -> None:
        if self.process is not None:
            _running.discard(self.process)
            # Leaving the block closes its pipes, and waits for it.
            with suppress(OSError), self.process:
                self.process.kill()
        self.process = self.exam = None


_examiner = _Examiner()


def probe_confinement(exam: Exam) -> list[str]:
    """What a student's code could still do on this machine, as keys of `FORBIDDEN_ACTIONS`."""
    reply = next(_examiner.ask(exam, None, ()), {"error": "smtlab's examiner does not start"})
    if "error" in reply:
        raise PlainError(f"cannot grade on {socket.gethostname()}: {reply['error']}")
    return list(reply["unblocked"])


def marks(exam: Exam, files: Mapping[str, str], columns: Sequence[str]) -> Iterator[Mark]:
    """Yield one mark for each column. If the examiner dies, that column needs attention."""
    left = list(columns)
    while left:
        for reply in _examiner.ask(exam, files, list(left)):
            if isinstance(reply, dict):
                yield from (attention(c, f"Grading failed: {reply.get('error')}") for c in left)
                return
            yield Mark(*reply)
            del left[0]
            if not left:
                return
        why = "Grading failed: the process that judges ran out of time or memory, or was killed."
        yield attention(left.pop(0), why)


def mark(exam: Exam, files: Mapping[str, str], columns: Sequence[str]) -> list[Mark]:
    return list(marks(exam, files, columns))


def time(exam: Exam, files: Mapping[str, str], task: LeaderboardTask) -> Run:
    """A submission's solver on one file of the leaderboard."""
    died = {"error": "the process that times ran out of time or memory, or was killed"}
    reply = next(_examiner.ask(exam, files, (), ("time", task)), died)
    return Run((), 0, FAILED, str(reply.get("error"))) if isinstance(reply, dict) else Run(*reply)


def set_oral(exam: Exam, files: Mapping[str, str], task: OralTask) -> Section | None:
    """The questions on one exercise of a submission, or None if setting them failed."""
    reply: Any = next(_examiner.ask(exam, files, (), ("oral", task)), {})
    return msgspec.convert(reply["section"], Section) if "section" in reply else None
