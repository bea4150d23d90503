"""The debug mode in a student's workspace, and in a lab's runs. The mistakes are model-written."""

import json
import shutil
from pathlib import Path

import pytest

from support import ROOT, smtlab
from support.workspaces import write_cells

CYCLE = """(declare-const x Int) (declare-const y Int) (declare-const z Int)
(assert (<= (- x y) 1)) (assert (<= (- y z) 1))
(assert (<= (- z x) (- 3)))
(check-sat)
"""


def spoil(path, old, new):
    text = Path(path).read_text(encoding="utf-8")
    assert old in text
    Path(path).write_text(text.replace(old, new), encoding="utf-8")


def test_a_students_mistake_is_shown(solved, tmp_path):
    (problem := tmp_path / "cycle.smt2").write_text(CYCLE)
    arguments = "solve", problem, "--work", solved, "--no-shortcuts", "--debug", "--stats"
    done = smtlab(*arguments)
    assert (done.stdout, done.returncode) == ("unsat\n", 0)
    assert "claims_audited=" in done.stderr and "claims_not_audited=0" in done.stderr

    mistake = "def conflict_cycle(network, edge, parent):\n    return [edge]"
    write_cells(solved, "conflict_cycle", mistake)
    done = smtlab(*arguments)
    assert done.returncode == 2 and done.stdout.startswith("(error ")
    assert "IncrementalDifferences.assume reported a conflict, but" in done.stderr
    assert "\nThat is so for " in done.stderr and "Traceback" not in done.stderr


@pytest.mark.slow
def test_a_run_of_a_lab_is_audited_if_it_says_so(outside_any_workspace):
    shutil.copytree(ROOT / "docs" / "50-parity", "50-parity")
    Path("course.toml").write_text('format = 1\nown_labs = ["50-parity"]\nlabs = ["50"]\n')
    # The conflicts lack a literal. The models are wrong too, but this run is not about those.
    spoil("50-parity/solutions/theory.py", "in positions]]", "in sorted(positions)[1:]]]")
    spoil("50-parity/solutions/theory.py", "{Var(name): value", "{Var(name): 0 * value")
    with open("50-parity/lab.toml", "a", encoding="utf-8") as file:
        file.write("\n[[runs]]\ndebug = true\nmodels = false\n")
    assert smtlab("build").returncode == 0
    assert smtlab("build", "--solved", "trial").returncode == 0
    report = json.dumps(json.loads(smtlab("check", "50", "--json", cwd="trial").stdout))
    assert "Parity.check reported a conflict" in report
    assert "Parity.model" not in report
