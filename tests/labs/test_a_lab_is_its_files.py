"""A built-in lab is added by adding files, and removed by deleting them, in a copy of the kit."""

import json
import re
import shutil
from pathlib import Path

import pytest

from built_in import CATALOG, LABS, lookup
from support import ROOT, smtlab
from support.grading import COURSE, grade, put
from support.installing import contents

EXAMPLE = ROOT / "docs" / "50-parity"
RIGHT = (EXAMPLE / "solutions" / "rows.py").read_text(encoding="utf-8")
WITH_A_PICTURE = """

class Pictured(OddSubset):
    def picture(self, arguments, result):
        from smtlab import Graph, Ints, draw

        rows, none = Ints("rows none")
        return draw(Graph.of(rows - none <= len(arguments[0])))
"""


@pytest.fixture
def kit(tmp_path, monkeypatch):
    root = tmp_path / "kit"
    for folder in ("src", "labs", "solutions", "skeleton", "regress"):
        shutil.copytree(ROOT / folder, root / folder)
    monkeypatch.setenv("PYTHONPATH", str(root / "src"))
    return root


def add_parity(kit):
    folder = kit / "src/smtlab/labs/lab20_parity"
    manifest = (EXAMPLE / "lab.toml").read_text(encoding="utf-8")
    manifest = manifest.replace("\njudge = ", '\nmodule = "rows"\njudge = ')
    files = {
        "__init__.py": "",
        "lab.toml": manifest.replace('"OddSubset"', '"Pictured"'),
        "judges.py": (EXAMPLE / "judges.py").read_text(encoding="utf-8") + WITH_A_PICTURE,
    }
    for name in ("hidden.py", "paper.py", "paper_keys.py"):
        files[name] = (EXAMPLE / name).read_text(encoding="utf-8")
    put(folder, files)
    shutil.copy(EXAMPLE / "lab.ipynb", kit / "labs/20-parity.ipynb")
    shutil.copytree(EXAMPLE / "solutions", kit / "solutions/parity")
    shutil.copytree(EXAMPLE / "regress", kit / "regress/20-parity")


def test_a_lab_with_hidden_files_and_a_picture_is_added_by_its_files_alone(kit):
    add_parity(kit)
    assert "updated skeleton/parity/rows.py" in smtlab("build").stdout
    smtlab("init", "mine")
    assert "Next: odd_subset, in labs/20-parity.ipynb" in smtlab("check", "20", cwd="mine").stdout
    assert "Which names does it have?" in smtlab("hint", "odd_subset", cwd="mine").stdout
    put("mine", {"skeleton/parity/rows.py": RIGHT})
    assert "✓ regress/20-parity" in smtlab("check", "parity", cwd="mine").stdout
    for whose in (["--reference"], ["--work", "mine"]):
        solved = smtlab("solve", EXAMPLE / "regress/choice-sat.smt2", "--stats", *whose)
        assert solved.stdout == "sat\n" and "with Parity" in solved.stderr

    wrong = RIGHT.replace("used ^ other_used", "used | other_used")
    # No visible file, and no input of a judge, has that many rows.
    short_sighted = RIGHT.replace("enumerate(rows)", "enumerate(rows[:20])")
    put("class", {"right/a.py": RIGHT, "wrong/a.py": wrong, "short/a.py": short_sighted})
    put(".", {"course.toml": COURSE + 'labs = ["20"]'})
    results = grade("class")
    assert (results.totals["right"], results.totals["short"]) == ("40", "35")
    files = {item["name"]: item for item in results.students["short"]["items"]}["regress_20"]
    assert files["failed_files"] == ["hidden/20/long-ring-unsat.smt2"]
    assert "<img" in results.page("wrong").read_text(encoding="utf-8")

    assert smtlab("handout", "--out", "handout").returncode == 0
    names = dict(contents(Path("handout/handout.zip").read_bytes()))
    shipped = sorted(Path(name).name for name in names if "/lab20_parity/" in name)
    assert shipped == ["__init__.py", "judges.py", "lab.toml", "paper.py"]


# What each has in `solutions/`. No other lab needs these.
REMOVABLE = {
    "00": ["intro"],
    "04": [f"idl/{n}.py" for n in ("edges", "incremental", "potentials", "propagation", "reals")],
    "07": [f"mcsat/{n}.py" for n in ("applications", "functions", "sorts")],
    "08": ["validation"],
    "09": ["export"],
    "13": ["nra/candidates.py", "nra/substitution.py"],
    "14": [f"nra/{n}.py" for n in ("covers", "decomposition", "lines", "projection", "univariate")],
    "15": ["sat"],
    "16": ["whole_theory"],
    "17": ["array_theory"],
    "18": ["bit_vectors"],
    "19": ["datatype_theory"],
}


def test_every_lab_that_no_other_needs_is_listed_as_removable():
    needed = {
        CATALOG.exercises[name].lab.number
        for lab in LABS
        for needing in (lab, *lab.exercises)
        for name in needing.needs
        if CATALOG.exercises[name].lab != lab
    }
    assert {lab.number for lab in LABS} - needed == REMOVABLE.keys()


# Each would be solved by a lab that is gone: 04, 04, 07, 07 and 19.
WITHOUT_THEIR_LABS = [
    ("cdclt", "(declare-const x Int)(assert (< x x))", "unsat"),
    ("cdclt", "(declare-const x Real)(assert (< 0 x 1))", "sat"),
    ("mcsat", "(declare-sort S 0)(declare-const a S)(declare-const b S)(assert (= a b))", "plugin"),
    ("mcsat", "(declare-fun f (Real) Real)(assert (< (f 0) (f (- 1 1))))", "plugin"),
    ("cdclt", "(declare-datatype C ((c)))(assert (distinct c c))", "error"),
]


@pytest.mark.slow
def test_labs_that_no_other_needs_are_removed_with_their_files(kit):
    for number, solutions in REMOVABLE.items():
        lab = lookup(number)
        shutil.rmtree(kit / "src/smtlab/labs" / Path(lab.folder.path).name)
        shutil.rmtree(kit / lab.regress)
        (kit / lab.notebook).unlink()
        for path in (kit / "solutions" / name for name in solutions):
            shutil.rmtree(path) if path.is_dir() else path.unlink()

    assert smtlab("build").returncode == 0
    assert smtlab("build", "--check").returncode == 0
    assert smtlab("handout", "--out", "handout").returncode == 0
    smtlab("init", "fresh")
    report = json.loads(smtlab("check", "--json", cwd="fresh").stdout)
    kept = [lab for lab in LABS if lab.number not in REMOVABLE]
    assert [result["name"] for result in report["regressions"]] == [lab.regress for lab in kept]
    smtlab("build", "--solved", "solved")
    # These share their packages with labs that are gone.
    for lab in map(lookup, ("03", "06", "12")):
        assert f"✓ {lab.regress}" in smtlab("check", lab.number, cwd="solved").stdout
    for engine, script, expected in WITHOUT_THEIR_LABS:
        done = smtlab("solve", "--engine", engine, stdin=f"{script}(check-sat)")
        assert expected in re.findall(r"\w+", done.stdout), done.stdout + done.stderr
        assert "ModuleNotFound" not in done.stdout + done.stderr
