import os

import pytest

from smtlab.course.handing_in.packing import zipped
from support.grading import (
    LAB,
    adjust,
    earning,
    put,
    quickly,
    refusal,
    table,
    uploaded,
    write_table,
)

POLICY = "deadline = 2027-03-01T23:59:00\n[late]\npercent_per_day = 10\n"
GRADEBOOK = """Student,ID,SIS User ID,SIS Login ID,Section,Essay (7),Models (8),Final Score
,,,,,Manual Posting,Manual Posting,
    Points\xa0Possible,,,,,10.00,100.00,(read only)
"One, First",11,s1,first,A,9,80,90
"Two, Second",12,s2,second,A,8,,80
"Three, Third",13,s3,third,B,7,,70
"Four, Fourth",14,11,fourth,B,6,55,60
"Five, Fifth",16,s6,fifth,B,6,EX,60
"Student, Test",17,,test,B,,,
"""
GROUPS = """name,canvas_user_id,user_id,login_id,sections,group_name,canvas_group_id,group_id
"One, First",11,s1,first,A,Team 1,71,
"Two, Second",12,s2,second,A,team_2,72,
"Three, Third",13,s3,third,B,Team 1,71,
"Four, Fourth",14,11,fourth,B,team_2,72,
"Five, Fifth",16,s6,fifth,B,,,
"""
BOOK = "--canvas", "book.csv", "--assignment", "models"


@pytest.fixture(autouse=True)
def course():
    put(".", {"course.toml": LAB, "book.csv": GRADEBOOK, "groups.csv": GROUPS})


def download(files, name="submissions.zip"):
    put(".", {name: zipped({file: earning(percent) for file, percent in files.items()})})
    return name


def imported():
    found = uploaded("Models (8)", "canvas.csv", "ID")
    del found[""]
    return found


def test_from_canvas_and_back():
    files = {"onefirst_11_1_a.py": 25, "twosecond_12_2_a.py": 90, "fivefifth_16_5_a.py": 100}
    results = quickly(download(files | {"dropped_15_4_a.py": 100}), *BOOK)
    absent = dict.fromkeys(["13", "14"], "no submission")
    assert results.totals == {"11": "10", "12": "36", "15": "40", "16": "40"} | absent
    assert results.rows["12"]["name"] == "Two, Second"
    assert "Not in the Canvas gradebook, so not in its upload: 15" in results.done.stderr
    upload = [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Models (8)"],
        ["Points Possible", "", "", "", "", "100"],
        ["One, First", "11", "s1", "first", "A", "25"],
        ["Two, Second", "12", "s2", "second", "A", "90"],
    ]
    assert table("out/canvas.csv") == upload
    assert "replaces the present grades of: One, First.\n" in results.done.stderr
    assert quickly().totals == results.totals and table("out/canvas.csv") == upload

    os.remove("book.csv")
    assert "book.csv is gone" in refusal("submissions.zip")
    assert "add: --canvas" in quickly("submissions.zip", "--canvas", "none").done.stderr
    assert table("out/canvas.csv")[2] == ["onefirst", "11", "", "", "", "10"]


def split_names(rows):
    names = [["LastName", "FirstName"], *([*row[0].split(", "), ""][:2] for row in rows[1:])]
    return [[*name, *row[1:]] for name, row in zip(names, rows, strict=True)]


@pytest.mark.parametrize(
    ("change", "separator"),
    [
        (split_names, ","),
        (lambda rows: [row[::-1] for row in rows], ","),
        (lambda rows: [[cell.replace(".00", ",00") for cell in row] for row in rows], ";"),
        (lambda rows: [["Grades"], *rows, rows[0], rows[3], ["Mean", *[""] * 5, "67.5"]], "\t"),
    ],
    ids=["last and first names", "reordered", "decimal commas", "pasted together"],
)
def test_other_forms_of_the_gradebook_give_the_same_upload(change, separator):
    quickly(download({"onefirst_11_1_a.py": 25, "twosecond_12_2_a.py": 90}), *BOOK)
    usual = table("out/canvas.csv")
    write_table("book.csv", change(table("book.csv")), separator)
    assert len(quickly().rows) == 5 and table("out/canvas.csv") == usual


def test_a_thousand_points():
    put(".", {"book.csv": GRADEBOOK.replace("100.00", '"1,000.00"')})
    quickly(download({"onefirst_11_1_a.py": 25}), *BOOK)
    assert imported() == {"11": "250"}


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("Student,ID", "Who,Number", "not a Canvas gradebook"),
        ("Models", "Proofs", "Essay (7); Proofs (8)"),
        (",12,", ",1.2E+11,", "book.csv:5: '1.2E+11' is no Canvas ID"),
        (",12,", ",11,", "book.csv:5: 11 has two rows"),
        ("100.00", '"1,000"', "book.csv:3: is 1,000 1000 or 1?"),
        ("100.00", "many", "book.csv:3: the points possible"),
    ],
)
def test_what_cannot_be_read_is_named(old, new, words):
    put(".", {"book.csv": GRADEBOOK.replace(old, new)})
    assert words in refusal(download({"onefirst_11_1_a.py": 25}), *BOOK)


