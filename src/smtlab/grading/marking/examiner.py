"""The *examiner*: a process that marks submissions in turn, and sends each mark as a JSON line.

The judges read students' files and replies, which may be crafted to exhaust time or memory. In a
separate process, that costs one mark and not the whole run. It also lets marking use every core.
"""

from __future__ import annotations

import gc
import json
import os
import queue
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from typing import Any

import msgspec

from ...base.errors import PlainError
from ...runner.rules import Rules
from ...sat.hosts import has_cadical
from . import confinement_probe, leaderboard_run
from .exam import Exam, kit_digest
from .marker import Marker, SubmissionMarker
from .oral import setter
from .oral.questions import OralTask

_SECONDS_PER_MARK = 30
# Some judges ask a SAT solver, and the one that stands in for CaDiCaL is much slower.
_SECONDS_PER_MARK_WITHOUT_CADICAL = 600
_MEMORY = 2**30


def _requests() -> Iterator[Any]:
    """They come on standard input, which is moved to a descriptor that no library knows of.

    On Windows, loading a library such as numpy's looks at standard input. That would wait for as
    long as another thread waits for a line there (numpy's issue 24290).
    """
    lines: queue.Queue[bytes] = queue.Queue()
    source = os.fdopen(os.dup(0), "rb")
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)

    def listen() -> None:
        for line in source:
            lines.put(line)
        # The grader has gone, perhaps in the middle of a mark. The workers follow by themselves.
        os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    while True:
        yield json.loads(lines.get())


def _limit(exam: Exam) -> None:
    """Limit this process's time and memory for the next mark. The timer's signal kills it."""
    if sys.platform != "win32":
        import resource

        seconds = _SECONDS_PER_MARK if has_cadical() else _SECONDS_PER_MARK_WITHOUT_CADICAL
        signal.setitimer(signal.ITIMER_PROF, seconds * max(exam.rules.time_factor, 1))
        with suppress(ValueError, OSError):
            most = resource.getrlimit(resource.RLIMIT_DATA)[1]
            resource.setrlimit(resource.RLIMIT_DATA, (_MEMORY, most))


def _probe_confinement(exam: Exam) -> dict[str, Any]:
    try:
        if exam.kit != kit_digest():
            raise PlainError("its smtlab is not the same as the one that grades")
        return {"unblocked": confinement_probe.unblocked_actions(exam.rules)}
    except PlainError as error:
        return {"error": str(error)}


@cache
def _refusal(rules: Rules) -> str:
    """Say why no code may run here, if so. The grader's probe misses machines that join later."""
    try:
        confinement_probe.require_confinement(confinement_probe.unblocked_actions(rules))
    except PlainError:
        return "students' code could not be confined on the machine that was to run it"
    return ""


def _reply_to(exam: Exam, files: dict[str, str], kind: str, fields: list[Any]) -> object:
    if kind == "time":
        task = leaderboard_run.LeaderboardTask(*fields)
        return leaderboard_run.run(exam.course, files, task, exam.rules)
    try:
        return {"section": msgspec.to_builtins(setter.section(exam, files, OralTask(*fields)))}
    except Exception as error:  # Crafted code may break anything. The page then has less.
        return {"error": type(error).__name__}


def main() -> None:
    sys.set_int_max_str_digits(0)
    gc.set_threshold(50_000, 20, 20)
    marker: Marker | None = None
    for exam, files, columns, task in _requests():
        if exam:
            marker = Marker(Exam.from_json(exam))
        assert marker is not None
        if files is None or marker.exam.kit != kit_digest():
            print(json.dumps(_probe_confinement(marker.exam)), flush=True)
            continue
        if marker.exam.must_confine and (refusal := _refusal(marker.exam.rules)):
            print(json.dumps({"error": refusal}), flush=True)
            continue
        if task:
            _limit(marker.exam)
            print(json.dumps(_reply_to(marker.exam, files, *task)), flush=True)
            continue
        submission_marker = SubmissionMarker(marker, files)
        for column in columns:
            _limit(marker.exam)
            print(json.dumps(submission_marker.mark(column)), flush=True)


if __name__ == "__main__":
    main()
