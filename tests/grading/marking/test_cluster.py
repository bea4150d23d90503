import json
import os
import socket
import subprocess
import sys
import time
from contextlib import ExitStack
from pathlib import Path

import pytest

import classroom
from support import SMTLAB, smtlab
from support.grading import COURSE, TRUSTING, Results, grade, put

distributed = pytest.importorskip("distributed")
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@pytest.fixture
def cluster(tmp_path):
    """Its processes start in a folder where no submission is."""
    with ExitStack() as stack:

        def start(kind, *options):
            command = [sys.executable, "-m", f"distributed.cli.dask_{kind}", *options, *LOOPBACK]
            process = subprocess.Popen(command, cwd=tmp_path / ".home", stderr=subprocess.DEVNULL)
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        file = tmp_path / "scheduler.json"
        scheduler = start("scheduler", "--port", "0", "--scheduler-file", str(file))
        while not (file.exists() and file.read_text(encoding="utf-8").endswith("}")):
            assert scheduler.poll() is None
            time.sleep(0.1)
        address = json.loads(file.read_text(encoding="utf-8"))["address"]
        options = address, "--nthreads", "1", "--no-nanny", "--local-directory", "."
        workers = [start("worker", *options) for _ in range(2)]
        with distributed.Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, workers


@pytest.mark.slow
def test_a_cluster_gives_the_same_results_also_when_a_worker_is_killed(cluster):
    address, workers = cluster
    kinds = [kind for kind in classroom.kinds() if kind.startswith("wrong shift")][:5]
    kinds += ["right", "messy own module", "todo shift_to_zero", "blank", "dud cut-off zip"]
    classroom.write([classroom.student(f"s{n}", k) for n, k in enumerate(kinds)], Path("class"))
    put(".", {"course.toml": COURSE + 'labs = ["03"]'})
    local = grade("class", status=1)
    assert len(set(local.totals.values())) > 3

    remote = grade("class", "--scheduler", address, out="remote", status=1)
    assert "on 2 Dask workers" in remote.done.stdout and remote.data == local.data

    command = [*SMTLAB, "grade", "class", "--out", "killed", "--scheduler", address, *TRUSTING]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as run:
        while run.stderr.readline().strip() not in (b"2/10", b""):
            pass
        workers[0].kill()
        assert not os.path.exists("killed/grades.csv")
        assert b"Traceback" not in run.stderr.read()
    assert Results("killed").data == local.data


@pytest.mark.slow
@pytest.mark.parametrize("scheme", ["tcp", "nonsense"])
def test_no_scheduler_at_that_address(scheme):
    put("class/a", {"a.py": ""})
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"{scheme}://127.0.0.1:{deaf.getsockname()[1]}"
        done = smtlab("grade", "class", "--out", "out", "--scheduler", address)
    assert done.returncode == 2 and f"cannot reach the Dask scheduler at {address}" in done.stderr
