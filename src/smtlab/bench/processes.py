"""One solver on one problem, as a process with limits."""

from __future__ import annotations

import json
import os
import re
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import psutil

from ..terms.text import brief
from .results import Run
from .scripts import Problem

_STOPWATCH = str(Path(__file__).with_name("stopwatch.py"))
_INPUT = "problem.smt2"
_POLL, _POLLS_PER_CENSUS = 0.02, 10
_GRACE = 10
_MOST_OUTPUT = 64 * 2**20
_NO_MEMORY = re.compile(r"out of memory|bad_alloc|MemoryError|unknown: memout", re.IGNORECASE)


class Limits(NamedTuple):
    seconds: float = 20
    memory_mb: int = 4096


class Halted(Exception):
    """The run was called off, so it has no result."""


class _Watch:
    """The memory of all that the stopwatch started. The system's own peak covers one process."""

    def __init__(self, pid: int) -> None:
        self._root = psutil.Process(pid)
        self._members: set[psutil.Process] = set()
        self._looks = self.peak = 0

    def _census(self) -> None:
        with suppress(psutil.Error):
            self._members.update(self._root.children(recursive=True))

    def look(self) -> None:
        # Listing all processes is slow, so it is not done each time.
        if not self._members or self._looks % _POLLS_PER_CENSUS == 0:
            self._census()
        self._looks += 1
        used = 0
        for member in self._members:
            with suppress(psutil.Error):
                used += member.memory_info().rss
        self.peak = max(self.peak, used)

    def end_all(self) -> None:
        """Kill all the solver's processes, also those outside its process group."""
        self._census()
        for member in self._members:
            with suppress(psutil.Error):
                member.kill()


def _supervise(
    command: Sequence[str], folder: Path, limits: Limits, halt: threading.Event | None
) -> tuple[int, bool]:
    """Returns the most memory that was seen in use, and whether the output grew too large."""
    line = [sys.executable, "-I", "-S", _STOPWATCH, "report", repr(limits.seconds), *command]
    with open(folder / "out", "wb") as out, open(folder / "err", "wb") as err:
        # In a session of its own, Ctrl-C does not reach the solver, and so cannot spoil its answer.
        stopwatch = subprocess.Popen(
            line, cwd=folder, stdin=subprocess.PIPE, stdout=out, stderr=err, start_new_session=True
        )
        watch, flooded = _Watch(stopwatch.pid), False
        latest = time.monotonic() + limits.seconds + _GRACE
        try:
            while watch.peak <= limits.memory_mb << 20 and not flooded:
                with suppress(subprocess.TimeoutExpired):
                    stopwatch.wait(_POLL)
                if halt is not None and halt.is_set():
                    raise Halted
                flooded = sum(os.fstat(f.fileno()).st_size for f in (out, err)) > _MOST_OUTPUT
                if stopwatch.returncode is not None or time.monotonic() > latest:
                    break
                watch.look()
        finally:
            watch.end_all()
            try:
                stopwatch.communicate(timeout=_GRACE)
            except subprocess.TimeoutExpired:
                stopwatch.kill()
                stopwatch.wait()
    return watch.peak, flooded


def _text(path: Path) -> str:
    with open(path, "rb") as file:
        return file.read(_MOST_OUTPUT).decode(errors="replace")


def replies(output: str, checks: int) -> tuple[tuple[str, ...], str]:
    """The answers up to the first error, and that error.

    Some solvers drop a command that fails and go on, so a later answer is about another problem.
    """
    answers: list[str] = []
    for found in re.finditer(
        r'(?m)^[ \t]*(?:(sat|unsat|unknown)[ \t\r]*$|\(error\b\s*"?(.*))', output
    ):
        if len(answers) == checks:
            break
        if not found[1]:
            return tuple(answers), found[2].strip().removesuffix('")').replace('""', '"') or "error"
        answers.append(found[1])
    return tuple(answers), ""


def _last_words(status: int, complaints: str) -> str:
    how = f"it ended with status {status}" if status else "it ended without an answer"
    with suppress(ValueError):
        how = f"it was ended by {signal.Signals(-status).name}"
    lines = [line for line in complaints.splitlines() if line.strip() and line[0] != ";"]
    return ": ".join([how, *lines[-1:]])


def run(
    command: Sequence[str], problem: Problem, limits: Limits, halt: threading.Event | None = None
) -> Run:
    """Run `command FILE` on a copy of the problem, in a folder that is then removed."""
    with TemporaryDirectory(prefix="smtlab-bench-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        (folder / _INPUT).write_bytes(problem.text.encode(errors="replace"))
        seen, flooded = _supervise([*command, _INPUT], folder, limits, halt)
        output, complaints = _text(folder / "out"), _text(folder / "err")[-2000:]
        try:
            report = json.loads(_text(folder / "report"))
        except (OSError, ValueError):
            report = {"failure": "the process that timed it was ended"}
    if "failure" in report:
        return Run((), 0, "error", report["failure"])
    answers, error = replies(output, len(problem.statuses))
    peak, complete = max(seen, report["peak"]), len(answers) == len(problem.statuses)
    ending, detail = "error", error or _last_words(report["status"], complaints)
    if peak > limits.memory_mb << 20:
        ending, detail = "memout", ""
    elif report["seconds"] >= limits.seconds and not error:
        ending, detail = "timeout", ""
    elif flooded:
        detail = f"it wrote more than {_MOST_OUTPUT >> 20} MiB"
    elif (not complete or "unknown" in answers) and _NO_MEMORY.search(error + complaints):
        ending = "memout"
    elif complete:
        ending, detail = "finished", ""
    elif report["status"] == 1 and "the answer was sat, but the model" in error:
        ending = "bad model"
    detail = detail.replace(_INPUT, os.path.basename(problem.name))
    detail = "".join(c if c.isprintable() else " " for c in brief(detail, 300))
    return Run(answers, report["seconds"], ending, detail, peak or None)
