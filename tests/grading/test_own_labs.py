"""The worked lab of `docs/writing-a-lab.md`, from its folder to the gradebook."""

import json
import re
import shutil
import sys
import zipfile
from pathlib import Path

import pytest

from support import ROOT, oracle, smtlab
from support.grading import COURSE, TRUSTING, grade, put
from support.installing import contents, environment, run

EXAMPLE = ROOT / "docs" / "50-parity"
RIGHT = (EXAMPLE / "solutions" / "rows.py").read_text(encoding="utf-8")
WRONG = RIGHT.replace("used ^ other_used", "used | other_used")
SETTINGS = COURSE + 'own_labs = ["50-parity"]\nlabs = ["50"]\n'


@pytest.fixture(autouse=True)
def course(outside_any_workspace):
    shutil.copytree(EXAMPLE, "50-parity")
    put(".", {"course.toml": SETTINGS})


def change(name, old, new):
    path = Path("50-parity", name)
    assert old in path.read_text(encoding="utf-8")
    put(".", {path: path.read_text(encoding="utf-8").replace(old, new)})


def test_z3_agrees_with_its_files():
    paths = list(EXAMPLE.glob("regress/*.smt2"))
    assert [oracle.confirmed(p.read_text()) for p in paths] == [p.stem.split("-")[1] for p in paths]
    assert len(paths) == 4


@pytest.mark.slow
def test_from_the_folder_to_the_gradebook(tmp_path, monkeypatch):
    assert smtlab("build", "--check").returncode == 0
    change("solutions/rows.py", "There are such values.", "Such values exist.")
    assert "lab.ipynb is stale" in smtlab("build", "--check").stdout
    assert smtlab("build").stdout == f"updated {Path('50-parity/lab.ipynb')}\n"
    assert "Such values exist." in Path("50-parity/lab.ipynb").read_text(encoding="utf-8")

    smtlab("build", "--solved", "trial")
    assert "✓ regress/50-parity" in smtlab("check", "50", cwd="trial").stdout
    run(sys.executable, "-m", "pytest", "--nbval", "50-parity.ipynb", cwd="trial/labs")

    put("50-parity", {"notes.toml": "telltale", "answers.py": "telltale = 1"})
    assert smtlab("handout", "--out", "handout").returncode == 0
    texts = dict(contents(Path("handout/handout.zip").read_bytes())).values()
    assert not [text for text in texts if "other_names" in text or "telltale" in text]
    assert not [text for text in texts if "long-ring" in text]

    # The student has neither the course's folder nor the kit's.
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    Path("50-parity").rename("away")
    with zipfile.ZipFile("handout/handout.zip") as archive:
        archive.extractall("student")
    home = tmp_path / "student" / "smtlab-handout"
    environment(home / ".venv")

    def start(*arguments, status=0):
        return run(sys.executable, "start.py", *arguments, cwd=home, status=status)

    assert "Next: odd_subset, in labs/50-parity.ipynb" in start("check", status=1)
    assert "Which names does it have?" in start("hint", "odd_subset")
    put(home, {"my-work/skeleton/parity/rows.py": WRONG})
    [result] = json.loads(start("check", "odd_subset", "--json", status=1))["exercises"]
    assert re.match(r"odd_subset: wrong on \d items \(shrunk from", result["message"])
    assert "A row that is added twice cancels." in result["message"]
    start("submit", "--out", tmp_path / "class" / "wrong.zip")
    put(home, {"my-work/skeleton/parity/rows.py": RIGHT})
    assert "Everything passes" in start("submit", "--out", tmp_path / "class" / "right.zip")
    # No other theory of this student's could read the file.
    assert start("solve", EXAMPLE / "regress" / "choice-sat.smt2") == "sat\n"

    Path("away").rename("50-parity")
    put("class/lazy", {"a.py": "def odd_subset(rows): pass\ndef parity_model(rows): return {}"})
    results = grade("class")
    assert (results.totals["lazy"], results.totals["right"]) == ("0", "40")
    assert [results.rows["wrong"][n] for n in ("odd_subset", "parity_model")] == ["0", "10"]
    assert "added twice" in results.page("wrong").read_text(encoding="utf-8")

    change("judges.py", "Some row does not hold.", "A row is false.")
    put("out", {"adjustments.csv": "id,item,value,comment\nlazy,odd_subset,3,\n"})
    again = grade("class")
    assert again.totals["lazy"] == "3" and "unchanged" not in again.done.stdout


