import csv
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from smtlab.bench import jobs, peers, processes, scripts
from smtlab.bench.processes import Limits
from smtlab.cli import main
from smtlab.views.picture import Picture
from support import SMTLAB
from support.grading import RIGHT, put
from support.workspaces import write_cells

if sys.platform == "win32":
    pytest.skip("the mock solvers are shell scripts", allow_module_level=True)

START = "(set-logic QF_IDL)(declare-const x Int)(declare-const y Int)(declare-const z Int)"
SAT = f"{START}(assert (< x y))(set-info :status sat)(check-sat)"
UNSAT = f"{START}(assert (< x y z x))(set-info :status unsat)(check-sat)"


@pytest.fixture
def unpainted(monkeypatch):
    """Painting takes longer than all else here."""
    monkeypatch.setattr(Picture, "render", lambda self: b"")


def mock_z3(monkeypatch, script):
    put("bin", {"z3": f"#!/bin/sh\n{script}\n"})
    os.chmod("bin/z3", 0o755)
    monkeypatch.setenv("PATH", f"{Path('bin').absolute()}:{os.environ['PATH']}")


def rows(folder="bench-results"):
    with open(f"{folder}/results.csv", encoding="utf-8", newline="") as file:
        return {(row["file"], row["solver"]): row for row in csv.DictReader(file)}


def until(condition):
    for _ in range(6000):
        if condition():
            return
        time.sleep(0.01)
    pytest.fail("it never happened")


