import signal
import subprocess
import sys

import pytest
from pysmt.environment import Environment
from pysmt.logics import QF_IDL
from pysmt.typing import INT

from support import SMTLAB, smtlab
from support.workspaces import sample, write_cells

TINY = "(declare-const x Int)(assert (> x 2))(assert (< x 4))(check-sat)(get-value (x))"
NAMES = [f"p{i}" for i in range(30)]
PIGEONS = "".join(f"(declare-const {p} Int)(assert (< 0 {p} 30))" for p in NAMES)
PIGEONS += f"(assert (distinct {' '.join(NAMES)}))"


@pytest.fixture
def tiny(tmp_path):
    (tmp_path / "tiny.smt2").write_text(TINY)
    return tmp_path / "tiny.smt2"


def test_only_responses_go_to_standard_output(tiny):
    done = smtlab("solve", tiny, "--stats", "--check-models", "--engine", "cdclt")
    assert (done.returncode, done.stdout) == (0, "sat\n((x 3))\n")
    assert "theory_checks=1" in done.stderr


@pytest.mark.parametrize("arguments", [[], ["-"]])
def test_standard_input(arguments):
    done = smtlab("solve", *arguments, stdin=TINY)
    assert (done.returncode, done.stdout, done.stderr) == (0, "sat\n((x 3))\n", "")


def test_a_redirected_file_ends_at_an_error_and_a_pipe_goes_on(tiny):
    tiny.write_text("(assert nobody)(check-sat)")
    with open(tiny) as file:
        redirected = subprocess.run([*SMTLAB, "solve"], stdin=file, capture_output=True, text=True)
    piped = smtlab("solve", stdin=tiny.read_text())
    assert (redirected.returncode, len(redirected.stdout.splitlines())) == (2, 1)
    assert (piped.returncode, piped.stdout.splitlines()[1]) == (2, "unknown")


def test_a_contradicted_status(tiny):
    tiny.write_text("(set-info :status unsat)\n(check-sat)")
    done = smtlab("solve", "tiny.smt2")
    assert (done.returncode, done.stdout) == (1, "sat\n")
    assert "tiny.smt2:2:1: the answer is sat, but the script's :status says unsat" in done.stderr


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["missing.smt2"], "cannot read missing.smt2"),
        (["."], "it is a folder"),
        (["--timeout", "-1"], "seconds above 0"),
        (["--timeout", "nan"], "seconds above 0"),
        (["--engine", "magic"], "invalid choice"),
        (["--work", "."], "is not a workspace"),
        (["--work", ".", "--reference"], "not allowed"),
    ],
)
def test_usage_errors(arguments, words):
    done = smtlab("solve", *arguments)
    assert done.returncode == 2
    assert words in done.stderr


def test_binary_input(tiny):
    tiny.write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\x1b[2J" + bytes(range(256)))
    done = smtlab("solve", tiny)
    assert done.returncode == 2
    assert "\x1b" not in done.stdout + done.stderr


def test_timeout_gives_unknown_and_the_script_goes_on():
    rest = '(check-sat)(get-info :reason-unknown)(reset)(echo "on")'
    done = smtlab("solve", "--timeout", "0.3", stdin=PIGEONS + rest)
    assert (done.returncode, done.stdout) == (0, 'unknown\n(:reason-unknown timeout)\n"on"\n')


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send Ctrl-C to one process")
def test_ctrl_c_gives_unknown(tiny):
    tiny.write_text(f'{PIGEONS}(echo "go")(check-sat)(check-sat)')
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([*SMTLAB, "solve", tiny], **pipes) as process:
        assert process.stdout.readline() == '"go"\n'
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=60) == ("unknown\n", "; unknown: interrupted\n")


def test_pysmt_drives_it_over_a_pipe():
    with Environment() as environment:
        environment.factory.add_generic_solver("smtlab", [*SMTLAB, "solve"], [QF_IDL])
        make = environment.formula_manager
        x, y = make.Symbol("x", INT), make.Symbol("y y", INT)
        with environment.factory.Solver(name="smtlab", logic=QF_IDL) as solver:
            solver.add_assertion(make.Equals(make.Minus(y, x), make.Int(-3)))
            solver.push()
            solver.add_assertion(make.LT(x, y))
            assert not solver.solve()
            solver.pop()
            assert solver.solve()
            assert solver.get_py_value(y) - solver.get_py_value(x) == -3