def test_runs_have_their_shares_and_hidden_files_count():
    runs = """
[[runs]]
exercises = ["odd_subset"]
models = false
shares = 3

[[runs]]
most_atoms = 5
"""
    change("lab.toml", "\n[exercises.odd", runs + "\n[exercises.odd")
    put("class/no_models", {"a.py": RIGHT[: RIGHT.index("def parity_model")]})
    put("class/short", {"a.py": RIGHT.replace("enumerate(rows)", "enumerate(rows[:20])")})
    results = grade("class")
    # The second loses one of the four pairs of the first run.
    assert [results.rows[who]["regress_50"] for who in ("no_models", "short")] == ["15", "16.25"]
    assert oracle.confirmed(Path("out/hidden/50/long-ring-unsat.smt2").read_text()) == "unsat"


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize(
    ("name", "old", "new", "command", "words"),
    [
        ("hidden.py", "FAMILIES =", "OTHERS =", "grade", "hidden.py: FAMILIES is missing"),
        ("hidden.py", "ring(4)", "4", "grade", "must be a dict of functions"),
        ("hidden.py", "short-ring", "../ring", "grade", "only letters, digits"),
        ("hidden.py", "range(100)", "range(0)", "grade", "ValueError in 50-parity/hidden.py, line"),
        ("hidden.py", "Eq(Mod(x + y, 2), bit)", "x + y", "grade", "must return a list of formulas"),
        ("hidden.py", "0 if is_satisfiable else 1", "0", "grade", "so nobody is graded"),
        (
            "lab.toml",
            "\n[exercises.odd",
            "[[runs]]\nmost_atoms = 0\n[exercises.odd",
            "grade",
            "suits",
        ),
        ("judges.py", "NAMES = ", "from . import hidden\nNAMES = ", "handout", "would get it"),
    ],
)
def test_a_slip_in_the_hidden_files_stops_before_it_does_harm(name, old, new, command, words):
    change(name, old, new)
    put("class/right", {"a.py": RIGHT})
    done = smtlab(command, *(["class", *TRUSTING] if command == "grade" else []), "--out", "out")
    assert done.returncode == 2 and words in done.stderr
    assert not Path("out/grades.csv").exists() and not Path("out/handout.zip").exists()


def test_a_judge_may_have_helpers_with_everyday_names():
    helpers = "".join(
        f"    def {name}(self):\n        return 0\n\n"
        for name in ("size", "cases", "verdict", "arguments", "seconds", "unit", "request", "ask")
    )
    change("judges.py", "class OddSubset(Judge):\n", "class OddSubset(Judge):\n" + helpers)
    smtlab("init", "mine")
    put("mine", {"skeleton/parity/rows.py": WRONG})
    assert "items (shrunk from" in smtlab("check", "odd_subset", cwd="mine").stdout


def test_gradescope_needs_no_folder(tmp_path):
    assert "40 points" in smtlab("gradescope").stdout
    with zipfile.ZipFile("autograder.zip") as archive:
        archive.extractall("root/source")
    shutil.rmtree("50-parity")
    put("root/submission", {"rows.py": RIGHT})
    run(sys.executable, "-m", "smtlab.grading.gradescope.autograder", tmp_path / "root")
    assert json.loads(Path("root/results/results.json").read_text())["score"] == 40


