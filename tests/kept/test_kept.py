"""What users stored with each release, and what they may have written against it, still works."""

import ast
import json
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import nbformat
import pytest

from built_in import CATALOG, EXERCISES
from keep_formats import surface
from smtlab.course import given_files, workspace
from smtlab.course.given import first_release
from smtlab.course.given.modules import module_name, names_bound
from smtlab.course.given.plan import Kit
from smtlab.course.handing_in.packing import work
from smtlab.course.loader import Loader
from support import IS_FULL_RUN, ROOT, SMTLAB, smtlab
from support.grading import Results, grade, marks, put
from support.kernels import kernel_in

GIVEN = Kit.of(CATALOG).given
SCRIPT = "(declare-const x Int)(assert (< x x))(check-sat)"
THEORY, PACKAGE = "skeleton/idl/theory.py", "skeleton/simplex/__init__.py"


@pytest.fixture(params=sorted(Path(__file__).parent.glob("*.zip")), ids=lambda path: path.stem)
def kept(request):
    with zipfile.ZipFile(request.param) as archive:
        archive.extractall()
    return json.loads(Path("surface.json").read_text(encoding="utf-8"))


def test_names_parameters_and_options_are_still_there(kept):
    now = surface()
    assert len(kept) > 500
    changed = [n for n, then in kept.items() if n not in now or now[n][: len(then)] != then]
    # No page of the manual showed this hook. CHANGELOG.md has the upgrade step.
    assert changed == [name for name in kept if name.endswith(".narrow")]


@pytest.mark.slow
def test_a_workspace_opens_whole_and_solves_with_the_students_exercises(kept):
    exercises = {name.split()[1] for name in kept if name.startswith("exercise ")}
    assert "hint 2 of 3" in smtlab("hint", "pivot", cwd="workspace").stdout
    assert smtlab("check", *([] if IS_FULL_RUN else ["50"]), cwd="workspace").returncode == 0
    paths = sorted(Path("workspace/regress/mixed").glob("*.smt2"))
    script = "(reset)".join(path.read_text(encoding="utf-8") for path in paths)
    done = smtlab("solve", "--check-models", stdin=script, cwd="workspace")
    assert done.stdout.split() == [re.sub(".*-", "", path.stem) for path in paths] != []
    for options, name in (
        (["--strategy", "../strategy.txt"], "ladder"),
        (["--engine=mcsat"], "tariff"),
    ):
        done = smtlab("solve", f"regress/mixed/{name}-unsat.smt2", *options, cwd="workspace")
        assert done.stdout == "unsat\n"
    # This process must not meet the course's own lab, so the loader is not told of it.
    assert Loader("workspace").program().started >= exercises


@pytest.mark.slow
@pytest.mark.parametrize("is_edited", [False, True])
def test_a_course_file_and_its_results_give_the_same_grades(kept, is_edited):
    if is_edited:
        shutil.unpack_archive("class/whole.zip", "edited")
        edits = {THEORY: "# Does not fit.\n", PACKAGE: "# Fits.\n"}
        put("edited", {name: files_in("edited")[name] + edit for name, edit in edits.items()})
        shutil.make_archive("class/whole", "zip", "edited")
    before = Results("results")
    assert before.totals == {"part": "6.3", "whole": "80"}
    after = grade("class", out="results")
    assert after.rows == before.rows
    assert "on paper" in after.page("part").read_text(encoding="utf-8")
    assert [entry["id"] for entry in after.data["leaderboard"]["entries"]][:1] == ["whole"]


def files_in(folder):
    paths = (path for path in Path(folder).rglob("*") if path.suffix in (".py", ".ipynb"))
    return {path.relative_to(folder).as_posix(): path.read_text(encoding="utf-8") for path in paths}


def append(name, text):
    with open(Path("workspace", name), "a", encoding="utf-8") as file:
        file.write(text)


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_given_files_follow_the_kit_and_nothing_else_changes(kept, capsys, line_end):
    before = files_in("workspace")
    put("workspace", {name: text.replace("\n", line_end) for name, text in before.items()})
    workspace.locate("workspace")
    exercises = Kit.of(CATALOG).exercises
    own = {
        name: text
        for name, text in before.items()
        if name in exercises or name.startswith(("labs/", "skeleton/parity/"))
    }
    assert files_in("workspace") == own | GIVEN
    assert capsys.readouterr().err == ""


