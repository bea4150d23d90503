import re
import subprocess
import sys

import nbformat
import pytest

from smtlab.course.catalog import LABS
from support import ROOT

each_lab = pytest.mark.parametrize("lab", LABS, ids=lambda lab: lab.number)


def nbval(path):
    command = [sys.executable, "-m", "pytest", "--nbval", "-q", "-p", "no:cacheprovider", path.name]
    done = subprocess.run(command, cwd=path.parent, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-4000:]


@each_lab
def test_unsolved_notebooks_run_without_error(lab, fresh):
    nbval(fresh / lab.notebook)


@each_lab
def test_solved_notebooks_pass_every_check(lab, solved):
    notebook = nbformat.read(solved / lab.notebook, as_version=4)
    checks = 0
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        cell.source, count = re.subn(r"^(check|replay)\(", r"assert \1(", cell.source, flags=re.M)
        cell.source = re.sub(r"^if (ready\(.*\)):", r"assert \1\nif True:", cell.source, flags=re.M)
        checks += count
    assert checks > len(lab.exercises)
    nbformat.write(notebook, solved / lab.notebook)
    nbval(solved / lab.notebook)


@each_lab
def test_a_lab_has_the_shape_of_a_lab(lab):
    notebook = nbformat.read(ROOT / lab.notebook, as_version=4)
    nbformat.validate(notebook)
    sources = [cell.source for cell in notebook.cells]
    assert all(part in sources[0] for part in ("After this lab", "You need", "It takes"))
    assert all(part in sources[-1] for part in ("## To explore", "## To read"))
    start = 0
    for exercise in lab.exercises:
        [at] = [i for i, text in enumerate(sources) if text.startswith(f"def {exercise.name}(")]
        before = "\n".join(sources[start:at])
        assert "What will this print?" in before
        assert re.search(
            r"\b(draw|gantt|number_line|chain|half_planes|plot_roots|lattice|polygon|sign_table|plot_curves|plot_cells)\(",
            before,
        )
        assert re.search("What must hold|The invariant", sources[at - 1])
        assert sources[at + 1].startswith(f'check("{exercise.name}")')
        start = at + 2
