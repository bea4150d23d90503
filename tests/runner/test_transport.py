"""The transport interface is enough: one without processes, threads or signals runs real checks."""

import signal
import subprocess
import sys
import threading
from collections import deque
from functools import partial

import pytest

from built_in import CATALOG
from smtlab.base.paths import kit_folder
from smtlab.base.time_limits import OutOfTime
from smtlab.course.checking.checker import Checker
from smtlab.course.loader import Loader
from smtlab.runner.program import Chunk, Definition, Package, Program
from smtlab.runner.rules import WorkerFailure
from smtlab.runner.serving import Server
from smtlab.runner.worker import Worker

LINES_PER_SECOND = 200_000


class InProcess:
    """Its time is the number of lines that have run."""

    def __init__(self, program, rules, budget):
        if rules.confined:
            raise WorkerFailure("this transport confines nothing")
        package = Package(program, kit_folder("skeleton"), rules.time_factor, self._limited)
        self._server, self._requests, self._lines = Server(package, self._limited), deque(), 0

    def _limited(self, seconds, work):
        last, outer = self._lines + seconds * LINES_PER_SECOND, sys.gettrace()

        def count(frame, event, argument):
            self._lines += 1
            if self._lines > last:
                raise OutOfTime
            return count

        sys.settrace(count)
        try:
            return work()
        finally:
            sys.settrace(outer)

    def send(self, requests):
        self._requests += requests

    def receive(self, seconds, budget):
        reply = self._server.answer(*self._requests.popleft())
        return "slow" if self.seconds_spent() > budget else reply

    def seconds_spent(self, exact=False):
        return self._lines / LINES_PER_SECOND

    def interrupt(self, unanswered):
        return iter(())

    def close(self):
        self._requests.clear()


def checked(name, source, **options):
    return Checker(Loader(None, [source], course=CATALOG), **options).exercise(name)


def forbid_the_system(monkeypatch):
    def refuse(*_, **__):
        raise AssertionError("a browser has none of these")

    monkeypatch.setattr(subprocess, "Popen", refuse)
    monkeypatch.setattr("smtlab.runner.processes.connection.launch", refuse)
    monkeypatch.setattr(threading.Thread, "start", refuse)
    for name in ("signal", "setitimer", "getitimer"):
        monkeypatch.setattr(signal, name, refuse, raising=False)


SHIFT = "START = 0\ndef shift_to_zero(model, zero):\n    {}\n"


@pytest.mark.parametrize(
    ("body", "status"),
    [
        ("return {n: v - model.get(zero, START) for n, v in model.items()}", "passed"),
        ("print('here'); return dict(model)", "failed"),
        ("return model[len(model) // START]", "failed"),
    ],
)
def test_a_check_says_the_same_without_processes(body, status, monkeypatch):
    usual = checked("shift_to_zero", SHIFT.format(body))
    with monkeypatch.context() as patch:
        forbid_the_system(patch)
        own = checked("shift_to_zero", SHIFT.format(body), transport=InProcess)
    assert (own.status, own.message) == (status, usual.message)


def worker_for(source, **options):
    return Worker(Program(None, {"f": Definition("m", (Chunk("m", 1, source),))}), **options)


def test_the_budget_spans_all_servers_of_a_worker():
    with worker_for(
        "def f():\n    while True:\n        x = 1", budget=0.25, transport=InProcess
    ) as worker:
        ask = partial(worker.ask, "call", "f", [], seconds=0.1)
        assert ask().trouble == "time"
        worker.stop()
        assert worker.clock() == pytest.approx(0.1, abs=0.01)
        assert [ask().trouble for _ in range(3)] == ["time", "slow", "slow"]


def test_an_unknown_job_is_not_blamed_on_the_student():
    with worker_for("def f(): pass") as worker, pytest.raises(WorkerFailure, match="'cal'"):
        worker.ask("cal", "f", [], seconds=1)