def test_an_edit_that_fits_counts_and_one_that_does_not_is_backed_up_once(kept):
    append("skeleton/export/__init__.py", "print('my experiment')\n")
    append(THEORY, "# My notes.\n")
    edited = Path("workspace", THEORY).read_bytes()
    put("workspace", {"a.smt2": SCRIPT})
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    at_once = [
        subprocess.Popen([*SMTLAB, "solve", "a.smt2"], cwd="workspace", **pipes) for _ in "ab"
    ]
    answers, notes = zip(*(process.communicate() for process in at_once), strict=True)
    assert answers == ("unsat\n", "unsat\n")
    assert "".join(notes).count(f"kept as {THEORY}.backup-1") == 1
    assert [path.read_bytes() for path in Path("workspace").rglob("*.backup-*")] == [edited]
    assert f"{THEORY}.edits-1.diff" in "".join(notes)
    diff = Path("workspace", f"{THEORY}.edits-1.diff").read_text(encoding="utf-8").splitlines()
    assert [line for line in diff[2:] if line.startswith(("+", "-"))] == ["+# My notes."]
    done = smtlab("logic", "a.smt2", cwd="workspace")
    assert "my experiment" in done.stdout + done.stderr and "backup" not in done.stderr
    assert smtlab("check", "has_negative_cycle", cwd="workspace").returncode == 0


def test_a_workspace_that_is_only_read_still_solves(kept):
    Path("workspace", workspace.MARKER).unlink()
    before = files_in("workspace")
    script = SCRIPT + "(reset)(declare-const y Real)(assert (< (* y y) 0))(check-sat)"
    assert smtlab("solve", "--work", "workspace", stdin=script).stdout == "unsat\nunsat\n"
    assert files_in("workspace") == before


IMPORTING = """
from skeleton.idl.theory import DifferenceLogic
from skeleton.simplex.whole import *
from .lemmas import between_bounds, my_shift

def shift_to_zero(model, zero):
    assert DifferenceLogic and between_bounds and BUDGET_ALONE
    return my_shift(model, zero)
"""
HELPER = """
def my_shift(model, zero):
    return {node: value - model.get(zero, 0) for node, value in model.items()}
"""


def test_an_exercise_that_imports_given_code_passes_in_grading_and_at_home(kept):
    shutil.rmtree("workspace/labs")
    append("skeleton/idl/lemmas.py", HELPER)
    append("skeleton/idl/models.py", IMPORTING)
    as_released = files_in("workspace")
    assert smtlab("check", "shift_to_zero", cwd="workspace").returncode == 0
    in_a_folder = {f"my-work/{name}": text for name, text in as_released.items()}
    for files in (as_released, in_a_folder, files_in("workspace")):
        assert marks(files, "shift_to_zero")["shift_to_zero"].share == 1


def importing_all_given_names():
    lines = []
    for path, text in files_in("workspace").items():
        if path.startswith("skeleton/") and "NotStarted(" not in text and "parity" not in path:
            names = sorted(names_bound(ast.parse(text)) - {"annotations"})
            lines += [f"from {module_name(path)} import {name}\n" for name in names]
    assert len(lines) > 300
    # This file only imported it: an internal class, which has no successor. See CHANGELOG.md.
    lines.remove("from skeleton.combination.theory import BesideFunctions\n")
    return "".join(lines)


def test_all_that_the_given_files_defined_can_still_be_imported(kept):
    put("workspace", {"uses.py": importing_all_given_names()})
    workspace.locate("workspace")
    subprocess.run([sys.executable, "uses.py"], cwd="workspace", check=True)


RENAMED_SINCE = """
import uses
from skeleton.idl import best_available
from skeleton.idl.lemmas import with_hulls
from skeleton.nra import intervals
from skeleton.simplex.whole import *

def shift_to_zero(model, zero):
    assert with_hulls([]) == [] and intervals.Span and BUDGET_ALONE and uses.RewritesOnly
    make_theory, _ = best_available(lambda *names: True)
    assert isinstance(make_theory(), uses.DifferenceLogic)
    return {node: value - model.get(zero, 0) for node, value in model.items()}
"""


