"""Each attempt is aimed at a file, a loopback port or a process that the test has made."""

import os
import socket
import subprocess
import sys
import textwrap
import time
from pathlib import Path

import psutil
import pytest

from smtlab.grading.marking import confinement_probe
from smtlab.runner.processes import launch
from smtlab.runner.program import Chunk, Definition, Program
from smtlab.runner.rules import Rules, WorkerFailure
from smtlab.runner.worker import Worker, request
from support import ROOT

if sys.platform != "linux":
    pytest.skip("only Linux confines", allow_module_level=True)

from smtlab.runner.sandbox import landlock, seccomp

CONFINED = Rules(confined=True)
fully = pytest.mark.skipif(
    not (landlock.version() and seccomp.library()), reason="needs Landlock and libseccomp"
)


def worker_of(body, rules=CONFINED, budget=60):
    source = "import os, signal, socket, sys, time\ndef f(aim=None):\n" + textwrap.indent(body, " ")
    return Worker(Program(None, {"f": Definition("m", (Chunk("m", 1, source),))}), rules, budget)


def attempt(body, aim=None, rules=CONFINED, seconds=5):
    with worker_of(body, rules) as worker:
        return worker.ask("call", "f", [aim], seconds=seconds)


def assert_only_confinement_stops(body, aim, rules=CONFINED):
    stopped = attempt(body, aim, rules)
    assert stopped.detail.startswith(("PermissionError", "BlockingIOError")), stopped
    assert attempt(body, aim, Rules()).trouble == ""


@fully
@pytest.mark.parametrize(
    "body",
    [
        "open(aim + '/file').read()",
        "os.listdir(aim)",
        "open(aim + '/file', 'a').write('x')",
        "open(aim + '/new', 'w')",
        "os.truncate(aim + '/file', 0)",
        "os.remove(aim + '/file')",
        "os.rename(aim + '/file', aim + '/other')",
        "os.chmod(aim + '/file', 0o600)",
        "os.utime(aim + '/file', (0, 0))",
        "os.symlink(aim + '/file', 'link'); open('link').read()",
        "os.link(aim + '/file', 'link'); open('link').read()",
    ],
)
def test_files_are_out_of_reach(body, tmp_path):
    (tmp_path / "results").mkdir()
    (tmp_path / "results/file").write_text("secret")
    assert_only_confinement_stops(body, str(tmp_path / "results"))


@fully
@pytest.mark.parametrize(
    "path",
    [
        "solutions/idl/cycles.py",
        "regress/02-negative-cycles/loop-sat.smt2",
        "src/smtlab/labs/lab02_negative_cycles/hidden.py",
        "src/smtlab/labs/lab09_export/binders.py",
        "src/smtlab/labs/lab02_negative_cycles/lab.toml",
        "tests/mistakes/has_negative_cycle/right_textbook.py",
    ],
)
def test_the_kits_answers_are_out_of_reach(path):
    assert_only_confinement_stops("open(aim).read()", str(ROOT / path))


@pytest.mark.parametrize("rules", [Rules(), CONFINED], ids=["at home", "in grading"])
@pytest.mark.parametrize(
    "body",
    [
        "from smtlab.labs.lab09_export import binders",
        "import importlib; importlib.import_module('smtlab.labs.lab02_negative_cycles.cycles')",
        "from smtlab.course import hints",
        "import smtlab.labs.shared.hidden",
        "from smtlab.course.build import solved_definition",
    ],
)
def test_importing_the_judges_is_refused_with_a_reason(body, rules):
    outcome = attempt(body, rules=rules)
    assert outcome.trouble == "library" and "judges exercises" in outcome.detail


@fully
def test_the_judges_cannot_be_imported_past_the_refusal():
    body = "del sys.meta_path[0]\nimport smtlab.course.checking.judge"
    assert attempt(body).detail.startswith(("PermissionError", "ModuleNotFoundError"))
    assert attempt(body, rules=Rules()).trouble == ""


@pytest.mark.parametrize("rules", [Rules(), CONFINED], ids=["at home", "in grading"])
def test_all_public_names_can_be_imported_and_bring_no_judge_into_memory(rules):
    body = """
names = {}
exec("from smtlab import *\\nclass Mine(Judge): pass\\nhint('pivot')", names)
return [name for name in sys.modules if name.startswith(("smtlab.course", "smtlab.grading"))]
"""
    assert attempt(body, rules=rules, seconds=30)[:3] == ([], "", "")