def test_starting_imports_nothing_heavy(tiny, solved):
    def imports(*arguments):
        command = [sys.executable, "-X", "importtime", *arguments]
        lines = subprocess.run(command, capture_output=True, text=True).stderr.splitlines()
        return {line.rpartition("|")[2].strip() for line in lines}

    # From Python 3.14 on, argparse itself imports dataclasses.
    unavoidable = imports("-c", "import argparse; argparse.ArgumentParser()")
    # Only the first run after a save reads the notebooks.
    first, later = (imports(*SMTLAB[1:], "solve", tiny, "--work", solved) for _ in range(2))
    assert "smtlab.sat.cdcl" in later
    assert not (first | later) & {"matplotlib", "networkx", "rich", "jinja2", "fractions"}
    assert not (later - unavoidable) & {"dataclasses", "smtlab.course.loader"}


def test_a_new_workspace_tries_small_values_and_says_so(tiny, fresh):
    done = smtlab("solve", tiny, cwd=fresh / "labs")
    assert done.stdout == "sat\n((x 3))\n"
    assert "tries small values" in done.stderr


def test_a_workspace_runs_the_students_code(tiny, solved):
    wrong = sample("shift_to_zero", "wrong_lowest").replace(
        "    if zero", "    print('hi')\n    if zero"
    )
    write_cells(solved, "shift_to_zero", wrong.replace("min(", "max("))
    done = smtlab("solve", tiny, cwd=solved)
    assert done.stdout == "sat\n((x 0))\n"
    assert "your repair, with propagation\nhi\n" in done.stderr
    checked = smtlab("solve", tiny, "--check-models", "--work", solved)
    assert checked.returncode == 1
    assert "falsifies (> x 2)" in checked.stdout
    assert smtlab("solve", tiny, "--reference", cwd=solved).stdout == "sat\n((x 3))\n"


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("def shift_to_zero(model, zero):\n    return 1 / 0", "line 2, in shift_to_zero"),
        ("def shift_to_zero(model, zero):\n    pass", "shift_to_zero: not started"),
        ("def shift_to_zero(model, zero):\n    return None", "shift_to_zero"),
        ("def shift_to_zero(model, zero):\n    return dict.fromkeys(model, 0.5)", "shift_to_zero"),
    ],
)
def test_faults_in_the_students_code_are_errors(tiny, solved, cell, words):
    write_cells(solved, "shift_to_zero", cell)
    done = smtlab("solve", tiny, cwd=solved)
    assert (done.returncode, done.stdout[:11]) == (2, "sat\n(error ")
    assert words in done.stderr


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("value", ["None", "True", "[3]", "atom", "Eq(ZERO, 1)"])
@pytest.mark.parametrize(
    "name", ["negate_bound", "to_difference", "to_bounds", "find_negative_cycle"]
)
def test_nonsense_from_an_exercise_never_ends_in_a_traceback(tiny, solved, name, value):
    write_cells(solved, name, f"def {name}(atom):\n    return {value}")
    done = smtlab("solve", tiny, cwd=solved)
    assert done.stdout.startswith(("sat", "unsat", "(error"))


def test_experiments_with_the_given_code_count(tiny, solved):
    path = solved / "skeleton/idl/incremental.py"
    path.write_text(path.read_text().replace("= 20_000,", "= None,"))
    done = smtlab("solve", tiny, cwd=solved)
    assert done.returncode == 2
    assert "TypeError" in done.stderr
    assert "skeleton/idl/incremental.py, line" in done.stderr


def test_a_file_that_asks_nothing_is_remarked_on(tiny):
    tiny.write_text("")
    done = smtlab("solve", tiny)
    assert (done.returncode, done.stdout) == (0, "")
    assert "has no (check-sat)" in done.stderr


def test_the_remembered_program_follows_each_edit(tiny, solved):
    assert smtlab("solve", tiny, cwd=solved).returncode == 0
    write_cells(solved, "to_bounds", "def to_bounds(atom):\n    return 1 / 0")
    for damage in ("", "[1"):
        assert "ZeroDivisionError" in smtlab("solve", tiny, cwd=solved).stderr
        (solved / ".smtlab/program.json").write_text(damage)
