"""Given files follow the kit, and no edit of one is lost. tests/kept has real old workspaces."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from built_in import CATALOG
from smtlab.base.errors import PlainError
from smtlab.course import disk, given_update, workspace
from smtlab.course.given.modules import module_name
from smtlab.course.given.plan import Kit
from smtlab.course.handing_in.packing import work
from support import ROOT, smtlab
from support.grading import put

THEORY, LEMMAS, EXERCISE = (f"skeleton/toy/{name}.py" for name in ("theory", "lemmas", "exercise"))
OLD = {
    "skeleton/toy/__init__.py": "",
    THEORY: "from .lemmas import Table, bounds\n\nbounds(Table().rows)\n",
    LEMMAS: "def bounds(atoms):\n    return 1\n\n\nclass Table:\n    rows = ()\n",
    "skeleton/toy/whole.py": "LIMIT = 3\n\n\ndef search():\n    return LIMIT\n",
}
NEW = {
    "skeleton/toy/__init__.py": "",
    THEORY: '"""New."""\n' + OLD[THEORY],
    LEMMAS: '"""New."""\n' + OLD[LEMMAS],
    "skeleton/toy/integer_search.py": "def search():\n    return 3\n",
}
OWN = {EXERCISE: "def exercise():\n    return 0\n", "skeleton/toy/helper.py": "import gone\n"}
EDIT = "# An edit.\n"
SCRIPT = "(declare-const x Int)(assert (< x x))(check-sat)"


def open_with(given, version="1.0", **options):
    kit = Kit(given, frozenset({EXERCISE}), version)
    return given_update.update("work", CATALOG, kit=kit, **options)


def contents(root="work"):
    paths = (path for path in Path(root).rglob("*.py*") if path.suffix != ".pyc")
    return {path.relative_to(root).as_posix(): path.read_bytes().decode() for path in paths}


@pytest.fixture
def old():
    put("work", OWN)
    open_with(OLD)
    assert contents() == OLD | OWN


@pytest.mark.parametrize(
    "saved",
    [
        str.encode,
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.rstrip().encode(),
    ],
)
def test_unedited_files_are_updated_added_and_removed_in_silence(old, capsys, saved):
    put("work", {name: saved(text) for name, text in OLD.items() if text})
    assert open_with(NEW) == "work"
    assert contents() == NEW | OWN
    assert capsys.readouterr() == ("", "")


def test_an_earlier_version_that_git_brings_back_is_still_unedited(old):
    open_with(NEW)
    put("work", OLD)
    record = Path("work", given_update.RECORD)
    record.write_text(f"<<<<<<< HEAD\n{record.read_text()}=======\nkit 0.9 abc\n>>>>>>> theirs\n")
    open_with(NEW)
    assert contents() == NEW | OWN


@pytest.mark.parametrize(
    "edited",
    [
        OLD[LEMMAS] + EDIT,
        OLD[LEMMAS] + "def broken(:\n",
        OLD[LEMMAS] + "import nmupy\nfrom smtlab import Misspelt\nfrom .unwritten import idea\n",
        OLD[LEMMAS] + "from .exercise import unwritten\nfrom . import helper\n",
        OLD[LEMMAS] + "from smtlab.terms import sorts\nfrom smtlab.terms.sorts import REAL\n",
        OLD[LEMMAS] + "try:\n    import smtlab.gone\nexcept ImportError:\n    pass\n",
        OLD[LEMMAS] + "if TYPE_CHECKING:\n    from smtlab.gone import Type\n",
        OLD[LEMMAS].replace("(atoms)", "(my_name, extra=0)"),
        OLD[LEMMAS].replace("(atoms)", "(*all)"),
        "from .helper import Table, bounds\n",
    ],
)
def test_an_edit_that_fits_or_is_the_students_own_mistake_stays(old, capsys, edited):
    put("work", {LEMMAS: edited})
    open_with(NEW)
    assert contents() == NEW | OWN | {LEMMAS: edited}
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize(
    ("added", "reason"),
    [
        ("from smtlab.logic.terms import Term\n", "imports smtlab.logic.terms.Term"),
        ("import smtlab.logic\n", "imports smtlab.logic,"),
        ("def f():\n    from smtlab.terms.sorts import GONE\n", "imports smtlab.terms.sorts.GONE"),
        ("from .whole import search\n", "imports skeleton.toy.whole.search"),
        ("from . import whole\n", "imports skeleton.toy.whole,"),
        ("from skeleton.toy.theory import gone\n", "imports skeleton.toy.theory.gone"),
    ],
)
def test_an_edit_that_imports_what_is_gone_is_backed_up_and_told_once(old, capsys, added, reason):
    edited = (OLD[LEMMAS] + added).replace("\n", "\r\n")
    put("work", {LEMMAS: edited, f"{LEMMAS}.backup-1": "earlier"})
    open_with(NEW)
    told = capsys.readouterr().err
    assert reason in told and f"{LEMMAS}.backup-2" in told
    open_with(NEW)
    assert capsys.readouterr().err == ""
    assert contents() == NEW | OWN | {f"{LEMMAS}.backup-1": "earlier", f"{LEMMAS}.backup-2": edited}
    assert work("work") == NEW | OWN


@pytest.mark.parametrize(
    ("before", "after", "use", "reason"),
    [
        ("def bounds", "def more(): ...\ndef bounds", "from .lemmas import more", "lacks more"),
        ("def bounds", "MORE = 1\ndef bounds", "from . import lemmas\nlemmas.MORE", "lacks MORE"),
        ("(atoms)", "(atoms, depth)", "bounds(1, 2)", "the parameter depth of bounds"),
        ("(atoms)", "(atoms, *, fast=0)", "bounds(1, fast=1)", "the parameter fast of bounds"),
        ("rows = ()", "rows = size = ()", "Table().size", "lacks Table.size"),
    ],
)
def test_an_edit_that_lacks_what_is_needed_is_backed_up(old, capsys, before, after, use, reason):
    new = NEW | {LEMMAS: NEW[LEMMAS].replace(before, after), THEORY: f"{NEW[THEORY]}{use}\n"}
    put("work", {LEMMAS: OLD[LEMMAS] + EDIT})
    open_with(new)
    assert reason in capsys.readouterr().err
    assert contents() == new | OWN | {f"{LEMMAS}.backup-1": OLD[LEMMAS] + EDIT}


def test_replacing_one_file_may_unfit_another(old):
    lemmas = OLD[LEMMAS] + "import smtlab.gone\nEXTRA = 1\n"
    put("work", {LEMMAS: lemmas, THEORY: OLD[THEORY] + "from .lemmas import EXTRA\n"})
    open_with(NEW)
    assert work("work") == NEW | OWN


def test_an_edited_file_that_the_kit_dropped_is_backed_up(old, capsys):
    put("work", {"skeleton/toy/whole.py": EDIT})
    open_with(NEW)
    assert "is removed" in capsys.readouterr().err
    assert contents() == NEW | OWN | {"skeleton/toy/whole.py.backup-1": EDIT}


def test_what_the_student_breaks_under_one_kit_is_theirs_to_see(old):
    put("work", {LEMMAS: "from smtlab.trems import Term\n"})
    open_with(OLD)
    assert contents()[LEMMAS] == "from smtlab.trems import Term\n"
    put("work", {LEMMAS: "def half_done(): ...\n"})
    open_with(NEW | {LEMMAS: OLD[LEMMAS]})
    assert contents()[LEMMAS] == "def half_done(): ...\n"


def test_a_file_with_a_syntax_error_is_judged_once_it_is_mended(old):
    put("work", {LEMMAS: "import smtlab.gone\n("})
    open_with(NEW)
    open_with(NEW)
    assert contents()[LEMMAS].endswith("(")
    put("work", {LEMMAS: "import smtlab.gone\n"})
    open_with(NEW)
    found = contents()
    assert "+import smtlab.gone" in found.pop(f"{LEMMAS}.edits-1.diff").splitlines()
    assert found == NEW | OWN | {f"{LEMMAS}.backup-1": "import smtlab.gone\n"}


@pytest.mark.parametrize(
    "code",
    [
        "from .lemmas import mine as f",
        "from .lemmas import *\nf = mine",
        "import skeleton.toy.lemmas as given\nf = given.mine",
        "from . import lemmas\nf = lemmas.mine",
    ],
)
def test_what_an_exercise_imports_is_carried_over(old, code):
    added = (
        "from functools import cache\nfrom smtlab.logic.sorts import REAL, GONE\n"
        "from .whole import search\n"
        "@cache\ndef mine():\n    return search() + bounds(REAL)\n"
        "def unused():\n    return GONE\n"
    )
    put("work", {LEMMAS: OLD[LEMMAS] + added, EXERCISE: code})
    open_with(NEW)
    open_with(NEW | {THEORY: NEW[THEORY] + EDIT})
    command = [sys.executable, "-c", "from skeleton.toy.exercise import f; print(f())"]
    assert subprocess.check_output(command, cwd="work", text=True) == "4\n"
    assert contents()[LEMMAS].startswith(NEW[LEMMAS]) and "unused" not in contents()[LEMMAS]
    assert [name for name in contents() if "backup" in name] == [f"{LEMMAS}.backup-1"]


MINE = "def mine():\n    return 1\n"
LATER = NEW | {
    THEORY: NEW[THEORY] + "from .cuts import cut\nfrom . import (\n    cuts,\n    lemmas,\n)\n",
    "skeleton/toy/cuts.py": '"""Cuts."""\n\n\ndef cut():\n    return 2\n',
    "skeleton/sat/__init__.py": "from .search import solve\n",
    "skeleton/sat/search.py": "def solve():\n    from ..toy import cuts\n    return cuts.cut()\n",
    "skeleton/choice.py": "from .sat import solve\nfrom .toy.theory import cut, cuts\n",
}


@pytest.mark.parametrize(
    "paths",
    [
        ["toy/cuts.py"],
        ["toy/cuts.py", "toy/cuts_given.py"],
        ["toy/cuts/__init__.py"],
        ["toy/cuts/more.py"],
        ["sat.py"],
        ["sat/__init__.py", "sat/search.py", "toy/cuts.py"],
        ["sat/search.py"],
    ],
)
def test_own_modules_keep_their_names_when_a_later_kit_wants_them(old, capsys, paths):
    own = {f"skeleton/{path}": MINE for path in paths}
    put("work", own)
    open_with(LATER)
    assert "Yours stays as it is" in capsys.readouterr().err
    upgraded = contents()
    assert upgraded.items() >= own.items() and not any("backup" in name for name in upgraded)
    code = "from skeleton.choice import *; assert solve() == cut() == cuts.cut() == 2"
    code += "".join(f"; from {module_name(path)} import mine" for path in own)
    subprocess.run([sys.executable, "-B", "-c", code], cwd="work", check=True)

    # Neither `smtlab init` nor the lack of a record, as in grading, makes a difference.
    put("work", {path: text for path, text in LATER.items() if path not in upgraded})
    Path("work", given_update.RECORD).unlink()
    open_with(LATER)
    assert contents() == upgraded and capsys.readouterr().err == ""

    for path in own:
        Path("work", path).unlink()
    open_with(LATER)
    assert contents() == LATER | OWN


def test_an_edited_copy_of_a_new_given_file_counts_without_a_record(old):
    edited = {"skeleton/toy/cuts.py": LATER["skeleton/toy/cuts.py"].replace("2", "3")}
    put("work", edited)
    open_with(LATER)
    assert contents() == LATER | OWN | edited


def test_the_given_code_of_a_lab_that_this_kit_lacks_stays(old):
    other = {"skeleton/parity/theory.py": "x = 1\n"}
    open_with(OLD | other)
    open_with(NEW)
    assert contents() == NEW | OWN | other


@pytest.mark.parametrize("writes", range(5))
def test_an_interrupted_update_is_finished_by_the_next(old, monkeypatch, writes):
    put("work", {LEMMAS: "import smtlab.gone\n"})
    write, allowed = disk.write, [None] * writes

    def write_or_stop(path, content):
        if not allowed:
            raise KeyboardInterrupt
        write(path, content)
        allowed.pop()

    with monkeypatch.context() as patched, pytest.raises(KeyboardInterrupt):
        patched.setattr(disk, "write", write_or_stop)
        open_with(NEW)
    open_with(NEW)
    assert contents() == NEW | OWN | {f"{LEMMAS}.backup-1": "import smtlab.gone\n"}


@pytest.mark.parametrize("why", ["read-only", "no marker", "from a later kit"])
def test_a_copy_runs_where_nothing_may_change(old, monkeypatch, capsys, why):
    put("work", {LEMMAS: "import smtlab.gone\n"})
    before, write = contents(), disk.write

    def write_elsewhere(path, content):
        if path.startswith("work"):
            raise PlainError("read-only")
        write(path, content)

    if why == "read-only":
        monkeypatch.setattr(disk, "write", write_elsewhere)
        monkeypatch.setattr(os, "remove", lambda path: write_elsewhere(path, ""))
    version = "0.9" if why == "from a later kit" else "1.1"
    copy = open_with(NEW, version, may_write=why != "no marker")
    assert contents() == before and contents(copy) == NEW | OWN
    assert "left as it is" in capsys.readouterr().err


def test_a_clone_follows_an_own_lab_whose_given_code_changes():
    shutil.copytree(ROOT / "docs/50-parity", "50-parity")
    put(".", {"course.toml": 'format = 1\nown_labs = ["50-parity"]\n'})
    workspace.create("first")
    ignored = Path("first/.gitignore").read_text().replace("/", "").split()
    shutil.copytree("first", "clone", ignore=shutil.ignore_patterns(*ignored))
    workspace.locate("clone")
    source = Path("50-parity/solutions/theory.py")
    source.write_text(source.read_text() + EDIT)
    workspace.locate("clone")
    assert Path("clone/skeleton/parity/theory.py").read_text() == source.read_text()


def test_an_unchanged_workspace_is_opened_without_reading_its_labs(fresh):
    code = "import sys, smtlab.course.workspace as w; w.surrounding(); print(*sys.modules)"
    command = [sys.executable, "-c", code]
    first, second = (subprocess.check_output(command, cwd=fresh, text=True) for _ in range(2))
    assert "given_update" in first
    assert "given_update" not in second and "manifest" not in second


def test_a_deleted_given_file_comes_back_and_a_syntax_error_is_shown(solved):
    (solved / "skeleton/choice.py").unlink()
    assert smtlab("solve", stdin=SCRIPT, cwd=solved).stdout == "unsat\n"
    put(solved, {"skeleton/choice.py": "def strongest(:\n"})
    done = smtlab("solve", stdin=SCRIPT, cwd=solved)
    assert "SyntaxError" in done.stdout + done.stderr and not list(solved.rglob("*.backup-*"))
