"""A results folder over a term: students come, are mended and go, and the folder moves."""

import json
import os
import shutil
import zipfile
from pathlib import Path

import pytest

from smtlab.course.handing_in.packing import zipped
from support import ROOT
from support.grading import (
    COURSE,
    LAB,
    StatedMarks,
    adjust,
    earning,
    grade,
    put,
    quickly,
    refusal,
    table,
    work,
)

CLASS = {"ann": "40", "bo": "10"}


@pytest.fixture(autouse=True)
def course():
    put(".", {"course.toml": LAB})
    put("class", {"ann/lab.py": earning(100), "bo/lab.py": earning(25)})


@pytest.mark.parametrize(
    "arguments", [["late"], ["late/cy"], ["cy.zip"], ["submission.zip", "--id", "cy"]], ids=str
)
def test_a_late_student_joins_the_class(arguments):
    quickly("class")
    shutil.rmtree("class")
    archive = zipped({"labs/a.py": earning(50)})
    put(".", {"late/cy/lab.py": earning(50), "cy.zip": archive, "submission.zip": archive})
    results = quickly(*arguments)
    assert results.totals == CLASS | {"cy": "20"} and "New or changed: cy.\n" in results.done.stdout
    assert [row[3] for row in table("out/canvas.csv")[2:]] == ["ann", "bo", "cy"]
    assert all(results.page(who).exists() for who in results.totals)


@pytest.mark.parametrize("path", ["submission.zip", "late", "late/lab.py"])
def test_a_name_that_could_be_anyones_is_not_taken_for_an_id(path):
    put(".", {"submission.zip": zipped({"labs/a.py": earning(50)}), "late/lab.py": earning(50)})
    assert len(quickly(path, out="alone").rows) == len(quickly(path, out="alone").rows) == 1
    quickly("class")
    assert "Add --id" in refusal(path)


def test_a_mended_submission_outlasts_the_download_that_it_mends():
    put(".", {"class/cy/report.pdf": "", "mended/cy.py": earning(50)})
    quickly("class", status=1)
    assert quickly("mended").totals == CLASS | {"cy": "20"}
    results = quickly("class")
    assert results.totals["cy"] == "20" and "keep a later submission" in results.done.stderr
    assert quickly("class/cy", "--id", "cy", status=1).totals["cy"] == "needs attention"
    put("class", {"cy/lab.py": earning(75)})
    assert quickly("class").totals["cy"] == "30"


def test_work_that_is_changed_back_in_its_place_counts():
    for percent, total in ((25, "10"), (50, "20"), (25, "10")):
        put("class", {"bo/lab.py": earning(percent)})
        assert quickly("class").totals["bo"] == total


def test_an_adjustment_that_outlives_its_submission_is_named():
    assert "New or changed" not in quickly("class").done.stdout
    adjust("bo,late,1", "ann,late,1")
    put("class", {"bo/lab.py": earning(50)})
    assert "new submissions of: bo. " in quickly("class").done.stderr


def test_removing_is_explicit():
    page = quickly("class").page("bo")
    adjust("bo,bonus,1")
    os.rename("class/bo", "bo")
    assert quickly("class").totals == {"ann": "40", "bo": "11"}
    assert "no submission of such a student" in refusal("--remove", "bo", "--remove", "cy")
    assert quickly("--remove", "bo").totals == quickly("class").totals == {"ann": "40"}
    assert not page.exists() and quickly("bo").totals == {"ann": "40", "bo": "11"}
    assert quickly("--remove", "ann", "--remove", "bo").totals == {}


def test_new_settings_reach_students_whose_files_have_gone():
    put("class", {"cy.py": earning(50)})
    quickly("class")
    shutil.rmtree("class")

    def regraded(settings):
        put(".", {"course.toml": settings})
        before = StatedMarks.marked
        return quickly().totals["bo"], StatedMarks.marked - before

    assert regraded(LAB + "[points]\nregress_03 = 60") == ("20", 0)
    assert regraded(COURSE + 'labs = ["02", "03"]') == ("20", 4)
    assert regraded(LAB.replace("a seed", "another seed")) == ("10", 4)


@pytest.mark.slow
def test_every_report_covers_earlier_students_with_real_marks():
    race = "(declare-const x Int)(assert (< 0 x))(set-info :status sat)(check-sat)"
    # Without the notes, it would share its marks with the reference.
    put("first/ann", work() | {"notes.py": ""})
    put("second", {f"bo/{name}": text for name, text in work(shift_to_zero=None).items()})
    assert grade("first", "--jobs", "1").totals == {"ann": "40"}
    shutil.rmtree("first")
    ranking = '[leaderboard]\nfiles = "race"\nseconds = 60'
    put(".", {"race/a.smt2": race, "course.toml": LAB.replace("a seed", "another seed") + ranking})
    results = grade("second", "--jobs", "1")
    assert results.totals == CLASS and "unchanged" not in results.done.stdout
    entries = {entry["id"]: entry for entry in results.data["leaderboard"]["entries"]}
    assert sorted(entries) == ["ann", "bo"] and entries["ann"]["solved"] == 1


