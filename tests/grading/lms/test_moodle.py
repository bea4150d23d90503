import os
import shutil
import time

import pytest

from support.grading import (
    LAB,
    adjust,
    earning,
    participant,
    put,
    quickly,
    refusal,
    table,
    uploaded,
    worksheet,
    write_table,
)

POLICY = "deadline = 2027-03-01T23:59:00\n[late]\npercent_per_day = 10\n"
WEDNESDAY = "Wednesday, 3 March 2027, 9:00 AM"
SHEET = "--moodle", "sheet.csv"
COMMENTS = "Feedback comments"


@pytest.fixture(autouse=True)
def course():
    put(".", {"course.toml": LAB + POLICY})


def hand_in(percent, *names, folder="download"):
    put(folder, {f"{name}_assignsubmission_file/a.py": earning(percent, name) for name in names})


def test_from_moodle_and_back():
    put(".", {"course.toml": f'{LAB}{POLICY}[extensions]\n"P23@example.invalid" = 1'})
    hand_in(25, "First Öne_21")
    hand_in(100, "Second Two_22", "Third Three_23")
    rows = [
        participant(21, "First Öne"),
        participant(22, "Second Two", WEDNESDAY, comment="Neat"),
        participant(23, "Third Three", WEDNESDAY),
        participant(24, "Fourth Four", "-", "No submission"),
    ]
    worksheet(*(row | {"Maximum Grade": "20.00"} for row in rows))
    results = quickly("download", *SHEET)
    assert results.totals == {"21": "10", "22": "32", "23": "36", "24": "no submission"}
    expected = table("sheet.csv")
    expected[1][4], expected[2][4], expected[3][4] = "5", "16", "18"
    lost = "shortest_path_model 2.5/10, shift_to_zero 2.5/10, regress_03 5/20"
    expected[1][-1], expected[3][-1] = (
        f"smtlab: 10/40, {lost}",
        "smtlab: 36/40, 10% off for lateness",
    )
    assert table("out/moodle.csv") == expected

    for shift in range(1, 10):
        write_table("sheet.csv", [row[1:] + row[:1] for row in table("sheet.csv")])
        assert quickly().totals == results.totals
        assert table("out/moodle.csv") == [row[shift:] + row[:shift] for row in expected]


def test_semicolons_and_decimal_commas_go_back_as_moodle_reads_them():
    hand_in(33, "Kim Lee_7")
    worksheet(participant(7, "Kim Lee"), participant(8, "Bo Birch") | {"Grade": "12.50"})
    rows = [[c.replace(".00", ",00").replace(".50", ",50") for c in r] for r in table("sheet.csv")]
    write_table("sheet.csv", rows, ";")
    quickly("download", *SHEET)
    assert uploaded() == {"Kim Lee": "13.2", "Bo Birch": "12.50"}


GERMAN = """ID;Vollständiger Name;Status;Gruppe;Bewertung;Bestwertung;Offen;Abgabe;Bewertet;Notiz
Teilnehmer/in1;Erste Eins;Abgegeben;Grün;;50,00;Ja;Montag, 1. März 2027, 21:05;-;
Teilnehmer/in2;Zweite Zwei;Abgegeben;Rot;;50,00;Ja;Montag, 1. März 2027, 21:05;-;- gut
"""


@pytest.mark.parametrize("names", [("Erste Eins_1", "Zweite Zwei_2"), ("Grün_2", "Rot_1")])
def test_a_translated_worksheet(names):
    put(".", {"sheet.csv": GERMAN.encode("cp1252")})
    hand_in(25, names[0])
    hand_in(100, names[1])
    assert "worksheet in English" in quickly("download", *SHEET, status=1).done.stdout
    put(".", {"course.toml": LAB})
    quickly()
    header, first, second = table("out/moodle.csv")
    assert header[1] == "Vollständiger Name" and first[4:6] == ["12,5", "50,00"]
    assert first[-1].startswith("smtlab: 10/40") and (second[4], second[-1]) == ("50", "- gut")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"Identifier": "Kim"}, "no row begins as in"),
        ({"Maximum Grade": "Pass"}, "Does it use a scale"),
    ],
)
def test_the_wrong_file_is_named(change, words):
    hand_in(100, "Kim Lee_7")
    worksheet(participant(7, "Kim Lee") | change)
    assert words in refusal("download", *SHEET)


@pytest.mark.parametrize(
    "comment",
    [
        "<p>OURS</p><p>Come and see me.</p>",
        "<p>Well done.</p><p>OURS</p>",
        "OURS, question 3/4 is neat\nSecond line",
        "- good",
        "=fine",
        "smtlab: I disagree with it",
    ],
)
def test_only_smtlabs_own_words_in_a_comment_change(comment):
    hand_in(100, "=Kim_7")
    earlier = "smtlab: 9/40, shift_to_zero 0/10, regress_03 2.5/20, 10% off for lateness"
    worksheet(participant(7, "=Kim", comment=comment.replace("OURS", earlier)))
    quickly("download", *SHEET)
    assert uploaded(COMMENTS) == {"'=Kim": comment.replace("OURS", "smtlab: 40/40")}


