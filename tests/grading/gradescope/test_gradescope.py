import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from smtlab.grading.gradescope import autograder
from smtlab.grading.marking import jobs
from support import smtlab
from support.grading import COURSE, SEED, StatedMarks, grade, hostile, put, work
from support.installing import environment, run

if sys.platform != "linux":
    pytest.skip("Gradescope runs Linux", allow_module_level=True)

SETTINGS = 'labs = ["02"]\ntests = "tests"\n[late]\npercent_per_day = 25\n'
METADATA = {
    "created_at": "2027-03-02T00:30:00.000000-08:00",
    "assignment": {"due_date": "2027-03-01T23:59:00.000000-08:00"},
    "users": [{"email": "a@example.invalid", "id": 1, "name": "First One"}],
}


@pytest.fixture
def root(tmp_path):
    """As Gradescope has it before `setup.sh` runs."""
    put("tests/02", {"own.smt2": "(declare-const x Int)(set-info :status sat)(check-sat)"})
    put(".", {"course.toml": COURSE + SETTINGS})
    assert "40 points" in smtlab("gradescope").stdout
    root = tmp_path / "autograder"
    with zipfile.ZipFile("autograder.zip") as archive:
        for info in archive.infolist():
            os.chmod(archive.extract(info, root / "source"), info.external_attr >> 16)
    shutil.copy(root / "source/run_autograder", root)
    (root / "submission").mkdir()
    return root


def results(root, files, metadata=""):
    shutil.rmtree(root / "submission")
    (root / "submission").mkdir()
    put(root, {f"submission/{name}": text for name, text in files.items()})
    put(root, {"submission_metadata.json": metadata})
    run(root / "run_autograder", cwd=root)
    return json.loads((root / "results/results.json").read_text())


@pytest.mark.slow
def test_it_grades_as_the_command_does_and_always_leaves_results(root, monkeypatch):
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}:{os.environ['PATH']}")
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    python = environment(root / "environment")("python")
    run("bash", root / "source/setup.sh")
    assert run(python, "-c", "import smtlab; print(smtlab.__file__)").startswith(str(root))

    files = work(has_negative_cycle=hostile("markup"))
    found = results(root, files)
    [row] = grade(root / "submission", "--layout", "single").rows.values()
    assert found["score"] == float(row["total"]) == 20 and found["output_format"] == "text"
    for number, test in enumerate(found["tests"], start=1):
        assert test["number"] == str(number) and test["score"] == float(row[test["name"]])
        assert test["status"] == ("passed" if test["score"] == test["max_score"] else "failed")
        assert "<script" not in test["output"]
    assert "&lt;script" in found["tests"][0]["output"] and len(found["tests"]) == 3

    late = results(root, work(), json.dumps(METADATA))
    assert late["score"] == 30 and "1 day late" in late["output"]

    aim = str(root / "source/choices.json")
    peek = f"def has_negative_cycle(graph):\n    raise ValueError(open({aim!r}).read())"
    assert "PermissionError" in results(root, {"a.py": peek})["tests"][0]["output"]

    assert results(root, {"report.pdf": ""})["output"].startswith("NEEDS ATTENTION")

    monkeypatch.setenv("SMTLAB_GRADESCOPE_SECONDS", "1")
    cut_short = results(root, work(has_negative_cycle=hostile("sleeper")))
    assert "ran out of time" in cut_short["output"] and len(cut_short["tests"]) == 3

    (root / "source/choices.json").write_text("damaged")
    subprocess.run(root / "run_autograder", capture_output=True, check=True)
    assert "NEEDS ATTENTION" in json.loads((root / "results/results.json").read_text())["output"]


@pytest.mark.parametrize("unconfined", ["", "1"])
def test_a_machine_that_cannot_confine_gives_no_final_grade(unconfined, monkeypatch):
    choices = {"seed": SEED, "labs": ["03"], "own_labs": []}
    put("source", {"course.toml": COURSE, "choices.json": json.dumps(choices)})
    put("submission", work())
    ran = []
    monkeypatch.setenv("SMTLAB_UNCONFINED", unconfined)
    monkeypatch.setattr(jobs, "probe_confinement", lambda exam: ["read"])
    monkeypatch.setattr(jobs, "marks", lambda *job: ran.append(job) or StatedMarks().mark(*job))
    autograder.main(os.getcwd())
    found = json.loads(Path("results/results.json").read_text())
    if unconfined:
        assert ran and (found["score"], found["extra_data"]["status"]) == (40, "graded")
    else:
        assert not ran and found["extra_data"]["status"] == "needs attention"
        assert "not final" in found["output"] and "cannot confine" in found["output"]


@pytest.mark.slow
def test_setup_brings_a_python_where_the_systems_is_too_old(root, tmp_path):
    """Every program that would install something is a mock that keeps a log."""
    new = f'echo "python $*" >> {tmp_path}/log; [ "$2" != venv ] || exit 42'
    mocks = {
        "python3": "exit 1",
        "add-apt-repository": f'echo "add $*" >> {tmp_path}/log',
        "apt-get": f'echo "apt $*" >> {tmp_path}/log\n'
        f'case "$*" in *python3.12*) cp {tmp_path}/bin/new {tmp_path}/bin/python3.12;; esac',
        "new": new,
    }
    put("bin", {name: f"#!/bin/sh\n{text}\n" for name, text in mocks.items()})
    for name in mocks:
        os.chmod(f"bin/{name}", 0o755)
    for name in ("dirname", "cp"):
        os.symlink(shutil.which(name), f"bin/{name}")
    command = [shutil.which("bash"), root / "source/setup.sh"]
    assert subprocess.run(command, env={"PATH": str(tmp_path / "bin")}).returncode == 42
    log = Path("log").read_text()
    assert log.index("add -y ppa:deadsnakes") < log.index("python3.12-venv")
    assert log.endswith(f"python -m venv {root}/environment\n")