@pytest.mark.slow(keep=4)
@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("lab.toml", "format = 1", "format = 2", "from a later smtlab"),
        ("lab.toml", "title", "titel", "titel is not a setting. Did you mean title?"),
        ("lab.toml", "theory.Parity", "rows.Parity", "theory must be MODULE.CLASS"),
        ("lab.toml", "s.odd_subset", "s.pivot", "exercises.pivot is a name that is taken"),
        ("lab.toml", "s.odd_subset", "s.odd", "exercises.odd must be defined in one file"),
        ("lab.toml", '"OddSubset"', '"OddSubset"\nneeds = ["x"]', "no earlier exercise"),
        ("lab.toml", '"Adding two', '# "', "exercises.odd_subset.hints must be three texts"),
        ("lab.toml", '"OddSubset"', "3", "exercises.odd_subset.judge must be text in quotes"),
        (
            "lab.toml",
            "\n[exercises.odd",
            '[[runs]]\nexercises = ["x"]\n[exercises.odd',
            "runs.exer",
        ),
        (
            "lab.toml",
            "\n[exercises.odd",
            "[[runs]]\nshares = 0\n[exercises.odd",
            "runs.shares must",
        ),
        ("lab.toml", "\n[exercises.odd", "[runs]\n[exercises.odd", "under a line [[runs]]"),
        ("lab.ipynb", "def odd_subset(", "def other(", "starts with: def odd_subset("),
        ("solutions/rows.py", "    ### END SOLUTION\n\n", "\n", "do not pair up"),
        ("judges.py", "class OddSubset", "class Odd", "OddSubset is missing"),
        ("judges.py", "def fault", "def faults", "needs the method fault"),
        ("judges.py", "NAMES = ", "NAMES == = ", "raised SyntaxError in "),
        ("judges.py", "[rows] = arguments", "[] = arguments", "judges.py, line 37"),
        ("judges.py", "(random_rows(rng),)", "random_rows(rng)", "must give tuples"),
        ("judges.py", "return None if sum", "return True if sum", "a sentence or None"),
    ],
)
def test_an_authors_slip_is_named(name, old, new, words):
    change(name, old, new)
    done = smtlab("build", "--solved", "trial")
    if name == "judges.py" and done.returncode == 0:
        done = smtlab("check", "odd_subset", "--work", "trial")
    assert done.returncode == 2 and words in done.stderr


@pytest.mark.parametrize(
    ("folder", "words"),
    [("15-parity", "from 50 to 99"), ("50-simplex", "10-simplex"), ("50-idl", "skeleton/idl")],
)
def test_its_name_must_be_free(folder, words):
    Path("50-parity").rename(folder)
    put(".", {"course.toml": f'format = 1\nown_labs = ["{folder}"]'})
    assert words in smtlab("build").stderr


@pytest.mark.slow
def test_a_handout_follows_its_sources_and_keeps_edits():
    def handed_out():
        done = smtlab("handout", "--out", "handout")
        with zipfile.ZipFile("handout/handout.zip") as archive:
            names = [name for name in archive.namelist() if "/starter/" in name]
            return done.stderr, b"".join(map(archive.read, names)).decode()

    handed_out()
    change("solutions/rows.py", "There are such values.", "First change.")
    warnings, text = handed_out()
    assert not warnings and text.count("First change.") == 2

    notebook = Path("handout/starter/labs/50-parity.ipynb")
    put(".", {notebook: notebook.read_text("utf-8").replace("Three lamps", "My lamps")})
    warnings, text = handed_out()
    assert not warnings and "My lamps" in text

    change("solutions/rows.py", "First change.", "Second change.")
    for _ in range(2):
        warnings, text = handed_out()
        assert f"{notebook} goes out as you edited it" in warnings
        assert "My lamps" in text and text.count("Second change.") == 1

    put("handout", {".origins.json": "[1]"})
    warnings, text = handed_out()
    assert warnings.count("Warning") == 1 and "My lamps" in text

    notebook.unlink()
    warnings, text = handed_out()
    assert not warnings and text.count("Second change.") == 2


def test_a_solved_workspace_says_which_own_labs_it_cannot_know():
    assert not smtlab("build", "--solved", "whole").stderr
    Path("course.toml").rename("week5.toml")
    done = smtlab("build", "--course", "week5.toml", "--solved", "trial")
    assert "it lacks 50-parity" in done.stderr
    assert "own_labs in a course.toml" in smtlab("check", "50", "--work", "trial").stderr
