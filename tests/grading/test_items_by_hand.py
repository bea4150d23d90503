"""Items that staff mark, such as an oral check."""

from pathlib import Path

import pytest

from smtlab.grading import adjustments, course_file
from smtlab.grading.gradescope import autograder
from smtlab.grading.store import Store
from support.grading import (
    COURSE,
    LAB,
    adjust,
    earning,
    edit,
    participant,
    put,
    quickly,
    refusal,
    uploaded,
    worksheet,
)
from support.stated_class import student

WAITS = "needs attention"


def course(items="oral = 10", more=""):
    put(".", {"course.toml": f"{LAB}{more}[by_hand]\n{items}\n"})


@pytest.fixture
def marked():
    """Ann has all 40 points of the lab, and Bob half. Nobody has had the oral check."""
    course(more="[late]\npercent_per_day = 25\n")
    put("class", {"ann/a.py": earning(100), "bob/a.py": earning(50)})
    return quickly("class", status=1)


def text(path):
    return Path(path).read_text(encoding="utf-8")


def test_they_need_attention_in_one_notice_until_they_are_marked(marked):
    assert marked.totals == {"ann": WAITS, "bob": WAITS}
    assert (marked.rows["ann"]["max"], marked.rows["ann"]["oral"]) == ("50", "")
    assert marked.done.stdout.count("Needs attention") == 1
    assert "oral is not marked for 2 students" in marked.done.stdout
    assert text("out/index.html").count("is not marked for") == 1
    assert "<b>20</b> of 50 points so far" in text(marked.page("bob"))
    assert marked.students["bob"]["attention"] == ["oral is not marked yet."]
    assert 'errors="2"' in text("out/junit.xml") and "ann" not in text("out/canvas.csv")

    adjust("ann,Oral,8,<b>clear", "bob,oral,,")
    half = quickly(status=1)
    assert half.totals == {"ann": "48", "bob": WAITS}
    item = half.students["ann"]["items"][-1]
    assert (item["status"], item["points"], item["message"]) == ("marked by hand", 8, "<b>clear")
    assert "&lt;b&gt;clear" in text(half.page("ann")) and "Adjusted" not in text(half.page("ann"))

    edit("bob", oral="0")
    assert quickly().totals == {"ann": "48", "bob": "20"}
    assert uploaded("smtlab", "canvas.csv", "Student")["Points Possible"] == "50"
    edit("ann", oral="")
    assert quickly(status=1).totals == {"ann": WAITS, "bob": "20"}


def test_lateness_and_a_new_submission_leave_the_mark_alone(marked):
    edit("bob", oral="6", total="26")  # A total that merely adds up does not fix the total.
    adjust("ann,oral,10", "ann,late,1")
    assert quickly().totals == {"ann": "40", "bob": "26"}
    put("class", {"bob/a.py": earning(75)})
    again = quickly("class")
    assert again.totals["bob"] == "36" and "Are they still right" not in again.done.stderr


def test_an_item_can_be_reweighted_removed_and_brought_back(marked):
    adjust("ann,oral,8", "bob,oral,4")
    quickly()
    course("oral = 20")
    assert quickly().done.stderr.count("went from 10 to 20") == 1
    edit("bob", oral="5")
    course("")
    removed = quickly()
    assert removed.totals == {"ann": "40", "bob": "20"} and "oral" not in removed.rows["ann"]
    assert removed.done.stderr.count("no longer under by_hand") == 1
    course()
    assert quickly().totals == {"ann": "48", "bob": "25"}
    adjust("ann,orall,1")
    assert "Did you mean oral?" in refusal()


def test_groups_and_students_who_handed_in_nothing():
    course("oral = 10\npaper = 10")
    put(".", {"groups.csv": "id,group\nann,red\nbob,red\ncy,blue\ndee,blue\n"})
    put("class", {"red/a.py": earning(100), "eve/a.py": earning(100)})
    quickly("class", "--groups", "groups.csv", status=1)
    adjust("red,oral,7", "red,paper,1", "bob,oral,3", "cy,paper,9", "eve,total,5")
    found = quickly(status=1).totals
    assert found == {"ann": "48", "bob": "44", "cy": WAITS, "dee": "no submission", "eve": "5"}
    adjust("cy,oral,0")
    results = quickly()
    assert results.totals["cy"] == "9" and "labs count as 0" in results.students["cy"]["notes"][0]


def test_moodle_gets_the_scaled_total_and_a_summary_that_is_replaced_whole():
    course()
    put("class", {"Ann Lee_1_assignsubmission_file/a.py": earning(100)})
    worksheet(participant(1, "Ann Lee"))
    quickly("class", "--moodle", "sheet.csv", status=1)
    assert uploaded() == {"Ann Lee": ""}
    adjust("1,oral,5")
    quickly()
    [comment] = uploaded("Feedback comments").values()
    assert uploaded() == {"Ann Lee": "36"}
    assert comment == "smtlab: 45/50, oral 5/10 (marked by hand)"
    course("")
    worksheet(participant(1, "Ann Lee", comment=f"{comment} Well done."))
    quickly()
    assert uploaded("Feedback comments") == {"Ann Lee": "smtlab: 40/40 Well done."}


def test_gradescope_leaves_them_out_and_says_so():
    found = autograder._results(student("", ""), 0, ["oral"])
    assert found["score"] == 160 and "staff mark it by hand: oral" in found["output"]


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        *((f"{name} = 1", "uses for a column") for name in ("total", "bonus", "regress_77")),
        ("shift_to_zero = 1", "uses for a column"),
        ("datatypetheory = 1", "uses for a column"),
        *((f'"{name}" = 1', "must be named like") for name in ("Oral check", "=a", "oral_", "")),
        *((f"oral = {value}", "must be a number") for value in ("-1", '"ten"', "nan")),
    ],
)
def test_a_bad_item_is_refused(line, complaint):
    course(line)
    assert complaint in refusal("class")


def test_an_exercise_with_capitals_can_be_adjusted():
    adjustment = "id,item,value\nann,datatypetheory,3\n"
    put(".", {"course.toml": f'{COURSE}labs = ["19"]\n', "out/adjustments.csv": adjustment})
    [line] = adjustments.read(Store("out"), course_file.load(None))
    assert line.item == "DatatypeTheory"


def test_more_than_the_items_points_is_no_mark_until_it_is_mended(marked):
    edit("ann", oral="85")
    edit("bob", oral="5")
    slipped = quickly(status=1)
    assert slipped.totals == {"ann": WAITS, "bob": "25"}
    assert "so it counts as not marked" in slipped.done.stderr
    assert "ann" not in text("out/canvas.csv")
    edit("ann", oral="8.5")
    assert quickly().totals == {"ann": "48.5", "bob": "25"}
