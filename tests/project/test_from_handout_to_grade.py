"""What a student does, with a real installation of every dependency, on whatever system this is."""

import shutil
import sys
import zipfile
from pathlib import Path

import pytest

from built_in import LABS, lookup
from smtlab.course.checking.checker import Checker
from smtlab.course.loader import Loader
from support import smtlab
from support.grading import COURSE, RIGHT, grade, put
from support.installing import really_installs, run
from support.workspaces import sample, write_cells

pytestmark = really_installs


def test_a_handout_is_installed_checked_and_submitted(tmp_path, monkeypatch):
    put(".", {"course.toml": COURSE + 'labs = ["01", "02", "03"]\n'})
    done = smtlab("handout", "--out", "handout")
    assert done.returncode == 0, done.stderr
    home = tmp_path / "Zoë's Σ" / "smtlab-handout"
    with zipfile.ZipFile("handout/handout.zip") as archive:
        archive.extractall(home.parent)
    monkeypatch.delenv("PYTHONPATH", raising=False)
    mine = home / "my-work"

    def start(*arguments, status=0):
        return run(sys.executable, "start.py", *arguments, cwd=home, status=status)

    assert "Lab 01" in start("check", status=1)

    endless = "def negate_bound(*arguments):\n    while True:\n        pass"
    write_cells(mine, "negate_bound", endless)
    assert "while True" in start("check", "negate_bound", status=1)
    write_cells(mine, "shift_to_zero", sample("shift_to_zero", "wrong_in_place"))
    assert "shift_to_zero: wrong" in start("check", "shift_to_zero", status=1)

    names = [exercise.name for n in ("01", "02", "03") for exercise in lookup(n).exercises]
    for name in names:
        write_cells(mine, name, RIGHT[name])
    # As Notepad may save a file.
    for path in mine.rglob("skeleton/**/*.py"):
        path.write_text(path.read_text(encoding="utf-8"), encoding="utf-8-sig", newline="\r\n")
    assert "✓ regress/03-models" in start("check")
    assert start("solve", Path("my-work/regress/02-negative-cycles/loop-sat.smt2")) == "sat\n"

    assert "Everything passes" in start("submit")
    [row] = grade(mine / "submission.zip").rows.values()
    assert row["total"] == row["max"]


@pytest.mark.parametrize("lab", LABS, ids=lambda lab: lab.number)
def test_a_solved_workspace_passes_every_exercise_and_regression_file(lab, checker):
    results = [checker.exercise(exercise.name) for exercise in lab.exercises]
    for result in [*results, checker.regressions(lab)]:
        assert result.status == "passed", result.message


@pytest.fixture(scope="module")
def checker(solved_original, tmp_path_factory):
    """One for all labs, so that what several of them need is checked once."""
    root = shutil.copytree(solved_original, tmp_path_factory.mktemp("work") / "my labs é")
    return Checker(Loader(str(root)))