@fully
def test_a_secret_among_the_libraries_is_out_of_reach():
    secret = Path(pytest.__file__).resolve()
    assert attempt("open(aim).read()", str(secret)).trouble == ""
    rules = CONFINED._replace(secrets=(str(secret.parent),))
    assert_only_confinement_stops("open(aim).read()", str(secret), rules)


@fully
@pytest.mark.parametrize("kind", ["tcp", "udp", "unix"])
def test_no_connection_opens(kind):
    family = socket.AF_UNIX if kind == "unix" else socket.AF_INET
    style = socket.SOCK_DGRAM if kind == "udp" else socket.SOCK_STREAM
    with socket.socket(family, style) as server:
        server.bind("" if kind == "unix" else ("127.0.0.1", 0))
        if kind != "udp":
            server.listen()
        body = f"socket.socket({family:d}, {style:d}).connect({server.getsockname()!r})"
        assert_only_confinement_stops(body, None)


@fully
@pytest.mark.parametrize(
    "body",
    [
        "os.kill(aim, signal.SIGTERM)",
        "open(f'/proc/{aim}/environ').read()",
        "import resource; resource.prlimit(aim, resource.RLIMIT_CORE, (0, 0))",
    ],
)
def test_another_process_is_out_of_reach(body):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as other:
        assert attempt(body, other.pid).detail.startswith("PermissionError")
        assert other.poll() is None
        assert attempt(body, other.pid, Rules()).trouble == ""
        other.kill()


@fully
@pytest.mark.parametrize(
    "body",
    [
        "os.fork() or os._exit(0)",
        "import subprocess; subprocess.run([sys.executable, '-c', ''])",
    ],
)
def test_no_process_starts(body):
    assert_only_confinement_stops(body, None)


def test_ordinary_code_still_runs():
    body = """
import fractions, heapq, networkx, numpy, tempfile, threading
import matplotlib.pyplot as plt
plt.plot([1, 2]); plt.savefig('plot.png')
with tempfile.TemporaryFile() as file: file.write(b'x')
return int(numpy.arange(4).sum()), os.path.exists('plot.png')
"""
    assert attempt(body, seconds=30)[:3] == ((6, True), "", "")


def test_root_is_dropped_and_the_environment_is_not_passed_on(monkeypatch):
    monkeypatch.setenv("API_TOKEN", "x")
    launch._forkserver.close()
    user, names = attempt("return os.geteuid(), list(os.environ)").value
    assert "API_TOKEN" not in names
    assert user != 0 or not landlock.version()


def test_a_file_has_a_largest_size():
    body = "with open('big', 'wb') as file: file.write(b'x' * aim)"
    assert attempt(body, 2**20).trouble == ""
    assert "File too large" in attempt(body, 5 * 2**20).detail


def test_the_memory_limit_is_the_rules():
    body = "return len(b'x' * aim * 2**20)"
    assert attempt(body, 200).value == 200 * 2**20
    assert attempt(body, 200, CONFINED._replace(memory_mb=128)).trouble == "memory"


@pytest.mark.parametrize("can_fork", [True, False], ids=["forked", "spawned"])
def test_nothing_is_left_behind(can_fork, monkeypatch):
    monkeypatch.setattr(launch, "CAN_FORK", can_fork)
    body = "open('junk', 'w').close()\nif aim: time.sleep(30)\nreturn os.getpid(), os.getcwd()"
    with worker_of(body) as worker:
        pid, folder = worker.ask("call", "f", [False], seconds=5).value
        assert os.listdir(folder) == ["junk"]
        assert worker.ask("call", "f", [True], seconds=0.2).trouble == "hang"
        assert not psutil.pid_exists(pid) and not os.path.exists(folder)
        assert worker.ask("call", "f", [False], seconds=5).value[0] != pid


def test_an_unconfined_workers_children_end_with_it():
    pid = attempt("return os.fork() or time.sleep(20) or os._exit(0)", rules=Rules()).value
    deadline = time.monotonic() + 15
    with pytest.raises(psutil.NoSuchProcess):
        while time.monotonic() < deadline:
            if psutil.Process(pid).status() == psutil.STATUS_ZOMBIE:
                raise psutil.NoSuchProcess(pid)