def test_damage_to_what_is_kept_is_never_a_grade():
    quickly("class")
    for path in Path("out/.smtlab/texts").iterdir():
        path.write_text("")
    shutil.rmtree("out/.smtlab/marks")
    assert set(quickly(status=1).totals.values()) == {"needs attention"}
    assert quickly("class").totals == CLASS
    Path("out/.smtlab/students.json").write_text("[")
    assert "students could be lost" in refusal("class")


def term():
    put("term", {"a1.toml": LAB + "[points]\nregress_03 = 60", "class/bo.py": earning(25)})
    assert quickly("term/class", "--course", "term/a1.toml", out="term/out").totals == {"bo": "20"}


@pytest.mark.parametrize("move", [os.rename, shutil.copytree])
def test_the_settings_move_with_the_term(move):
    term()
    move("term", "spring")
    put("term", {"a1.toml": LAB})
    assert quickly("spring/class", out="spring/out").totals == {"bo": "20"}


def test_the_results_may_move_alone():
    term()
    os.renames("term/out", "archive/out")
    shutil.copytree("archive", "other")
    assert quickly(out="archive/out").totals == {"bo": "20"}
    put("other", {"a1.toml": LAB})
    assert "which differ" in refusal(out="other/out")


def test_a_course_file_that_has_gone_is_not_replaced_by_another():
    term()
    os.remove("term/a1.toml")
    assert "a1.toml is gone" in refusal("term/class", out="term/out")


@pytest.mark.parametrize(
    "name", ["index.html", "grades.csv", "moodle.csv", "students/x.html", "hidden/notes.txt"]
)
def test_a_file_that_smtlab_did_not_write_stops_it_at_once(name):
    put("out", {name: "mine", ".smtlab/hints.json": "{}"})
    before = sorted(Path("out").rglob("*"))
    assert "not as smtlab wrote it" in refusal("class")
    assert sorted(Path("out").rglob("*")) == before and Path("out", name).read_text() == "mine"


def test_files_that_are_added_to_results_or_changed_there_stay():
    quickly("class")
    put("out", dict.fromkeys(("students/cy.html", "students/bo.html", "canvas.csv"), "mine"))
    put("class", {"cy.py": earning(0)})
    before = StatedMarks.marked
    assert "cy.html exists" in refusal("class") and StatedMarks.marked == before
    assert "kept as canvas-edited-1.csv" in quickly("--remove", "bo").done.stderr
    for name in ("students/cy.html", "students/bo-edited-1.html", "canvas-edited-1.csv"):
        assert Path("out", name).read_text() == "mine"
    assert "is also the input" in refusal("--canvas", "out/canvas.csv")


@pytest.mark.parametrize("gap", ["read", "solutions", "write"])
def test_nobody_is_graded_without_confinement_unless_that_is_asked_for(gap, monkeypatch):
    monkeypatch.setattr(StatedMarks, "unblocked", [gap])
    before = StatedMarks.marked
    assert "--unconfined" in refusal("class")
    assert StatedMarks.marked == before and not Path("out/grades.csv").exists()
    results = quickly("class", "--unconfined")
    assert results.data["unconfined"] == [gap] and "cannot fully confine" in results.done.stderr
    assert "--unconfined" in refusal("class")


@pytest.fixture
def first_release():
    """Its results, for a class whose files have gone. The own lab would outlive the test."""
    shutil.rmtree("class")
    with zipfile.ZipFile(ROOT / "tests/kept/0.1.0.zip") as archive:
        archive.extractall(members=[n for n in archive.namelist() if not n.startswith("workspace")])
    shutil.rmtree("class")
    # It is wrong on the leaderboard's file, so that no time decides who is first.
    put("late", {"cy/a.py": "def has_negative_cycle(graph):\n    return False"})


@pytest.mark.slow
def test_results_of_the_first_release_keep_their_students(first_release):
    before = json.loads(Path("results/results.json").read_text(encoding="utf-8"))
    after = grade("late", "--jobs", "1", out="results")
    assert after.totals == {"part": "6.3", "whole": "80", "cy": "0"}
    assert all(after.students[s["id"]]["items"] == s["items"] for s in before["students"])
    assert "<img" in after.page("part").read_text(encoding="utf-8")
    entries = {entry["id"]: entry for entry in after.data["leaderboard"]["entries"]}
    assert entries.pop("cy")["status"] == "disqualified"
    assert list(entries.values()) == before["leaderboard"]["entries"]
    assert "keep the marks of smtlab 0.1.0" in after.done.stderr

    settings = Path("course.toml").read_text(encoding="utf-8")
    put(".", {"course.toml": settings.replace("regress_02 = 25", "regress_02 = 45")})
    assert grade("late", "--jobs", "1", out="results").totals["whole"] == "100"
    put(".", {"course.toml": settings.replace("a seed", "another seed")})
    reseeded = grade("late", "--jobs", "1", out="results", status=1)
    assert reseeded.totals["whole"] == "needs attention"
