"""The handout's notebooks in a bare kernel, in a folder that has nothing else."""

import shutil
import subprocess
import zipfile
from pathlib import Path

import nbformat
import pytest

from built_in import CATALOG
from smtlab.course import build
from support import smtlab
from support.grading import COURSE, grade
from support.installing import environment
from support.kernels import kernel_of
from support.site import FOLDER, serving
from support.workspaces import sample

NAME, FILE = "has_negative_cycle", "regress/02-negative-cycles/queens-5-sat.smt2"


def cells_of(number):
    """The code of the handout's notebook, with the reference in each exercise's cell."""
    lab = CATALOG.lookup(number)
    solved = nbformat.reads(build.solved_notebooks(CATALOG)[lab.notebook], as_version=4)
    answers = {cell.id: cell.source for cell in solved.cells if cell.id in CATALOG.exercises}
    own = nbformat.read(Path("handout/on-its-own", Path(lab.notebook).name), as_version=4)
    nbformat.validate(own)
    return {c.id: answers.get(c.id, c.source) for c in own.cells if c.cell_type == "code"}


def do_exercises(kernel, cells):
    """As one who skips the examples. The first of the lab's own cells has its imports."""
    _, imports, *_ = cells
    for name in (imports, *(name for name in cells if name in CATALOG.exercises)):
        assert "Error" not in kernel.run(cells[name])


@pytest.mark.slow
def test_lab_02_and_then_lab_04_are_done_and_submitted(tmp_path):
    python = environment(tmp_path / "bare")("python")
    assert subprocess.run([python, "-c", "import smtlab.cli"], capture_output=True).returncode == 1
    first, second, served = (tmp_path / name for name in ("first", "second é", "served"))
    for folder in (first, second, served):
        folder.mkdir()
    with serving(served) as address:
        course = 'labs = ["02", "04"]\nreleased = ["01", "03"]\n'
        course += f'handout_url = "{address}handout.zip"\n'
        Path("course.toml").write_text(COURSE + course)
        assert smtlab("handout", "--out", "handout").returncode == 0
        cells = cells_of("02")
        with kernel_of(python, first) as kernel:
            assert "Put handout.zip beside this notebook" in kernel.run(cells["set-up"])
            (served / FOLDER).mkdir()
            shutil.copy("handout/handout.zip", served / FOLDER)
            assert kernel.run(cells["set-up"]).startswith("✓ Lab 02 is ready")
            kernel.run(cells["cell-02"])
            kernel.run(sample(NAME, "wrong_not_strict"))
            assert "wrong on 1 constraint" in kernel.run(f"check({NAME!r})")
            assert "Lab 02 is ready" in kernel.run(cells["set-up"])
            do_exercises(kernel, cells)
            assert "regress/02-negative-cycles: passed all" in kernel.run('check("02")')
            assert f"Hand in {first / 'submission.zip'}" in kernel.run(cells["submit"])

        # As on Colab, the next lab starts on a new machine.
        cells = cells_of("04")
        with kernel_of(python, second) as kernel:
            kernel.run(cells["set-up"])
            do_exercises(kernel, cells)
            (second / "own.py").write_text("from inner import *\n")
            (second / "inner.py").write_text("from smtlab import *\n" + cells["undo_edges"])
            (second / "private.py").write_text("")
            kernel.run("import own\nimport private\ndef undo_edges(*a): return own.undo_edges(*a)")
            # The upload comes late, and the first cell is not run again.
            shutil.copy(first / "submission.zip", second)
            assert "Everything passes" in kernel.run(cells["submit"])
            assert "sat" in kernel.run(f"!smtlab solve {FILE}").split()
    assert "labs/private.py" not in zipfile.ZipFile(second / "submission.zip").namelist()
    [row] = grade(second / "submission.zip").rows.values()
    assert row["total"] == row["max"] == "200"