def is_gone(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.slow
def test_beside_the_installed_peers(capsys):
    several = '(declare-const p Bool)(check-sat)(echo "sat")(assert (and p (not p)))(check-sat)'
    put("set", {"=1+1.smt2": SAT, "sub/$x^$.smt2": several + "(get-model)", "empty.smt2": ""})
    assert main(["bench", "set", "--jobs", "2", "--check-models", "--sat", "python"]) == 0
    found, solvers = rows(), ["smtlab", *(p for p in peers.installed() if p != "yices-mcsat")]
    assert set(found) == {(f, s) for f in ("'=1+1.smt2", "sub/$x^$.smt2") for s in solvers}
    assert {row["outcome"] for row in found.values()} == {"solved"}
    assert {found["sub/$x^$.smt2", solver]["answers"] for solver in solvers} == {"sat unsat"}
    table = Path("bench-results/table.txt").read_text()
    assert table in capsys.readouterr().out
    assert all(word in table for word in ("QF_IDL", "no logic", "all", "Skipped empty.smt2"))
    for name in ("cactus", *(f"scatter-{peer}" for peer in solvers[1:])):
        assert Path(f"bench-results/{name}.png").read_bytes().startswith(b"\x89PNG")


def test_a_disagreement_is_flagged(monkeypatch, capsys, unpainted):
    mock_z3(monkeypatch, "echo banner; echo sat; echo '(error \"late\")'; exit 1")
    put(".", {"a.smt2": SAT, "b.smt2": UNSAT})
    assert main(["bench", "a.smt2", "b.smt2", "--peers", "z3"]) == 1
    assert "b.smt2: :status says unsat, smtlab says unsat, z3 says sat" in capsys.readouterr().out
    assert [row["outcome"] for row in rows().values()] == ["solved"] * 3 + ["wrong"]
    assert rows()["b.smt2", "z3"]["counted"] == "20.000"


@pytest.mark.parametrize(
    ("code", "limits", "ending", "detail"),
    [
        ("import time; time.sleep(99)", Limits(0.1), "timeout", ""),
        ("import time; a = b'x' * 10**8; time.sleep(99)", Limits(60, 50), "memout", ""),
        ("raise MemoryError", Limits(), "memout", "MemoryError"),
        ("import os; os.kill(os.getpid(), 9)", Limits(), "error", "SIGKILL"),
        ("while True: print('x' * 10**5)", Limits(), "error", "wrote more"),
        ("print('(error \"problem.smt2:1: no\")\\nsat')", Limits(), "error", "a.smt2:1: no"),
        ("", Limits(), "error", "without an answer"),
    ],
)
def test_endings(code, limits, ending, detail, monkeypatch):
    monkeypatch.setattr(processes, "_MOST_OUTPUT", 2**20)
    run = processes.run([sys.executable, "-S", "-c", code], scripts.problem("a.smt2", SAT), limits)
    assert (run.ending, run.answers) == (ending, ()) and detail in run.detail


def test_a_solver_gets_no_status_is_charged_its_own_memory_and_leaves_no_child(tmp_path):
    script = f'sleep 99 & echo $! > {tmp_path}/pid; grep -q status "$0" || echo sat'
    run = processes.run(["sh", "-c", script], scripts.problem("a", SAT), Limits())
    assert run.answers == ("sat",) and run.memory < psutil.Process().memory_info().rss / 2
    until(lambda: is_gone(int(Path("pid").read_text())))


@pytest.mark.slow
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_stopping_keeps_the_results_and_leaves_no_process(stop, tmp_path, monkeypatch):
    wait = f"sleep 99 & echo $$ $! > {tmp_path}/new; mv {tmp_path}/new {tmp_path}/pids; wait"
    mock_z3(monkeypatch, f'if grep -q "x y z" "$1"; then {wait}; fi; echo sat')
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    put("set", {"a.smt2": SAT, "b.smt2": UNSAT})
    with subprocess.Popen(
        [*SMTLAB, "bench", "set", "--peers", "z3", "--timeout", "99"],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as process:
        until(Path("pids").exists)
        process.send_signal(stop)
        output = process.stdout.read().decode()
    assert set(rows()) == {("a.smt2", "smtlab"), ("a.smt2", "z3")} and "Traceback" not in output
    until(lambda: all(is_gone(int(pid)) for pid in Path("pids").read_text().split()))
    if stop == signal.SIGINT:
        assert process.returncode == 130 and "Stopped after 1 file" in output
        assert os.path.exists("bench-results/cactus.png") and not list(tmp_path.glob("smtlab-*"))


@pytest.mark.slow
def test_a_students_solver_here_and_on_a_cluster(fresh, monkeypatch, unpainted):
    distributed = pytest.importorskip("distributed")
    put(fresh, {"helper.py": "VALUE = 0", "venv/pyvenv.cfg": "", "venv/lib.py": ""})
    for name in ("negate_bound", "to_difference", "to_bounds", "find_negative_cycle"):
        write_cells(fresh, name, RIGHT[name])
    write_cells(fresh, "shortest_path_model", RIGHT["shortest_path_model"])
    zeros = "def shift_to_zero(model, zero):\n    return dict.fromkeys(model, VALUE)"
    write_cells(fresh, "shift_to_zero", "from helper import VALUE", zeros)
    assert "venv/lib.py" not in jobs.packed(str(fresh))
    monkeypatch.chdir(fresh)
    put(".", {"a.smt2": SAT})
    command = ["bench", "a.smt2", "--peers", "smtlab", "--check-models"]

    def outcomes(*options):
        assert main([*command, *options]) == 1
        return {solver: row["outcome"] for (_, solver), row in rows().items()}

    assert outcomes() == {"yours": "wrong", "smtlab": "solved"}
    local = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=1, processes=False, **local) as cluster:
        remote = outcomes("--scheduler", cluster.scheduler_address)
    assert remote == {"yours": "wrong", "smtlab": "solved"}
    assert "falsifies" in rows()["a.smt2", "yours"]["detail"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("nowhere", "no file or folder nowhere"),
        ("other", "no .smt2 or .tar.zst file in other"),
        ("set.zip", "Unpack this one"),
        ("set.tar.zst", "set.tar.zst is no intact"),
        ("empty.smt2", "empty.smt2: it has no (check-sat)"),
        ("a.smt2 --out other", "not as smtlab wrote it"),
        ("a.smt2 --out a.smt2", "cannot write"),
        ("a.smt2 --work other", "not a workspace"),
        ("a.smt2 --peers yices", "yices is not installed"),
        ("a.smt2 --peers z4", "not 'z4'"),
        ("a.smt2 --memory lots", "a size such as"),
    ],
)
def test_bad_input(arguments, message, capsys, monkeypatch):
    monkeypatch.setattr(peers, "command", lambda peer: None)
    put(".", {"a.smt2": SAT, "empty.smt2": "", "other/results.csv": "mine"})
    put(".", {"set.zip": "PK", "set.tar.zst": "<html>"})
    with pytest.raises(SystemExit, match="2"):
        sys.exit(main(["bench", *arguments.split()]))
    assert message in capsys.readouterr().err


def test_yices_races_with_its_mcsat_only_beside_ours(monkeypatch, unpainted):
    put("bin", {"yices-smt2": '#!/bin/sh\n[ "$1" = --mcsat ] && echo sat || echo unknown\n'})
    os.chmod("bin/yices-smt2", 0o755)
    monkeypatch.setenv("PATH", f"{Path('bin').absolute()}:{os.environ['PATH']}")
    put(".", {"a.smt2": SAT.replace("Int", "Real").replace("IDL", "RDL")})
    assert main(["bench", "a.smt2"]) == 0
    assert ("a.smt2", "yices-mcsat") not in rows()
    assert main(["bench", "a.smt2", "--engine", "mcsat"]) == 0
    assert rows()["a.smt2", "yices-mcsat"]["outcome"] == "solved"
    assert rows()["a.smt2", "yices"]["outcome"] == "unknown"