def test_late_without_a_time_waits_for_the_instructor():
    put(".", {"course.toml": LAB + POLICY + "[extensions]\nthird = 2"})
    files = ["onefirst_11_1_a.py", "twosecond_LATE_12_2_a.py", "threethird_LATE_13_3_a.py"]
    results = quickly(download(dict.fromkeys(files, 100)), *BOOK, status=1)
    assert results.totals["12"] == results.totals["13"] == "needs attention"
    assert results.students["12"]["late"] is None and imported() == {"11": "100"}
    assert 'Fill in adjustments.csv: 12,late,,"days late for Two, Second"' in results.done.stdout
    assert "comes off" not in results.page("12").read_text(encoding="utf-8")

    lines = table("out/adjustments.csv")
    assert [line[:3] for line in lines[1:]] == [["12", "late", ""], ["13", "late", ""]]
    lines[1][2] = "3"
    write_table("out/adjustments.csv", lines)
    adjust("third,late,0")
    assert quickly().totals["12"] == "28" and imported() == {"11": "100", "12": "70", "13": "100"}
    assert [line[2] for line in table("out/adjustments.csv")[1:]] == ["3", "0"]


@pytest.mark.parametrize(
    ("policy", "total"),
    [
        ("", "40"),
        ("max_days = 0", "0"),
        ("percent_per_day = 100", "0"),
        ("max_days = 3", "needs attention"),
        ("max_days = 0\ngrace_minutes = 5", "needs attention"),
    ],
)
def test_late_needs_attention_only_if_the_days_matter(policy, total):
    put(".", {"course.toml": f"{LAB}[late]\n{policy}"})
    status = 1 if total == "needs attention" else 0
    [row] = quickly(download({"twosecond_LATE_12_2_a.py": 100}), status=status).rows.values()
    assert (row["late"], row["total"]) == ("", total)


def test_a_mended_submission_does_not_lose_its_lateness():
    put(".", {"course.toml": LAB + "[late]\npercent_per_day = 10", "12.py": earning(50)})
    quickly(download({"twosecond_LATE_12_2_a.py": 0}), status=1)
    assert quickly("12.py", status=1).totals == {"12": "needs attention"}
    adjust("12,late,1")
    assert quickly().totals == {"12": "18"}


TEAMS = {"team1_13_901_a.py": 25, "team_2_12_902_a.py": 75}


@pytest.mark.parametrize("book", [BOOK, ()], ids=["gradebook", "none"])
def test_each_member_gets_the_grade_of_the_group(book):
    results = quickly(download(TEAMS), "--groups", "groups.csv", *book)
    assert [results.totals[who] for who in ("11", "12", "13", "14")] == ["10", "30", "10", "30"]
    assert results.students["14"]["group"] == "team_2" and results.data["alike"] == []
    assert {row[1] for row in table("out/canvas.csv")[2:]} == {"11", "12", "13", "14"}


def test_groups_that_a_person_has_typed():
    put(".", {"groups.csv": "Group;ID\nRed;ann\nRED ;bo\nBlue;7.0\nBlue;di\n"})
    put("class", {"red.py": earning(25), "7.py": earning(50), "ed.py": earning(75)})
    totals = quickly("class", "--groups", "groups.csv").totals
    assert totals == {"ann": "10", "bo": "10", "7": "20", "di": "20", "ed": "30"}


def test_teammates_need_attention_until_the_groups_are_known():
    results = quickly(download(TEAMS), *BOOK, status=1)
    assert results.totals["11"] == "needs attention" and "--groups" in results.done.stdout
    assert quickly("--groups", "groups.csv").totals["16"] == "no submission"
    assert imported() == {"11": "25", "12": "75", "13": "25", "14": "75"}

    # Another member hands in again, and so stands for the group in the next download.
    quickly(download({"team1_11_903_a.py": 50}, "again.zip"))
    assert imported() == {"11": "50", "12": "75", "13": "50", "14": "75"}


def test_the_groups_of_another_assignment_give_no_grade():
    put(".", {"groups.csv": GROUPS.replace("third,B,Team 1", "third,B,team_2")})
    quickly(download(TEAMS), "--groups", "groups.csv", *BOOK, status=1)
    assert imported() == {"12": "75", "14": "75"}


@pytest.mark.parametrize("name", ["12", "second", "S2", "Second Two"])
def test_a_mended_submission_may_bear_any_of_the_students_names(name):
    quickly(download({"onefirst_11_1_a.py": 25, "twosecond_12_2_a.py": 0}), *BOOK)
    put("mended", {f"{name}.py": earning(50)})
    assert len(quickly("mended").rows) == 5 and imported() == {"11": "25", "12": "50"}
    assert len(quickly("submissions.zip").rows) == 5 and imported() == {"11": "25", "12": "50"}


def test_a_number_that_two_students_have_is_given_to_neither():
    put("class", {"11.py": earning(50), "second.py": earning(25)})
    results = quickly("class", *BOOK, status=1)
    assert "11 may be any of: One, First (11), Four, Fourth (14)" in results.done.stdout
    assert imported() == {"12": "25"}


def test_the_numbers_of_two_platforms_do_not_mix():
    quickly(download({"onefirst_11_1_a.py": 25}))
    other = download({"Bo Birch_11_assignsubmission_file/a.py": 100}, "moodle.zip")
    assert "both Canvas and Moodle" in refusal(other)
    quickly(other, *BOOK, out="other")
    assert table("other/canvas.csv")[2:] == []
