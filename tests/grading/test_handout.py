import ast
import json
import sys
import zipfile
from pathlib import Path

import classroom
from smtlab.course import build
from smtlab.course.catalog import EXERCISES, LABS
from support import ROOT, smtlab
from support.grading import COURSE, RIGHT, SEED, grade, put, work
from support.installing import contents, environment, run
from support.workspaces import sample, write_cells


def hand_out(settings=""):
    put(".", {"course.toml": COURSE + settings})
    done = smtlab("handout", "--out", "handout")
    assert done.returncode == 0, done.stderr
    return done


def leaked(files):
    """The exercises of which two lines in a row appear, or all if they have only one."""
    texts = []
    for name, text in files.items():
        cells = json.loads(text)["cells"] if name.endswith(".ipynb") else [{"source": text}]
        texts += [
            "".join(cell["source"]).replace("\\n", "\n").replace('\\"', '"') for cell in cells
        ]
    everything, found = "".join("".join(texts).split()), set()
    for name, source in RIGHT.items():
        function = next(n for n in ast.parse(source).body if getattr(n, "name", "") == name)
        body = source.split("\n")[function.body[1].lineno - 1 : function.end_lineno]
        lines = ["".join(line.split()) for line in body if "###" not in line]
        stretches = ["".join(lines[i : i + 3]) for i in range(max(len(lines) - 2, 1))]
        found |= {name for stretch in stretches if stretch in everything}
    return found


def test_it_holds_no_solution_no_hidden_test_and_no_seed():
    put("tests/02", {"own-sat.smt2": "; telltale\n(set-info :status sat)(check-sat)"})
    hand_out('tests = "tests"')
    files = dict(contents(Path("handout/handout.zip").read_bytes()))
    assert leaked(files) == set()
    assert not [n for n in files if {"solutions", "grading", "hidden"} & set(n.split("/"))]
    assert not [n for n, text in files.items() if SEED in text or "telltale" in text]
    assert leaked(build.solved_notebooks()) == set(EXERCISES)
    own = (path for path in (ROOT / "src").glob("smtlab/**/*.*") if path.suffix != ".pyc")
    names = {path.relative_to(ROOT / "src").as_posix() for path in own}
    assert [name for name in names - files.keys() if "/grading/" not in name] == []


def test_it_holds_the_solutions_of_released_labs_alone():
    hand_out('labs = ["02"]\nreleased = ["01"]')
    files = dict(contents(Path("handout/handout.zip").read_bytes()))
    assert leaked(files) == {exercise.name for exercise in LABS[1].exercises}
    assert not [name for name in files if "03-models" in name]
    hand_out('labs = ["01", "02"]')
    assert leaked(dict(contents(Path("handout/handout.zip").read_bytes()))) == set()


def test_a_lab_without_the_one_it_builds_on_gets_a_warning():
    assert "build on 01" in hand_out('labs = ["02"]').stderr


def test_a_starter_in_which_someone_has_worked_is_not_handed_out():
    hand_out()
    write_cells(Path("handout/starter"), "to_bounds", RIGHT["to_bounds"])
    refused = smtlab("handout", "--out", "handout")
    assert refused.returncode == 2 and "has code for to_bounds" in refused.stderr


def test_a_term_in_a_clean_environment(tmp_path, monkeypatch):
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    home = tmp_path / "a student's" / "smtlab-handout"
    mine = home / "my-work"

    def receive(settings):
        hand_out(settings)
        with zipfile.ZipFile("handout/handout.zip") as archive:
            archive.extractall(home.parent)

    def start(*arguments, status=0):
        return run(sys.executable, "start.py", *arguments, cwd=home, status=status)

    receive('labs = ["00", "01"]')
    assert "python3 start.py" in (home / "README.md").read_text(encoding="utf-8")
    python = environment(home / ".venv")("python")
    assert "Lab 01" in start("check", status=1)
    assert run(python, "-c", "import smtlab; print(smtlab.__file__)").startswith(str(home))
    assert sorted(path.name for path in mine.glob("labs/0*")) == [
        "00-first-steps.ipynb",
        "01-rewrites.ipynb",
    ]
    file = ROOT / "regress/02-negative-cycles/loop-sat.smt2"
    assert "sat" not in start("solve", "--reference", file, status=2).split()
    start("grade", ".", "--out", "out", status=2)

    write_cells(mine, "negate_bound", RIGHT["negate_bound"])
    assert "passed" in start("check", "negate_bound")
    before = (mine / LABS[1].notebook).read_bytes()

    receive('labs = ["00", "02", "03"]\nreleased = ["01"]')
    assert "hint 1 of 3" in start("hint", "has_negative_cycle")
    assert (mine / LABS[1].notebook).read_bytes() == before
    assert (mine / "solved/01-rewrites.ipynb").exists()
    run(python, "-m", "pytest", "--nbval-lax", "--nbval-current-env", "labs", "solved", cwd=mine)
    for name in classroom.NAMES[4:]:
        write_cells(mine, name, RIGHT[name])
    assert start("solve", "my-work/regress/02-negative-cycles/loop-sat.smt2") == "sat\n"
    said = start("check", status=1)
    assert "4 of 7 exercises pass. Next: meeting_script" in said and "Lab 01" not in said
    assert "✓ regress/03-models" in start("check", "03")

    write_cells(mine, "shift_to_zero", sample("shift_to_zero", "wrong_in_place"))
    said = start("submit", "--labs", "02,03")
    assert "unfinished: shift_to_zero" in said and str(mine / "submission.zip") in said
    [row] = grade(mine / "submission.zip", "--labs", "02,03").rows.values()
    assert [row[name] for name in classroom.NAMES[4:]] == ["10", "10", "10", "0"]
    assert row["regress_02"] == "20"


def test_a_term_loses_no_adjustment_and_no_work():
    """Labs 00 to 03, then their solutions and lab 05, then a further hidden file."""
    first = COURSE + 'labs = ["00", "01", "02", "03"]\n'
    put(".", {"first.toml": first})
    # With a file of its own, since marks for the bare reference are known from the rehearsal.
    put("one/a", work() | {"notes.py": "done = True"})
    put("one/b", work(shift_to_zero=None))
    grade("one", "--course", "first.toml", out="results-1")
    put("results-1", {"adjustments.csv": "id,item,value,comment\nb,shift_to_zero,4,on paper\n"})
    before = grade("one", out="results-1")
    handed_in = {path: path.read_bytes() for path in Path("one").rglob("*.py")}

    hand_out('labs = ["05"]\nreleased = ["00", "01", "02", "03"]')
    put("two/a", work())
    assert grade("two", "--layout", "students", out="results-2").totals == {"a": "160"}

    # Now `course.toml` lies here too, and is for the second assignment.
    text = "(declare-const x Int)(assert (< x x))(set-info :status unsat)(check-sat)"
    put(".", {"tests/02/extra-unsat.smt2": text, "first.toml": first + 'tests = "tests"'})
    after = grade("one", out="results-1")
    assert after.totals == before.totals and after.rows["b"]["shift_to_zero"] == "4"
    assert "unchanged" not in after.done.stdout and "on paper" in after.page("b").read_text()
    assert handed_in == {path: path.read_bytes() for path in Path("one").rglob("*.py")}
