import os
import signal
import subprocess
import sys
import time
import zipfile
from datetime import UTC, datetime
from pathlib import Path

import psutil
import pytest

from smtlab.grading.marking import jobs
from smtlab.grading.marks import ATTENTION
from smtlab.grading.store import Store
from support import SMTLAB, smtlab
from support.grading import COURSE, RIGHT, grade, marker, put, table, work

WRONG = "def shift_to_zero(model, zero):\n    return model"
SLOW = RIGHT["shift_to_zero"] + "\nimport time\n_ = shift_to_zero.__doc__, time.sleep(0.3)"


@pytest.fixture(autouse=True)
def small_class():
    put(".", {"course.toml": COURSE + 'labs = ["03"]\n'})
    put("class/a", work() | {"notes.py": ""})
    put("class/007", work(shift_to_zero=None))


@pytest.mark.slow
def test_a_second_run_grades_only_what_changed():
    first = grade("class")
    assert first.totals == {"007": "10", "a": "40"} and "2/2" in first.done.stderr
    before = {p: p.read_bytes() for p in Path("out").rglob("*.*") if p.is_file()}
    assert "(2 unchanged)" in grade("class").done.stdout
    assert before == {p: p.read_bytes() for p in before}
    put("class/007", work(shift_to_zero=RIGHT["shift_to_zero"] + "\n"))
    second = grade("class")
    assert "(1 unchanged)" in second.done.stdout and second.totals["007"] == "40"

    put(".", {"course.toml": COURSE + 'labs = ["03"]\n[points]\nregress_03 = 80'})
    reweighed = grade("class")
    assert "(2 unchanged)" in reweighed.done.stdout and reweighed.totals["a"] == "100"
    put(".", {"course.toml": 'format = 1\nseed = "quite another seed"\nlabs = ["03"]'})
    assert "unchanged" not in grade("class").done.stdout


@pytest.mark.slow
def test_adjustments_survive_a_regrade():
    grade("class")
    with open("out/adjustments.csv", "a", encoding="utf-8") as file:
        file.write("007,shift_to_zero,7.5,nearly, but not quite\n007,bonus,-1\nnobody,total,3\n")
    put("class/007", {"shortest_path_model.py": ""})
    results = grade("class")
    assert results.totals == {"007": "6.5", "a": "40"}
    assert "nearly, but not quite" in results.page("007").read_text(encoding="utf-8")
    assert "match no student: nobody" in results.done.stderr

    # As a spreadsheet saves it: other separators, and no zeros in front.
    rows = table("out/grades.csv")
    rows[1][0], rows[1][-1], rows[2][3] = "7", "2,5", "35"
    Path("out/grades.csv").write_text("\n".join(map(";".join, rows)), encoding="utf-8-sig")
    assert "2 changed numbers went into adjustments.csv" in grade("class").done.stderr
    assert grade("class").totals == {"007": "9", "a": "35"}
    assert "2,5" in Path("out/grades-edited-1.csv").read_text(encoding="utf-8")

    Path("out/adjustments.csv").write_text("id,item,value\na,bonus,lots\n")
    failed = smtlab("grade", "class", "--out", "out")
    assert failed.returncode == 2 and "adjustments.csv:2: the value of bonus" in failed.stderr


@pytest.mark.slow
def test_a_total_settles_what_needs_attention():
    put("class/b", {"report.pdf": ""})
    assert grade("class", status=1).totals["b"] == ATTENTION
    assert [row[3] for row in table("out/canvas.csv")[2:]] == ["007", "a"]
    Path("out/adjustments.csv").write_text("id,item,value\nb,total,20\n")
    assert grade("class").totals["b"] == "20"


