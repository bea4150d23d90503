"""What an instructor does to `grades.csv` and `adjustments.csv`, with whatever program."""

from pathlib import Path

import pytest

from smtlab.grading import tables
from support.grading import LAB, adjust, earning, edit, put, quickly, refusal, table, write_table


@pytest.fixture(autouse=True)
def graded():
    put(".", {"course.toml": LAB})
    put("class", {"ann.py": earning(50), "bo.py": earning(0)})
    quickly("class")


@pytest.mark.parametrize(
    ("there", "back", "total"),
    [
        ({"shift_to_zero": 8, "total": 8}, {"shift_to_zero": 0, "total": 0}, "8"),
        ({"shift_to_zero": 8}, {"shift_to_zero": 0}, "8"),
        ({"total": 30}, {"total": 0}, "30"),
        ({"total": 30}, {"total": ""}, "30"),
        ({"shift_to_zero": 8, "total": 30}, {"shift_to_zero": 0, "total": 0}, "30"),
        ({"late": 2}, {"late": 0}, "0"),
    ],
)
def test_an_edit_that_is_taken_back_leaves_no_trace(there, back, total):
    for _ in range(2):
        edit("bo", **there)
        assert quickly().totals["bo"] == total
        edit("bo", **back)
        results = quickly()
        assert results.totals["bo"] == "0" and results.students["bo"]["adjustments"] == []
    put("class", {"bo.py": earning(100)})
    assert quickly("class").totals["bo"] == "40"


def test_an_edit_is_taken_back_after_a_run_that_failed():
    edit("bo", total=30)
    adjust("bo,total,5")
    put(".", {"course.toml": LAB + 'tests = "gone"\n[leaderboard]\nfiles = "gone"'})
    assert "not a folder" in refusal()
    put(".", {"course.toml": LAB})
    edit("bo", total=0)
    assert quickly().totals["bo"] == "0"


def test_an_adjustment_is_taken_back_in_the_grades():
    adjust("bo,shift_to_zero,8")
    quickly()
    edit("bo", shift_to_zero=0, total=0)
    assert quickly().totals["bo"] == "0"


def test_a_spreadsheet_that_stays_open_undoes_nothing():
    old = table("out/grades.csv")
    put("class", {"bo.py": earning(100), "cy.py": earning(25)})
    quickly("class")
    edit("nobody", rows=old)
    assert quickly().totals == {"ann": "20", "bo": "40", "cy": "10"}
    for points in (7, 9, 5):
        edit("ann", rows=old, shift_to_zero=points)
        assert quickly().totals == {"ann": str(15 + points), "bo": "40", "cy": "10"}


def test_an_old_number_that_may_be_an_edit_is_asked_about():
    old = table("out/grades.csv")
    adjust("bo,total,8")
    quickly()
    edit("ann", rows=old, total=25)
    assert quickly(status=1).totals == {"ann": "25", "bo": "needs attention"}
    write_table("out/adjustments.csv", [r for r in table("out/adjustments.csv") if "?" not in r])
    assert quickly().totals == {"ann": "25", "bo": "8"}


def test_ids_that_a_spreadsheet_has_changed():
    shown = {"007": "7", "7": "7", "202700012345": "2,027E+11", "=x": "=x", "Zoë": "Zoë"}
    shown["1234567890123456789"] = "1234567890123450000"
    put("class", {f"{who}.py": earning(10 * n) for n, who in enumerate(shown)})
    quickly("class")
    assert Path("out/grades.csv").read_bytes().startswith(b"\xef\xbb\xbfid,name")
    header, *rows = table("out/grades.csv")
    for row in rows:
        who = tables.undefused(row[0])
        row[:2] = [shown.get(who, who)] * 2
        row[3] = row[3] if who in ("007", "7") else "1,5"
    write_table("out/grades.csv", [header, *rows[::-1]], ";")
    totals = quickly().totals
    assert (totals.pop("007"), totals.pop("7"), set(totals.values())) == ("0", "4", {"1.5"})

    edit("007", id="7", name="7", total=3)
    assert "the id 7 may stand for 007, 7" in refusal()


@pytest.mark.parametrize("cell", ["7.5", "7,5", " 7.50", "7.5E+00", "７．５"])
def test_numbers_as_spreadsheets_write_them(cell):
    rows = table("out/grades.csv")
    rows[0] = [name.replace("_", " ").title() for name in rows[0]]
    rows[2][rows[0].index("Shift To Zero")] = cell
    write_table("out/grades.csv", rows)
    assert quickly().totals == {"ann": "20", "bo": "7.5"}


