"""A worker's time is what its exercise uses, and not its start or a wait for the machine."""

from collections import deque
from contextlib import nullcontext
from types import SimpleNamespace

import psutil
import pytest

from smtlab.runner.processes import connection, meter
from smtlab.runner.program import Program
from smtlab.runner.rules import Rules, WorkerFailure


class Machine:
    """Plays the clock, a worker's process, and what psutil sees of it.

    Each of the `steps` is one wait for the worker: the share of it that the worker computes, and
    what it then says.
    """

    pid, scratch = 1, ""

    def __init__(self):
        self.now = self.computed = 0.0
        self.steps, self.state = deque(), "sleeping"

    def receive(self, seconds):
        share, said = self.steps.popleft() if self.steps else (0, None)
        self.now += seconds + 1e-9
        self.computed += share * seconds
        return said

    def send(self, data):
        pass

    def end(self):
        return False

    def as_psutil_sees_it(self, pid):
        return SimpleNamespace(
            oneshot=nullcontext,
            cpu_times=lambda: (self.computed, 0),
            status=lambda: self.state,
            num_threads=lambda: 1,
            memory_info=lambda: SimpleNamespace(rss=0),
        )

    def connect(self, budget=1):
        return connection.ProcessConnection(Program(None, {}), Rules(), budget)


@pytest.fixture
def machine(monkeypatch):
    machine = Machine()
    for module in (connection, meter):
        monkeypatch.setattr(module, "time", SimpleNamespace(monotonic=lambda: machine.now))
    monkeypatch.setattr(connection, "launch", lambda _: machine)
    monkeypatch.setattr(connection.ProcessConnection, "_working_folder", lambda *_: "")
    monkeypatch.setattr(psutil, "Process", machine.as_psutil_sees_it)
    return machine


READY, REPLY, ENDED = (0, b"ready 1\n"), (0, b"reply\n"), (0, b"")


@pytest.mark.parametrize("share", [0, 1], ids=["waiting", "computing"])
def test_a_start_that_takes_longer_than_the_budget_costs_none_of_it(machine, share):
    machine.steps += [(share, None)] * 300 + [READY]
    assert machine.connect(budget=1).seconds_spent(exact=True) == 0


@pytest.mark.parametrize(
    ("steps", "reason"),
    [([], "not ready after 120 s"), ([ENDED] * 2, "it ended"), ([(0, b"OSError()\n")], "OSError")],
)
def test_a_failed_start_says_what_happened(machine, steps, reason):
    machine.steps += steps
    with pytest.raises(WorkerFailure, match=reason):
        machine.connect()


def test_a_process_that_ends_before_it_is_ready_is_started_once_more(machine):
    machine.steps += [ENDED, READY, REPLY]
    assert machine.connect().receive(1, 1) == b"reply"


@pytest.mark.parametrize("is_linux", [True, False])
def test_a_worker_that_gets_no_processor_for_a_while_is_not_blamed(machine, monkeypatch, is_linux):
    monkeypatch.setattr(psutil, "LINUX", is_linux)
    machine.state = "running"
    machine.steps += [READY, *[(0, None)] * 100, REPLY]
    assert machine.connect(budget=1).receive(1, 1) == b"reply"
    assert machine.now > 5


@pytest.mark.parametrize("is_linux", [True, False])
@pytest.mark.parametrize("share", [0, 1], ids=["sleeping", "computing"])
@pytest.mark.parametrize(("seconds", "budget", "trouble"), [(1, 9, "hang"), (9, 1, "slow")])
def test_a_worker_that_never_replies_is_ended(
    machine, monkeypatch, is_linux, share, seconds, budget, trouble
):
    monkeypatch.setattr(psutil, "LINUX", is_linux)
    machine.steps += [READY, *[(share, None)] * 1000]
    assert machine.connect(budget).receive(seconds, budget) == trouble


def test_the_time_that_the_judge_takes_between_requests_is_not_sleep(machine):
    machine.steps += [READY, *[(0, None), (0, b"reply\n")] * 5]
    asker = machine.connect()
    for _ in range(5):
        machine.now += 1
        assert asker.receive(1, 1) == b"reply"
    assert asker.seconds_spent() == pytest.approx(0, abs=1e-6)