def test_a_comment_and_a_page_state_only_what_was_applied():
    hand_in(100, "A_1", "B_2")
    worksheet(participant(1, "A", WEDNESDAY), participant(2, "B"))
    quickly("download", *SHEET)
    adjust("1,bonus,2,typo", "1,total,20,superseded", "1,total,39,oral", "2,bonus,2")
    results = quickly()
    assert uploaded() == {"A": "39", "B": "40"}
    assert uploaded(COMMENTS) == {
        "A": "smtlab: 39/40 (set by hand)",
        "B": "smtlab: 42/40, 2 as a bonus, capped at the maximum",
    }
    page = results.page("1").read_text(encoding="utf-8")
    assert "oral" in page and not any(word in page for word in ("typo", "superseded", "comes off"))
    assert results.students["1"]["penalty"] == 0 and len(results.students["1"]["adjustments"]) == 1
    assert "adjustments.csv:2 is not applied: the total of 1 is set" in results.done.stderr


def test_a_second_upload_needs_a_fresh_worksheet():
    hand_in(50, "A_1", "B_2")
    worksheet(participant(1, "A"), participant(2, "B"), participant(3, "C"))
    quickly("download", *SHEET)
    hand_in(50, "C_3")
    assert "fresh worksheet" not in quickly("download").done.stderr
    fresh = table("out/moodle.csv")
    adjust("2,bonus,1")
    for _ in range(2):
        assert "other grades or comments for: 2. If you uploaded that" in quickly().done.stderr
    write_table("fresh.csv", [[c if c != "-" else WEDNESDAY for c in row] for row in fresh])
    assert "fresh worksheet" not in quickly("--moodle", "fresh.csv").done.stderr
    assert uploaded()["B"] == "21" and uploaded("Last modified (grade)")["B"] == WEDNESDAY


GRANTED = "Submitted for grading - Extension granted until: "


@pytest.mark.parametrize(
    ("written", "status", "total"),
    [
        (WEDNESDAY, GRANTED + "Friday, 5 March 2027, 11:59 PM", "40"),
        (WEDNESDAY, GRANTED + "Tuesday, 2 March 2027, 11:59 PM - Graded", "36"),
        (WEDNESDAY, GRANTED + "soon", "needs attention"),
        ("Wednesday, March 3, 2027, 9:00\u202fam", None, "32"),
        ("Monday, 1 March 2027, 23:59", None, "40"),
        ("03/02/2027 09:00", None, "needs attention"),
        ("-", "No submission", "needs attention"),
        (None, "Draft (not submitted)", "needs attention"),
    ],
)
def test_what_the_worksheet_says_of_time(written, status, total):
    hand_in(100, "Kim Lee_7")
    worksheet(participant(7, "Kim Lee", written, status))
    is_open = total == "needs attention"
    results = quickly("download", *SHEET, status=1 if is_open else 0)
    assert results.totals == {"7": total} and uploaded()["Kim Lee"] == ("" if is_open else total)
    assert ("7,late,," in results.done.stdout) == is_open
    adjust("7,late,1")
    assert quickly().totals == {"7": "36"}


def test_a_penalty_needs_the_worksheet_and_a_deadline():
    hand_in(100, "Kim Lee_7")
    assert "add --moodle" in quickly("download", status=1).done.stdout
    worksheet(participant(7, "Kim Lee", WEDNESDAY, "Submitted for grading - 1 day 9 hours late"))
    assert quickly(*SHEET).totals == {"7": "32"} and len(table("out/adjustments.csv")) == 1
    put(".", {"course.toml": LAB + POLICY.partition("\n")[2]})
    assert "has no deadline" in quickly(status=1).done.stdout


@pytest.mark.skipif(not hasattr(time, "tzset"), reason="sets the machine's time zone")
@pytest.mark.parametrize("machine", ["America/New_York", "Asia/Tokyo", "UTC"])
@pytest.mark.parametrize("offset", ["", "-04:00"])
def test_the_machines_zone_plays_no_part(machine, offset, monkeypatch, request):
    request.addfinalizer(time.tzset)
    with monkeypatch.context() as patch:
        patch.setenv("TZ", machine)
        time.tzset()
        policy = POLICY.replace("2027-03-01T23:59:00", f"2027-11-06T20:00:00{offset}")
        put(".", {"course.toml": LAB + policy})
        hand_in(100, "Kim Lee_7")
        worksheet(participant(7, "Kim Lee", "Sunday, 7 November 2027, 7:30 PM"))
        assert quickly("download", *SHEET).totals == {"7": "36"}