@pytest.mark.parametrize("cell", ["07. Mai", "8 points", "=5+3", "-2"])
def test_an_edit_that_is_no_number_stops_the_run(cell):
    edit("bo", shift_to_zero=cell)
    assert "grades.csv:3: shift_to_zero must be a number" in refusal()
    assert cell in table("out/grades.csv")[2]


def test_deleted_and_added_rows_and_columns_lose_nothing():
    header, ann, _ = table("out/grades.csv")
    write_table("out/grades.csv", [[*header[:4], "remark"], [*ann[:3], 21, "ok"], ["Mean"]])
    results = quickly()
    assert results.totals == {"ann": "21", "bo": "0"}
    assert "removes nobody: bo" in results.done.stderr and "not read: Mean" in results.done.stderr
    assert "columns of grades.csv were not read: remark" in results.done.stderr
    assert table("out/grades-edited-1.csv")[1][-1] == "ok"


def test_the_instructors_lines_stay_as_they_are():
    text = "comment;ID;item;value\r\n- good, really;bo;bonus;1,5\r\n"
    put("out", {"adjustments.csv": text})
    edit("ann", total=2.5)
    results = quickly()
    assert results.totals == {"ann": "2.5", "bo": "1.5"}
    assert Path("out/adjustments.csv").read_bytes().decode("utf-8-sig").startswith(text)
    assert results.students["bo"]["adjustments"][0]["comment"] == "- good, really"


def test_an_adjustment_that_does_nothing_is_named():
    put(".", {"book.csv": "Student,ID,SIS Login ID\nAnn,1,ann\nBo,2,bo\nCy,3,cy\nDi,4,di\n"})
    adjust("ann,pivot,3,elsewhere", "cy,bonus,2,kind", "cy,regress_03,2", "di,total,9", "x,bonus,1")
    results = quickly("--canvas", "book.csv")
    assert results.totals == {"ann": "20", "bo": "0", "3": "no submission", "4": "9"}
    for text in (results.done.stderr, Path("out/index.html").read_text(encoding="utf-8")):
        assert "adjustments.csv:2 is not applied: pivot is in no lab" in text
        assert all(f"csv:{line} is not applied: 3 has handed in nothing" in text for line in (3, 4))
        assert "match no student: x" in text
    assert b"Adjusted" not in results.page("ann").read_bytes() + results.page("3").read_bytes()


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("ann,shift_to_zer,3", "'shift_to_zer' is no item"),
        ("ann,bonus,", "the value of bonus must be a number"),
        ("ann,bonus,2,5", "is 2,5 one number?"),
        (",bonus,2", "this line has no id"),
    ],
)
def test_a_slip_in_an_adjustment_stops_the_run(line, words):
    adjust(line)
    assert f"adjustments.csv:2: {words}" in refusal()


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1", " =1", "＝1"])
def test_a_formula_stays_text(text):
    put(".", {"a.csv": tables.written([[text, "-1.5", "x;=1"]])})
    assert table("a.csv") == [[f"'{text}", "-1.5", "x;=1"]]


@pytest.mark.parametrize("revised", [0, 15])
def test_an_old_sheet_does_not_silently_bring_back_a_revised_edit(revised):
    edit("bo", total=19)
    quickly()
    old = table("out/grades.csv")
    edit("bo", total=revised)
    quickly()
    edit("ann", rows=old, total=13)
    assert quickly(status=1).totals == {"ann": "13", "bo": "needs attention"}


def test_an_adjustment_whose_maximum_changes_is_pointed_out():
    adjust("bo,shift_to_zero,7.5", "ann,total,30")
    assert "maximum went" not in quickly().done.stderr
    put(".", {"course.toml": LAB + "[points]\nshift_to_zero = 25"})
    said = quickly().done.stderr
    assert "stays at 7.5, but its maximum went from 10 to 25" in said
    assert "stays at 30, but its maximum went from 40 to 70" in said


def test_a_misspelt_item_is_told_only_the_items_of_the_course():
    adjust("bo,shift_to_zer,3")
    said = refusal()
    assert "Did you mean shift_to_zero?" in said and "negate_bound" not in said


def test_a_new_id_is_pointed_out_and_a_near_miss_is_refused():
    assert "004 is new" in quickly("class/bo.py", "--id", "004").done.stderr
    assert "is new" not in quickly("class/ann.py", "--id", "004").done.stderr
    assert "Did you mean 004?" in refusal("class/bo.py", "--id", "4")
    assert "Did you mean ann?" in refusal("class/bo.py", "--id", "Ann")
