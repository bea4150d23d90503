import os

import pytest

from smtlab import SmtlabError
from smtlab.course.packing import zipped
from smtlab.grading import gradebooks, tables
from smtlab.grading.marks import Mark
from smtlab.grading.scores import Grade
from support.grading import COURSE, grade, put, table, work

POLICY = """labs = ["03"]
deadline = 2027-03-01T23:59:00
[late]
percent_per_day = 10
[extensions]
"""
CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Essay (7),Models (8),Final Score
,,,,,Manual Posting,Manual Posting,
    Points\xa0Possible,,,,,10.00,100.00,(read only)
"One, First",11,s1,first,A,9,80,90
"Two, Second",12,s2,second,A,8,,80
"Three, Third",13,s3,third,B,7,,70
"Four, Fourth",14,s4,fourth,B,6,55,60
"Five, Fifth",16,s6,fifth,B,6,EX,60
"Student, Test",17,,test,B,,,
"""
MOODLE = """\ufeffIdentifier,"Full name","Email address",Status,Grade,"Maximum Grade",\
"Grade can be changed","Last modified (submission)","Last modified (grade)","Feedback comments"
"Participant 21","First Öne",a@example.invalid,Submitted,,20.00,Yes,\
"Monday, 1 March 2027, 9:05 PM",-,
"Participant 22","Second Two",b@example.invalid,Submitted,,20.00,Yes,\
"Wednesday, 3 March 2027, 1:00 AM",-,Neat
"Participant 23","Third Three",c@example.invalid,Submitted,,20.00,Yes,\
"Wednesday, 3 March 2027, 1:00 AM",-,
"Participant 24","Fourth Four",d@example.invalid,"No submission",,20.00,Yes,-,-,
"""
RIGHT, PART = zipped(work()), zipped(work(shift_to_zero=None))


def test_from_canvas_and_back():
    download = {
        "onefirst_11_1_work.zip": PART,
        "twosecond_LATE_12_2_work.zip": RIGHT,
        "threethird_LATE_13_3_work.zip": RIGHT,
        "fivefifth_16_5_work.zip": RIGHT,
        "dropped_15_4_work.zip": RIGHT,
    }
    course = COURSE + POLICY + "third = 2"
    put(".", {"course.toml": course, "book.csv": CANVAS, "submissions.zip": zipped(download)})
    results = grade("submissions.zip", "--canvas", "book.csv", "--assignment", "models")
    assert results.totals == {
        "11": "10",
        "12": "36",
        "13": "40",
        "15": "40",
        "16": "40",
        "14": "no submission",
    }
    assert (results.rows["12"]["name"], results.rows["12"]["late"]) == ("Two, Second", "1")
    assert "Not in the Canvas gradebook, so not in its upload: 15" in results.done.stderr
    assert table("out/canvas.csv") == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Models (8)"],
        ["Points Possible", "", "", "", "", "100"],
        ["One, First", "11", "s1", "first", "A", "25"],
        ["Two, Second", "12", "s2", "second", "A", "90"],
        ["Three, Third", "13", "s3", "third", "B", "100"],
    ]
    assert "replaces the present grades of: One, First.\n" in results.done.stderr
    upload = table("out/canvas.csv")
    assert grade("submissions.zip").totals == results.totals and table("out/canvas.csv") == upload
    os.remove("book.csv")
    assert "add: --canvas" in grade("submissions.zip").done.stderr
    assert table("out/canvas.csv")[2] == ["onefirst", "11", "", "", "", "10"]


def test_from_moodle_and_back():
    download = {
        "First Öne_21_assignsubmission_file/work.zip": PART,
        "Second Two_22_assignsubmission_file/work.zip": RIGHT,
        "Third Three_23_assignsubmission_file/work.zip": RIGHT,
    }
    course = COURSE + POLICY + '"c@example.invalid" = 1'
    put(".", {"course.toml": course, "sheet.csv": MOODLE, "download.zip": zipped(download)})
    results = grade("download.zip", "--moodle", "sheet.csv")
    assert results.totals == {"21": "10", "22": "32", "23": "36", "24": "no submission"}
    expected = table("sheet.csv")
    expected[1][4], expected[2][4], expected[3][4] = "5", "16", "18"
    expected[1][-1] = "smtlab: 10/40, shift_to_zero 0/10, regress_03 0/20"
    expected[3][-1] = "smtlab: 36/40, 10% off for lateness"
    assert table("out/moodle.csv") == expected
    os.remove("sheet.csv")
    assert "No time of submission is known for 3 students" in grade("download.zip").done.stderr


def test_a_translated_worksheet():
    sheet = (
        "ID;Vollständiger Name;Status;Bewertung;Bestwertung;Änderbar;Abgabe;Bewertet;Kommentar\n"
        "Teilnehmer/in21;Erste Eins;Abgegeben;;50,00;Ja;Montag, 1. März 2027, 21:05;-;\n"
    )
    put(".", {"sheet.csv": sheet.encode("cp1252")})
    book = gradebooks.Moodle("sheet.csv")
    [person] = book.people()
    assert (person.name, person.keys) == ("Erste Eins", ["21"])
    quarter = Grade("21", "", {"x": 4}, {"x": Mark("x", "failed", 0.25)})
    put(".", {"filled.csv": book.filled([(person, quarter)])})
    header, row = table("filled.csv")
    assert header[1] == "Vollständiger Name" and row[3:5] == ["12,5", "50,00"]


@pytest.mark.parametrize(
    ("read", "text", "words"),
    [
        (gradebooks.Moodle, CANVAS, "no row begins as in"),
        (gradebooks.Moodle, MOODLE.replace("20.00", "Pass"), "Does it use a scale"),
        (lambda path: gradebooks.Canvas(path, None, ""), MOODLE, "not a Canvas gradebook"),
        (lambda path: gradebooks.Canvas(path, "Lab", ""), CANVAS, r"Essay \(7\); Models \(8\)"),
    ],
)
def test_the_wrong_file_is_named(read, text, words):
    put(".", {"book.csv": text})
    with pytest.raises(SmtlabError, match=f"book.csv.*{words}"):
        read("book.csv")


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1", " =1", "＝1"])
def test_a_formula_stays_text(text):
    put(".", {"a.csv": tables.written([[text, "-1.5", "x;=1"]])})
    assert table("a.csv") == [[f"'{text}", "-1.5", "x;=1"]]