@pytest.mark.parametrize("options", [(), SHEET], ids=["remembered", "named"])
def test_a_changed_submission_is_not_dated_by_the_old_worksheet(options):
    hand_in(50, "A_1", "B_2")
    worksheet(participant(1, "A"), participant(2, "B"))
    quickly("download", *SHEET)
    hand_in(100, "A_1")
    for _ in range(2):
        assert quickly("download", *options, status=1).totals == {"1": "needs attention", "2": "20"}
    worksheet(participant(1, "A", WEDNESDAY), participant(2, "B"), path="fresh.csv")
    assert quickly("--moodle", "fresh.csv").totals == {"1": "32", "2": "20"}
    assert quickly(*SHEET).totals == {"1": "32", "2": "20"}


def test_an_old_download_is_not_dated_by_a_new_worksheet():
    hand_in(50, "A_1")
    worksheet(participant(1, "A"))
    quickly("download", *SHEET)
    worksheet(participant(1, "A", WEDNESDAY))
    assert "a later submission" in quickly("download", status=1).done.stdout
    # It was the same file again.
    shutil.copytree("download", "again")
    os.utime("again/A_1_assignsubmission_file/a.py", (2e9, 2e9))
    assert quickly("again").totals == {"1": "16"}


def groups(red="Red", blue="Blue"):
    members = [(1, "Ann Red", red), (2, "Bo Blue", blue), (3, "Cy Red", red), (4, "Di", blue)]
    worksheet(*(participant(number, name, group=group) for number, name, group in members))


BY_GROUP = {"Ann Red": "40", "Bo Blue": "10", "Cy Red": "40", "Di": "10"}


@pytest.mark.parametrize(
    ("names", "red", "blue"),
    [
        (("Red", "Blue"), ["Red_2"], ["Blue_3"]),
        (("Team 1.1", "Team 11"), ["Team 1.1_2"], ["Team 11_1"]),
        (("R&D: one_a", "Bo Blue"), ["RD one a_4"], ["Bo Blue_1"]),
        (("Red", "Default group"), ["Red_2"], ["Default group"]),
        (("Red", "Blue"), ["Red-Ann Red_1", "Red-Cy Red_3"], ["Blue-Bo Blue_2", "Blue-Di_4"]),
    ],
    ids=["numbers of others", "alike names", "cleaned names", "no group", "an older Moodle"],
)
def test_each_member_gets_the_grade_of_their_own_group(names, red, blue):
    groups(*names)
    hand_in(100, *red)
    hand_in(25, *blue)
    assert sorted(quickly("download", *SHEET).totals) == ["1", "2", "3", "4"]
    assert uploaded() == BY_GROUP


def test_a_group_that_the_worksheet_lacks_is_given_to_nobody():
    groups()
    hand_in(100, "Red_2")
    hand_in(25, "Green_4")
    assert "no group Green" in quickly("download", *SHEET, status=1).done.stdout
    assert uploaded() == BY_GROUP | {"Bo Blue": "", "Di": ""}


def test_a_name_inside_another_is_not_that_participants():
    hand_in(100, "Joann Abel_21")
    worksheet(participant(21, "Ann Abel"))
    assert "its participant 21 is Ann Abel" in quickly("download", *SHEET, status=1).done.stdout
    assert uploaded() == {"Ann Abel": ""}


def test_two_groups_of_one_name_need_attention():
    groups()
    hand_in(100, "Red_2")
    hand_in(25, "Red_7", "Blue_3")
    results = quickly("download", *SHEET, status=1)
    assert uploaded() == BY_GROUP | {"Ann Red": "", "Cy Red": ""}
    assert results.students["1"]["items"] == []


def test_a_group_is_adjusted_mended_and_removed_by_its_name():
    put(".", {"course.toml": LAB, "mended.py": earning(50)})
    groups()
    hand_in(100, "Red_2")
    hand_in(25, "Blue_3")
    assert quickly("download").totals == {"3": "10", "2": "40"}
    adjust("2,bonus,-1")
    assert "2 was the id of the group Red" in refusal(*SHEET)
    put("out", {"adjustments.csv": "id,item,value\nRed,bonus,-1\n"})
    quickly(*SHEET)
    adjust("3,bonus,-2")
    assert quickly().totals == {"1": "39", "2": "10", "3": "37", "4": "10"}
    assert quickly("mended.py", "--id", "Blue").totals == {
        "1": "39",
        "2": "20",
        "3": "37",
        "4": "20",
    }
    assert "name 'Blue'" in refusal("--remove", "4")
    quickly("--remove", "Blue")
    assert uploaded() == {"Ann Red": "39", "Bo Blue": "", "Cy Red": "37", "Di": ""}


def test_a_folder_with_another_name_is_not_given_to_the_participant_with_its_number():
    hand_in(100, "Team 2_101", "Zoe ONeil_102", "Participant_103")
    names = {101: "Ann Abel", 102: "Zoë O'Neil", 103: "Bo Birch"}
    worksheet(*(participant(number, name) for number, name in names.items()))
    quickly("download", *SHEET, status=1)
    assert uploaded() == {"Ann Abel": "", "Zoë O'Neil": "40", "Bo Birch": "40"}