@pytest.mark.slow
@pytest.mark.skipif(os.name != "posix", reason="sends signals")
@pytest.mark.parametrize("how", ["SIGKILL", "SIGINT"])
def test_a_killed_run_leaves_no_process_and_resumes(how):
    for number in range(8):
        put(f"class/s{number}", work(shift_to_zero=f"{SLOW}\n# {number}"))
    command = [*SMTLAB, "grade", "class", "--out", "out", "--jobs", "1"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as run:
        while run.stderr.readline() not in (b"3/10\n", b""):
            pass
        assert "another smtlab is grading" in smtlab(*command[3:]).stderr
        helpers = psutil.Process(run.pid).children(recursive=True)
        run.send_signal(getattr(signal, how))
        assert b"Traceback" not in run.stderr.read()
    deadline = time.monotonic() + 60
    while any(map(is_alive, helpers)) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert helpers and not any(map(is_alive, helpers))
    assert not Path("out/grades.csv").exists()
    results = grade("class")
    assert 3 <= int(results.done.stdout.split(" unchanged")[0].rpartition("(")[2]) < 10
    assert list(results.totals.values()) == ["10", *["40"] * 9]


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_a_dead_examiner_costs_one_mark_which_is_not_kept():
    jobs.resume()
    columns = ["shortest_path_model", "shift_to_zero", "regress_03"]
    marks = jobs.marks(marker().exam, work(shift_to_zero=SLOW), columns)
    found = [next(marks)]
    jobs._examiner.process.kill()
    found += marks
    jobs.halt()
    assert [mark.status for mark in found] == ["passed", ATTENTION, "passed"]
    with Store("out") as store:
        store.add_marks("key", dict.fromkeys(columns, ""), found)
        assert list(store.marks("key", dict.fromkeys(columns, ""))) == columns[::2]


@pytest.mark.slow
def test_a_loaded_machine_gives_the_same_results():
    """One student needs half of a call's processor time, which takes far longer under load."""
    busy = """
import time
def warm_up():
    until = time.process_time() + 1
    while time.process_time() < until:
        pass
    return 0
NOTHING = warm_up()
"""
    put(
        "class/busy",
        work(shift_to_zero=busy + RIGHT["shift_to_zero"].replace(", 0)", ", NOTHING)")),
    )
    put("class/wrong", work(shift_to_zero=WRONG))
    idle = grade("class")
    spin = [sys.executable, "-c", "for _ in range(2 * 10**9): pass"]
    load = [subprocess.Popen(spin) for _ in range(3)]
    try:
        loaded = grade("class", "--jobs", "4", out="loaded")
    finally:
        for process in load:
            process.kill()
            process.wait()
    assert loaded.data == idle.data and idle.totals["busy"] == "40"


@pytest.mark.slow
def test_the_instructors_own_files_count():
    """Only these files have the number that this student gets wrong."""
    script = "(declare-const x Int)(assert (< {} x {}))(set-info :status {})(check-sat)"
    put("tests/03", {"far-sat.smt2": script.format(271828182, 271828184, "sat")})
    put("tests/03", {"far-unsat.smt2": script.format(5, 6, "unsat")})
    odd = "def shift_to_zero(m, z):\n    return {n: f(v - m.get(z, 0)) for n, v in m.items()}\n"
    put("class/odd", work(shift_to_zero=odd + "def f(v): return v + (v == 271828183)"))
    assert grade("class").totals["odd"] == "40"
    put(".", {"course.toml": COURSE + 'labs = ["03"]\ntests = "tests"'})
    results = grade("class")
    assert results.students["odd"]["items"][-1]["failed_files"] == ["own/03/far-sat.smt2"]
    assert 35 < float(results.totals["odd"]) < 40 == float(results.totals["a"])
    assert "far-sat" not in results.page("odd").read_text(encoding="utf-8")

    put("tests/03", {"far-sat.smt2": script.format(5, 6, "sat")})
    refused = smtlab("grade", "class", "--out", "out")
    assert (
        refused.returncode == 2 and f"fails on {Path('tests', '03/far-sat.smt2')}" in refused.stderr
    )


def test_another_programs_folder_is_left_alone():
    put("site", {"index.html": "mine"})
    refused = smtlab("grade", "class", "--out", "site")
    assert refused.returncode == 2 and os.listdir("site") == ["index.html"]


@pytest.mark.slow
def test_doubtful_adjustments_get_a_warning():
    grade("class")
    lines = "id,item,value\na,shift_to_zero,7\n007,shift_to_zero,70\n007,regress_03,5\n"
    Path("out/adjustments.csv").write_text(lines)
    assert [line for line in grade("class").done.stderr.splitlines() if "Warning" in line] == [
        "Warning: adjustments.csv: 007: shift_to_zero is set to 70, which is more than all 10.",
        "Warning: adjustments.csv: a: shift_to_zero is set to 7, but the work earns 10.",
    ]
    refused = smtlab("grade", "class", "--out", "out", "--labs", "02")
    assert refused.returncode == 2 and "was for labs 03, not 02. Name another" in refused.stderr


@pytest.mark.slow
def test_saving_an_older_grades_file_does_not_undo_a_regrade():
    grade("class")
    stale = Path("out/grades.csv").read_text()
    put("class/007", work())
    grade("class")
    Path("out/grades.csv").write_text(stale.replace("a,a,0,40", "a,a,0,38"))
    results = grade("class")
    assert results.totals == {"007": "40", "a": "38"} and "csv, for a." in results.done.stderr


@pytest.mark.slow
def test_a_regrade_from_elsewhere_keeps_the_course_file():
    totals = grade("class").totals
    results = grade("../class", out="../out", cwd=".home")
    assert results.totals == totals and "As last time: --course" in results.done.stdout


@pytest.mark.slow
def test_the_wrong_folder_or_a_missing_notebook_is_worth_a_look(fresh):
    fresh.rename("class/starter")
    put("class/part", {"cycles.py": RIGHT["has_negative_cycle"]})
    students = grade("class").students
    assert students["starter"]["total"] == 0 and "wrong folder" in students["starter"]["notes"][0]
    assert "Is its notebook missing?" in students["part"]["notes"][-1]
    assert students["a"]["notes"] == []


@pytest.mark.slow
def test_the_times_of_files_in_a_folder_or_a_zip():
    policy = "deadline = 2020-03-01\n[late]\npercent_per_day = 50\nfile_times = true"
    put(".", {"course.toml": f'{COURSE}labs = ["03"]\ntimezone = "UTC"\n{policy}'})
    for who, day in (("007", 1), ("a", 2)):
        for path in Path("class", who).iterdir():
            os.utime(path, (datetime(2020, 3, day, 12, tzinfo=UTC).timestamp(),) * 2)
    with zipfile.ZipFile("class.zip", "w") as archive:
        for path in Path("class").glob("*/*"):
            day = 1 if path.parent.name == "007" else 2
            archive.writestr(
                zipfile.ZipInfo(str(path), (2020, 3, day, 12, 0, 0)), path.read_bytes()
            )
    for source in ("class", "class.zip"):
        assert grade(source).totals == {"007": "10", "a": "20"}
