import json
import sys
import zipfile

import pytest

from built_in import EXERCISES
from support import smtlab
from support.grading import RIGHT, grade, put
from support.workspaces import write_cells, write_file


@pytest.mark.slow
def test_what_is_submitted_is_what_is_graded(fresh):
    helper = "from smtlab import Node\n" + RIGHT["shift_to_zero"].replace("shift_to_zero", "moved")
    put(fresh, {"labs/helpers.py": helper})
    put(fresh, {"env/pyvenv.cfg": "", "env/lib/big.py": "", "notes.pdf": ""})
    caller = "from helpers import moved\ndef shift_to_zero(m, zero):\n    return moved(m, zero)"
    write_cells(fresh, "shift_to_zero", caller)
    write_file(fresh, "has_negative_cycle", RIGHT["has_negative_cycle"])
    done = smtlab("submit", cwd=fresh / "labs")
    warning = done.stdout.partition("Warning: unfinished")[2]
    assert done.returncode == 0
    assert {n for n in EXERCISES if n not in warning} == {"shift_to_zero", "has_negative_cycle"}
    with zipfile.ZipFile(fresh / "submission.zip") as archive:
        assert {name.split("/")[0] for name in archive.namelist()} == {
            "labs",
            "skeleton",
            "smtlab.toml",
        }
        assert json.loads(archive.read("labs/03-models.ipynb"))["cells"]
    [row] = grade(fresh / "submission.zip", "--labs", "02,03").rows.values()
    assert {n for n in EXERCISES if row.get(n, "0") != "0"} == {
        "shift_to_zero",
        "has_negative_cycle",
    }


def test_finished_work_gets_no_warning(solved):
    done = smtlab("submit", "--work", solved, "--labs", "03", "--out", "mine.zip")
    assert "Everything passes" in done.stdout and zipfile.is_zipfile("mine.zip")


@pytest.mark.slow
@pytest.mark.parametrize("through", ["import hypothesis as other", "import helpers as other"])
def test_a_package_that_grading_will_lack_is_pointed_out(solved, through):
    put(solved, {"labs/helpers.py": "import networkx, hypothesis"})
    using = RIGHT["shift_to_zero"].replace("zero, 0)", "zero, other and 0)")
    write_cells(solved, "shift_to_zero", through, using)
    told = smtlab("submit", "--labs", "03", cwd=solved).stdout
    assert "imports hypothesis, which you" in told and "Everything passes" not in told
    assert "imports hypothesis, which you" in smtlab("check", "shift_to_zero", cwd=solved).stdout


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux confines")
def test_code_that_needs_a_file_of_the_workspace_is_pointed_out(fresh):
    put(fresh, {"zero.txt": "0"})
    path = str(fresh / "zero.txt")
    reading = RIGHT["shift_to_zero"].replace("zero, 0)", f"zero, int(open({path!r}).read()))")
    write_cells(fresh, "shift_to_zero", reading)
    assert "passes in your workspace, but not as" in smtlab("submit", cwd=fresh).stdout


def test_the_zip_never_replaces_work(fresh):
    done = smtlab("submit", "--out", "labs/03-models.ipynb", cwd=fresh)
    assert done.returncode == 2 and "must end in .zip" in done.stderr
