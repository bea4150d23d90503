"""A student who has worked on earlier labs gets a handout that leaves those out."""

import sys
import zipfile
from pathlib import Path

import pytest

from smtlab.course import workspace
from support import smtlab
from support.grading import RIGHT
from support.installing import run
from support.workspaces import sample, write_cells

EARLIER = (
    "negate_bound",
    "to_difference",
    "to_bounds",
    "has_negative_cycle",
    "find_negative_cycle",
)
ABSENT = "lab 02 is not part of this handout"


@pytest.fixture
def mine(tmp_path, monkeypatch):
    """Their workspace. From here on, smtlab is that of a handout of lab 03."""
    root = tmp_path / "my-work"
    workspace.create(str(root))
    for name in (*EARLIER, "shortest_path_model", "shift_to_zero"):
        write_cells(root, name, RIGHT[name])
    assert smtlab("handout", "--labs", "03", "--out", "handout").returncode == 0
    with zipfile.ZipFile(next(Path("handout/kit").iterdir())) as wheel:
        wheel.extractall("kit")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "kit"))
    return root


@pytest.mark.slow
def test_earlier_work_still_runs_and_an_absent_lab_is_named(mine):
    assert "✓ regress/03-models" in smtlab("check", cwd=mine).stdout
    for command in ("check 02", "check has_negative_cycle", "hint 02", "hint has_negative_cycle"):
        done = smtlab(*command.split(), cwd=mine)
        assert done.returncode == 2 and ABSENT in done.stderr, command
    assert ABSENT in smtlab("submit", "--labs", "02", cwd=mine).stderr
    assert zipfile.is_zipfile(mine / "submission.zip")

    cell = """
from smtlab import *
x, y = Ints("x y")
graph = Graph.of(x - y <= 1)
print(ready("03"), ready("14"), mine.has_negative_cycle(graph))
for name in ("has_negative_cycle", "shift_to_zero", "shortest_path_model"):
    try:
        print(type(replay(name, graph)).__name__)
    except SmtlabError as error:
        print(error)
"""
    skip, *said = run(sys.executable, "-c", cell, cwd=mine).splitlines()
    assert skip.startswith("… Skip this cell. It builds on lab") and "14" in skip
    assert said[0] == "True False False" and ABSENT in said[1] and said[3] == "Viewer"

    write_cells(mine, "to_bounds", sample("to_bounds", "wrong_lt_as_le"))
    assert "✗ regress/03-models" in smtlab("check", cwd=mine).stdout