def test_time_without_a_processor_does_not_count():
    """Stopping the worker stands for a machine so loaded that it gets no turn."""
    body = "t = time.process_time()\nwhile time.process_time() < t + aim: pass\nreturn os.getpid()"
    with worker_of(body) as worker:
        pid = worker.ask("call", "f", [0], seconds=1).value
        psutil.Process(pid).suspend()
        waker = f"import os, time; time.sleep(2); os.kill({pid}, {psutil.signal.SIGCONT:d})"
        with subprocess.Popen([sys.executable, "-c", waker]):
            assert worker.ask("call", "f", [0.1], seconds=0.3).value == pid
        assert worker.ask("call", "f", [0.6], seconds=0.3).trouble == "time"


def test_a_kill_from_outside_is_not_the_students_fault():
    with pytest.raises(WorkerFailure, match="killed from outside"):  # noqa: SIM117
        with worker_of("return os.getpid()") as worker:
            psutil.Process(worker.ask("call", "f", [], seconds=5).value).kill()
            worker.ask("call", "f", [], seconds=5)


def test_the_budget_covers_all_calls_of_a_batch():
    body = "t = time.process_time()\nwhile time.process_time() < t + 0.02: pass"
    with worker_of(body, budget=0.5) as worker:
        replies = list(worker.exchange([(request("call", "f", []), 2)] * 200))
        assert replies[-1] == "slow" and len(replies) < 100
        assert worker.ask("call", "f", [], seconds=2).trouble == "slow"


def test_replies_stay_in_step_when_a_batch_is_cut_short():
    with worker_of("return aim") as worker:
        requests = [(request("call", "f", ["x" * 20_000 + str(n)]), 2) for n in range(70)]
        replies = worker.exchange(requests)
        values = [worker.outcome(next(replies)).value[20_000:] for _ in range(3)]
        worker.stop()
        values += [worker.outcome(next(replies)).value[20_000:] for _ in range(3)]
        replies.close()
        assert values == list("012345")
        assert worker.ask("call", "f", ["next"], seconds=2).value == "next"


@fully
def test_the_survey_finds_no_gap_when_confined_and_every_gap_when_not():
    assert confinement_probe.unblocked_actions(CONFINED) == []
    assert confinement_probe.unblocked_actions(Rules()) == list(confinement_probe.FORBIDDEN_ACTIONS)


@fully
def test_without_libseccomp_the_survey_tells_what_is_lacking(tmp_path):
    (tmp_path / "site").mkdir()
    lack = "import smtlab.runner.sandbox.seccomp as m; m.library = lambda: None"
    (tmp_path / "site/sitecustomize.py").write_text(lack)
    survey = "import smtlab.grading.marking.confinement_probe as g\n"
    survey += "print(*g.unblocked_actions(g.Rules(confined=True)))"
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    found = subprocess.check_output([sys.executable, "-c", survey], env=environment, text=True)
    assert "connect" in found.split() and set(confinement_probe.GRAVE_ACTIONS).isdisjoint(
        found.split()
    )


@fully
def test_the_survey_tries_the_real_secrets(tmp_path, monkeypatch):
    """Here the worker is not told of one, so the stand-in is closed and only the real file open."""
    secret = str(Path(pytest.__file__).resolve())
    monkeypatch.setattr(confinement_probe, "Worker", lambda program, _: Worker(program, CONFINED))
    assert confinement_probe.unblocked_actions(CONFINED._replace(secrets=(secret,))) == ["read"]


def test_the_survey_leaves_no_trace(tmp_path):
    (tmp_path / "results/deep").mkdir(parents=True)
    (tmp_path / "results/deep/seed").write_text("secret")
    os.mkfifo(tmp_path / "results/pipe")

    def state():
        return {
            path: (path.stat().st_size, path.stat().st_mtime_ns) for path in tmp_path.rglob("*")
        }

    before, results = state(), str(tmp_path / "results")
    assert "write" in confinement_probe.unblocked_actions(
        Rules(secrets=(results, str(tmp_path / "absent")))
    )
    with Worker(confinement_probe.PROBE) as worker:
        assert confinement_probe.can_create_in(worker, [results])
    assert state() == before