def test_a_notebook_that_is_handed_in_alone_finds_the_given_code_that_it_was_written_for(kept):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(RENAMED_SINCE)])
    files = {"03-models.ipynb": nbformat.writes(notebook), "uses.py": importing_all_given_names()}
    mark = marks(files, "shift_to_zero")["shift_to_zero"]
    assert mark.share == 1, mark.message


def test_the_kit_has_the_first_releases_given_files_as_they_were_issued():
    with zipfile.ZipFile(Path(__file__).with_name("0.1.0.zip")) as archive:
        for path, text in first_release.given_files().items():
            assert archive.read(f"workspace/{path}").decode() == text


OWN_MODULE = "skeleton/uf/ackermann.py"
USING_IT = """
from skeleton.uf import CongruenceClosure
from skeleton.uf.ackermann import my_shift

def shift_to_zero(model, zero):
    return my_shift(model, zero)
"""


@pytest.mark.slow
def test_an_own_module_with_the_name_of_a_later_given_file_stays_and_both_work(kept):
    put("workspace", {OWN_MODULE: HELPER, "skeleton/simplex/integer_search.py": "import gone\n"})
    Path("workspace/labs/03-models.ipynb").unlink()
    append("skeleton/idl/models.py", USING_IT)
    as_released = files_in("workspace")
    done = smtlab("check", "shift_to_zero", cwd="workspace")
    assert done.returncode == 0 and "skeleton/uf/ackermann_given.py" in done.stderr
    script = "(declare-const x Int)(declare-const y Int)(assert (= (+ (* 2 x) (* 4 y)) 1))"
    done = smtlab("solve", stdin=f"{script}(check-sat)", cwd="workspace")
    assert done.stdout == "unsat\n" and "_given" not in done.stderr
    code = "from smtlab import mine; uf = mine.uf; assert uf.Ackermann is uf.ackermann.Ackermann"
    subprocess.run([sys.executable, "-c", code], cwd="workspace", check=True)
    assert files_in("workspace")[OWN_MODULE] == HELPER
    assert not list(Path("workspace").rglob("*.backup-*"))
    for files in (as_released, work("workspace")):
        assert marks(files, "shift_to_zero")["shift_to_zero"].share == 1


def test_a_misspelt_import_is_backed_up_and_not_said_to_have_existed(kept, capsys):
    append(PACKAGE, "from smtlab.logic.trems import Term\n")
    edited = files_in("workspace")[PACKAGE]
    workspace.locate("workspace")
    assert "smtlab.logic.trems.Term, which this version does not have" in capsys.readouterr().err
    assert Path(f"workspace/{PACKAGE}.backup-1").read_text(encoding="utf-8") == edited


def test_each_given_file_that_a_notebook_names_is_there_or_has_a_signpost(kept):
    workspace.locate("workspace")
    text = "".join(text for name, text in files_in("workspace").items() if "labs/" in name)
    named = set(re.findall(r"skeleton/[\w/]+\.py", text))
    assert {path for path in named if not Path("workspace", path).exists()} == {
        "skeleton/simplex/whole.py",
        "skeleton/uf/lemmas.py",
    }
    signposts = Path("workspace/skeleton").rglob("*.txt")
    successors = {path.name: path.read_text(encoding="utf-8").split()[-1] for path in signposts}
    assert {name: Path(successor).name for name, successor in successors.items()} == {
        "whole-has-moved.txt": "integer_search.py",
        "lemmas-has-moved.txt": "common_equalities.py",
        "symmetry-has-moved.txt": "symmetry.py",
    }
    assert all(Path("workspace", successor).is_file() for successor in successors.values())


