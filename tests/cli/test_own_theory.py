"""`--theory`, `smtlab fuzz` and `smtlab shrink`, as a user runs them."""

import signal
import subprocess
import sys
from pathlib import Path

import pytest

from support import ROOT, SMTLAB, smtlab
from support import planted_theories as planted
from support.workspaces import write_cells

CYCLE = planted.INTS + "(assert (< x y))(assert (< y z))(assert (< z x))(check-sat)"


def write(name, fault=None, path="mine.py"):
    Path(path).parent.mkdir(exist_ok=True)
    Path(path).write_text(planted.source_of(name, fault), encoding="utf-8")
    Path("like.smt2").write_text(planted.samples_of(name) + "(check-sat)", encoding="utf-8")
    Path("cycle.smt2").write_text(CYCLE)


def test_solve_draw_and_bench_take_a_theory():
    write("Differences", path="a folder é/mine.py")
    own = "--theory", "a folder é/mine.py:Differences"
    done = smtlab("solve", "cycle.smt2", *own, "--stats")
    assert done.stdout == "unsat\n" and "with Differences" in done.stderr
    for name in ("cycle.png", "cycle.html"):
        assert smtlab("draw", "cycle.smt2", *own, "-o", name).returncode == 0
        assert Path(name).stat().st_size > 1000
    assert smtlab("bench", "cycle.smt2", *own, "--peers", "none").returncode == 0
    write("Differences", "no bound on one variable", "a folder é/mine.py")
    assert " error" in smtlab("bench", "like.smt2", *own, "--peers", "none").stderr


def test_a_theory_that_owns_a_function_is_combined(solved):
    write("Maximum")
    for whose in (["--reference"], ["--work", solved]):
        done = smtlab("solve", "like.smt2", "--theory", "mine.py", "--debug", "--stats", *whose)
        assert done.stdout == "sat\n" and "Maximum" in done.stderr and "combined" in done.stderr


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-8"])
def test_a_file_may_come_from_windows_and_import_its_neighbours(encoding):
    write("Differences", path="theories/base.py")
    text = "from base import Differences\r\nprint('é')\r\nclass Mine(Differences):\r\n\tpass\r\n"
    Path("theories/mine.py").write_bytes(text.encode(encoding))
    assert smtlab("solve", "cycle.smt2", "--theory", "theories/mine.py:Mine").stdout == "unsat\n"


@pytest.mark.parametrize(
    ("text", "option", "message"),
    [
        ("", "other.py:Mine", "there is no file other.py"),
        ("", "mine.py:Mine", "defines no subclass"),
        ("def f(:", "mine.py", "mine.py, line 1"),
        ("import missing", "mine.py", "ModuleNotFoundError"),
        ("raise SystemExit", "mine.py", "SystemExit"),
        ("x = 1", "mine.py:x", "is no subclass"),
        ("from smtlab import *\nclass Mine(Theory): pass", "mine.py:mine2", "Try: mine.py:Mine"),
        ("from smtlab import *\nclass Mine(Theory): pass", "mine.py", "check, model, register"),
    ],
)
def test_a_slip_in_the_file_is_explained(text, option, message):
    Path("mine.py").write_text(text)
    done = smtlab("solve", "--theory", option, stdin=CYCLE)
    assert done.returncode == 2 and message in done.stderr


def test_an_exception_is_shown_at_its_line():
    write("Differences", "no bound on one variable")
    done = smtlab("solve", "like.smt2", "--theory", "mine.py")
    assert done.returncode == 2 and "KeyError" in done.stderr and "in register" in done.stderr


def test_the_output_of_fuzz_is_a_script_that_shows_the_fault():
    write("Differences", "a literal is left out")
    for _ in range(2):
        done = smtlab(
            "fuzz", "--theory", "mine.py", "--like", "like.smt2", "--seed", 1, "--seconds", 200
        )
        assert done.returncode == 1 and "check([" in done.stdout
        assert Path("failures/fuzz.png").read_bytes().startswith(b"\x89PNG")
    Path("FILE").write_text(done.stdout, encoding="utf-8")
    command = done.stdout.split("To see it again: smtlab ")[1].split("\n")[0].split()
    assert "reported a conflict" in smtlab(*command).stderr
    write("Differences")
    assert smtlab(*command).returncode == 0


def test_fuzz_says_what_it_covered():
    done = smtlab("fuzz", "--logic", "qf_uf", "--seconds", 0.5)
    assert done.returncode == 0
    assert "the reference: no fault in" in done.stdout and "like QF_UF" in done.stdout


def test_a_workspace_without_theories_has_nothing_to_fuzz(fresh):
    done = smtlab("fuzz", "--work", fresh)
    assert done.returncode == 2 and "no theory to test yet" in done.stderr


WRONG = (
    "def negate_bound(bound):\n    return bound.left.right - bound.left.left <= -bound.right.value"
)


def test_fuzz_and_shrink_find_a_wrong_exercise(solved):
    write_cells(solved, "negate_bound", WRONG)
    done = smtlab("fuzz", "--work", solved, "--logic", "QF_IDL", "--seed", 0, "--seconds", 200)
    assert done.returncode == 1 and done.stdout.startswith("; your solver: ")
    padding = (ROOT / "regress/02-negative-cycles/triangle-sat.smt2").read_text(encoding="utf-8")
    Path("big.smt2").write_text(f"{padding.replace('(exit)', '')}(reset)\n{done.stdout}", "utf-8")
    done = smtlab("shrink", "big.smt2", "--work", solved, "--picture", "small.svg")
    assert done.returncode == 1 and 0 < done.stdout.count("(assert") <= 3
    assert "<svg" in Path("small.svg").read_text(encoding="utf-8")
    done = smtlab("shrink", "big.smt2", "--reference")
    assert done.returncode == 0 and "nothing to shrink" in done.stdout


@pytest.mark.skipif(sys.platform == "win32", reason="sends a signal")
def test_ctrl_c_reports_what_was_tested():
    write("Differences")
    with open("mine.py", "a", encoding="utf-8") as file:
        file.write(
            "\n    def lemmas(self):\n        import sys\n"
            "        print('running', file=sys.stderr)\n        return []\n"
        )
    command = [*SMTLAB, "fuzz", "--theory", "mine.py", "--like", "like.smt2", "--seconds", "300"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, encoding="utf-8", **pipes) as process:
        for _ in range(20):
            process.stderr.readline()
        process.send_signal(signal.SIGINT)
        printed, errors = process.communicate(timeout=200)
    assert "stopped after" in printed and "Traceback" not in errors
    assert process.returncode == 130
