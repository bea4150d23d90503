"""`smtlab problems`, and `practice`."""

import os
import re
import shutil
import subprocess
from pathlib import Path
from random import Random

import pytest

from built_in import CATALOG, LABS
from smtlab import practice
from smtlab.base.errors import PlainError
from smtlab.cli import main
from smtlab.grading.paper import owners, sheets
from support import ROOT, SMTLAB
from support.grading import COURSE, put
from support.installing import contents

CORE = ["01", "02", "03", "04", "05", "06", "07", "10", "11", "15", "17"]
ODD_NAME = "Zoë O'Neil & <b>\\input{x}_$%"


def write(*options):
    put(".", {"course.toml": COURSE})
    assert main(["problems", "--out", "out", "--labs", "02", "--kinds", "cycle", *options]) == 0
    page = Path("out/sheets.html").read_text(encoding="utf-8")
    return dict(re.findall(r"<bdi>(.*?)</bdi>.*?<section>(.*?)</section>", page, re.DOTALL))


def test_each_core_lab_has_two_kinds_and_no_two_share_a_name():
    assert [lab.number for lab in LABS if len(lab.problems) >= 2] == CORE
    names = [kind for lab in LABS for kind in lab.problems]
    assert len(set(names)) == len(names)


def test_a_students_problems_depend_on_their_id_and_the_round_alone():
    put(".", {"two.csv": "id,name\n7,Ada\ns2,Bo\n", "one.csv": "\ufeffName;ID\r\nAda;007\r\n"})
    both = write("--roster", "two.csv")
    assert both["Ada (7)"] != both["Bo (s2)"]
    assert write("--roster", "one.csv") == {"Ada (007)": both["Ada (7)"]}
    assert write("--roster", "one.csv", "--round", "resit") != {"Ada (007)": both["Ada (7)"]}
    assert "One right answer" not in Path("out/sheets.html").read_text(encoding="utf-8")
    assert "One right answer" in Path("out/keys/keys.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "text",
    [
        'Student,ID,Section\n    Points Possible,,\n"Lee, Kim",12,A\n"Student, Test",99,A\n',
        'Identifier,Full name,Grade\nParticipant 12,"Lee, Kim",\n',
    ],
    ids=["Canvas", "Moodle"],
)
def test_a_platforms_own_file_is_a_roster(text):
    put(".", {"roster.csv": text})
    assert [owner.label for owner in owners.of_roster("roster.csv")] == ["Lee, Kim (12)"]


@pytest.mark.parametrize(
    "options, cause",
    [
        (["--labs", "09"], "have no paper problems"),
        (["--labs", "02", "--kinds", "cycel"], r"They have: cycle \(lab 02\)"),
        (["--variants", "0"], "from 1 to 2,000"),
        (["--roster", "names.csv"], "it needs a column id"),
        (["--roster", "gap.csv"], "gap.csv:2: this student has no id"),
        (["--labs", "02"], "sheets.tex exists, and is not as smtlab wrote it"),
    ],
)
def test_slips_are_named(options, cause, capsys):
    put(".", {"names.csv": "name\nAda\n", "gap.csv": "id,name\n,Ada\n", "out/sheets.tex": "mine"})
    assert main(["problems", "--out", "out", *options]) == 2
    assert re.search(cause, capsys.readouterr().err)


def test_an_edited_sheet_is_not_replaced(capsys):
    write()
    Path("out/sheets.tex").write_text("edited")
    assert main(["problems", "--out", "out", "--labs", "02"]) == 2
    assert Path("out/sheets.tex").read_text() == "edited"


@pytest.mark.slow
def test_every_kind_compiles_and_is_the_same_in_each_process():
    if not shutil.which("pdflatex") and "SMTLAB_REQUIRE_BROWSER" not in os.environ:
        pytest.skip("there is no pdflatex")
    put(".", {"course.toml": COURSE, "roster.csv": f"id,name\ns1,{ODD_NAME}\n"})
    for out in "12":
        command = [*SMTLAB, "problems", "--out", out, "--labs", ",".join(CORE)]
        environment = os.environ | {"PYTHONHASHSEED": out}
        subprocess.run([*command, "--roster", "roster.csv"], env=environment, check=True)
    assert "<b>\\input" not in Path("1/sheets.html").read_text(encoding="utf-8")
    for path in (Path("1/sheets.tex"), Path("1/keys/keys.tex")):
        text = path.read_text(encoding="utf-8")
        assert "U+" not in text
        latex = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", path.name]
        done = subprocess.run(latex, cwd=path.parent, capture_output=True, errors="replace")
        assert done.returncode == 0, done.stdout[-1000:]
    assert Path("1/sheets.tex").read_bytes() == Path("2/sheets.tex").read_bytes()


def test_practice_takes_any_number_of_tries(capsys):
    key = sheets.posed(CATALOG.lookup("02"), "cycle", Random(5)).key.answer
    problem = practice("02", "cycle", seed=5)
    assert 'practice("02", "cycle", seed=5)' in capsys.readouterr().out
    assert "starts at the variable that is subtracted" in problem.answer(key[::-1]).message
    assert "could not be read" in problem.answer("a → z").message
    assert problem.answer(key.upper().replace(" → ", ","))
    assert repr(practice(2)) != repr(practice(2)) or repr(practice(2)) != repr(practice(2))
    with pytest.raises(PlainError, match="These have: 01, 02"):
        practice("09")


@pytest.mark.slow
def test_an_own_lab_has_problems_and_its_handout_has_no_key(capsys):
    shutil.copytree(ROOT / "docs/50-parity", "50-parity")
    put(".", {"course.toml": COURSE + 'own_labs = ["50-parity"]\nlabs = ["02", "50"]\n'})
    assert main(["problems", "--out", "out", "--kinds", "odd-rows"]) == 0
    assert "add up to 0 = 1." in Path("out/keys/keys.html").read_text(encoding="utf-8")
    assert main(["handout", "--out", "handout"]) == 0
    everything = str(dict(contents(Path("handout/handout.zip").read_bytes())))
    assert "class OddRows" in everything
    assert "class FindTheCycle" in everything
    assert "paper_keys" not in everything

    with open("50-parity/paper.py", "a") as file:
        file.write("\n\ndef cheat():\n    from . import paper_keys\n")
    assert main(["handout", "--out", "handout"]) == 2
    assert "paper_keys.py solves a paper problem" in capsys.readouterr().err