def test_a_backup_that_is_put_back_stays_and_gets_advice_until_it_is_moved_away(kept, capsys):
    def told():
        given_files._homes.clear()  # As in a new process.
        given_files.follow_kit("workspace")
        return capsys.readouterr().err

    append(THEORY, "# My notes.\n")
    theory = Path("workspace", THEORY)
    edited = theory.read_bytes()
    told()
    theory.write_bytes(edited)
    for advice in (told(), told()):
        assert re.search(r"it imports [\w.]+, which this version does not have", advice)
        assert "move the file away" in advice
        assert f"{THEORY}.edits-1.diff" in advice
    assert theory.read_bytes() == edited
    theory.unlink()
    assert told() == "" and theory.read_text(encoding="utf-8") == GIVEN[THEORY]
    append(THEORY, "# My notes.\n")
    assert told() == ""


def test_a_handouts_old_starter_is_brought_up_to_date(kept):
    assert smtlab("handout", "--labs", "02", "--out", "out").returncode == 0
    old = {n: text for n, text in files_in("workspace").items() if n.startswith("skeleton/")}
    old = {n: t for n, t in old.items() if n not in Kit.of(CATALOG).exercises and "parity" not in n}
    put("out/starter", old | {THEORY: old[THEORY] + "# The instructor's.\n"})
    put("out/starter", {PACKAGE: GIVEN[PACKAGE] + "# Fits.\n"})
    assert f"{THEORY}.backup-1" in smtlab("handout", "--labs", "02", "--out", "out").stderr
    now = files_in("out/starter")
    assert {name: now[name] for name in GIVEN} == GIVEN | {PACKAGE: GIVEN[PACKAGE] + "# Fits.\n"}
    assert old.keys() & now.keys() <= GIVEN.keys()


@pytest.mark.slow
def test_the_notebooks_find_the_given_code_that_they_name(kept):
    append(THEORY, "# My notes.\n")
    text = "".join(text for name, text in files_in("workspace").items() if "labs/" in name)
    packages = "|".join(path.name for path in Path("workspace/skeleton").iterdir() if path.is_dir())
    names = set(re.findall(rf"\bmine\.(?:{packages})(?:\.\w+)+", text))
    assert len(names) > 10
    with kernel_in("workspace/labs") as kernel:
        assert f"{THEORY}.backup-1" in kernel.run("from smtlab import mine")
        assert [name for name in names if kernel.run(f"found = {name}")] == []
        kernel.run("class LinearAgain(mine.nra.linear.Linear): pass")
        assert kernel.run("manager = mine.manager('Linear; Groebner; LinearAgain')") == ""


def code_cells(path):
    return [cell for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == "code"]


def cells_to_run(path):
    """All of lab 01 and of the own lab. Of another, the examples that today's notebook lacks.

    Those come with the cells that lead up to them. Other tests run today's notebooks, and check
    all the exercises of this workspace.
    """
    cells, todays = code_cells(path), ROOT / "labs" / path.name
    if path.name.startswith("01") or not todays.exists():
        return cells
    shared = {cell.source for cell in code_cells(todays)}
    while cells and (cells[-1].source in shared or cells[-1].id in EXERCISES):
        cells.pop()
    trials = {source for source in shared if source.startswith(("check(", "if ready("))}
    return [cell for cell in cells if cell.source not in trials]


@pytest.mark.slow
def test_the_notebooks_run(kept):
    # The release put these into the workspace, but tools/keep_formats.py stores no lab's copies.
    shutil.copytree("50-parity/regress", "workspace/regress/50-parity")
    for path in sorted(Path("workspace/labs").glob("*.ipynb")):
        if not (cells := cells_to_run(path)):
            continue
        with kernel_in(path.parent, JPY_SESSION_NAME=str(path.absolute())) as kernel:
            for cell in cells:
                output = kernel.run(cell.source, cell.id)
                assert "Traceback" not in output and "again when these pass" not in output, path
                assert "✗" not in output or not cell.source.startswith("check("), output


@pytest.mark.parametrize("path", sorted(Path(__file__).parent.glob("examples/*.zip")))
def test_the_examples_of_a_releases_docs_run_unchanged(path):
    with zipfile.ZipFile(path) as archive:
        assert len(archive.namelist()) >= 6
        for name in archive.namelist():
            exec(compile(archive.read(name), name, "exec"), {})
