import re
import shutil

import pytest

from built_in import CATALOG, EXERCISES
from smtlab import IncrementalTheory, SmtlabError
from smtlab.course import build, lab_folder
from support import ROOT


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    for folder in ("labs", "skeleton", "solutions"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for module in (build, lab_folder):
        monkeypatch.setattr(module, "kit_folder", lambda name: str(tmp_path / name))
    return tmp_path


def edit(path, old, new):
    path.write_text(path.read_text(encoding="utf-8").replace(old, new, 1), encoding="utf-8")


def test_a_changed_docstring_reaches_the_skeleton_and_the_notebook(checkout):
    assert build.build(CATALOG, write=False) == []
    edit(checkout / "solutions/idl/cycles.py", "weigh less than 0?", "weigh under 0?")
    (checkout / "skeleton/idl/left_over.py").touch()
    stale = ["labs/02-negative-cycles.ipynb", "skeleton/idl/cycles.py", "skeleton/idl/left_over.py"]
    assert build.build(CATALOG, write=False) == build.build(CATALOG, write=True) == stale
    assert build.build(CATALOG, write=False) == []
    assert all("under 0?" in (checkout / name).read_text(encoding="utf-8") for name in stale[:2])


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("    ### END SOLUTION\n", "", "do not pair up"),
        ("    ### BEGIN SOLUTION\n", "    leak = 1\n    ### BEGIN SOLUTION\n", "not all between"),
        ("def has_negative_cycle", "def other", "in no exercise"),
    ],
)
def test_faulty_markers_are_refused(checkout, old, new, words):
    edit(checkout / "solutions/idl/cycles.py", old, new)
    with pytest.raises(SmtlabError, match=words):
        build.build(CATALOG, write=False)


def test_no_line_of_a_solution_reaches_a_student(fresh):
    handed = [path for path in fresh.rglob("*") if path.is_file()]
    handed += (ROOT / "src/smtlab").rglob("*.py")
    text = "".join(path.read_text(encoding="utf-8") for path in handed)
    text += "".join(hint for exercise in EXERCISES.values() for hint in exercise.hints)
    lines = [
        line.strip()
        for path in (ROOT / "solutions").rglob("*.py")
        for region in re.findall(
            r"BEGIN SOLUTION(.*?)### END", path.read_text(encoding="utf-8"), re.DOTALL
        )
        for line in region.splitlines()
        if len(line.strip()) > 32
    ]
    assert len(lines) > 50
    # Taking data apart, calling step() and going through a table are taught. They solve nothing.
    taught = ("case ", "step(", "for node, (function, args) in", "for node in egraph.members[")
    taught += ("lower, upper, excluded = feasible", "if isinstance(a, int) and isinstance(b, int):")
    # Nor do reading a variable's bounds, a declaration, and calling what the docstring names.
    taught += (
        "variable, is_upper, value, _ =",
        "lower, upper = tableau.",
        "reasons: tuple[",
        "free: dict[",
    )
    taught += ("if lower and value < lower.", "if lower and upper and lower.value == upper.")
    taught += ("tableau.announce(", "found = branch_and_bound(", "not multivariate ->")
    # A class repeats the interface. Lab 16's first one also does the job of the given IDL theory.
    taught += (*(f"def {name}(self" for name in dir(IncrementalTheory)), "self, literals:")
    taught += ("self.atoms: dict[", "self.edges: dict[", "from graphlib")
    taught += ("literal_of = {self.edges[literal]: literal",)
    # Any code on clauses goes through both signs of a variable, and lists where a literal occurs.
    taught += ("for literal in (variable, -variable):", "occurrences[literal].append(")
    assert [s for s in lines if s in text and not s.startswith(taught)] == []


@pytest.mark.parametrize("exercise", EXERCISES.values(), ids=lambda exercise: exercise.name)
def test_three_hints_each(exercise):
    assert len(set(filter(None, exercise.hints))) == 3
