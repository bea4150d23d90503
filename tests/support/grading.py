"""Doing with a class what an instructor would do."""

import csv
import io
import json
import re
import sys
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from pathlib import Path
from subprocess import CompletedProcess
from unittest.mock import patch

from built_in import CATALOG, EXERCISES, LABS
from smtlab.cli import main
from smtlab.course import build, disk
from smtlab.grading import grader
from smtlab.grading.course_file import CourseSettings
from smtlab.grading.marking import exam, executors
from smtlab.grading.marking.marker import Marker, SubmissionMarker
from smtlab.grading.marks import Mark
from support import ROOT, smtlab

SEED = "a seed for the tests alone"
COURSE = f'format = 1\nseed = "{SEED}"\n'
RIGHT = {
    name: "\n".join(chunk.source for chunk in build.solved_definition(CATALOG, name).chunks)
    for name in EXERCISES
}
# Windows cannot confine code, and the tests' submissions are harmless.
TRUSTING = ["--unconfined"] if sys.platform == "win32" else []
DEFAULTS = CourseSettings(CATALOG, LABS)


def hostile(name):
    return (ROOT / "tests" / "hostile" / f"{name}.py").read_text(encoding="utf-8")


def work(**changes):
    """The right answers as Python files, but for these. None leaves one out."""
    return {f"{name}.py": text for name, text in (RIGHT | changes).items() if text is not None}


def put(folder, files):
    for name, content in files.items():
        disk.write(str(Path(folder, name)), content)


@cache
def marker():
    return Marker(exam.prepare(DEFAULTS, SEED, []))


def marks(files, *columns):
    marking = SubmissionMarker(marker(), files)
    return {column: marking.mark(column) for column in columns or DEFAULTS.worth(LABS[1:4])}


def losses(files):
    """The share of each column of labs 01 to 03 that is not full."""
    return {column: mark.share for column, mark in marks(files).items() if mark.share < 1}


def table(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


class Results:
    def __init__(self, folder, done=None):
        self.folder, self.done = Path(folder), done
        header, *rows = table(self.folder / "grades.csv")
        self.rows = {row[0]: dict(zip(header, row, strict=True)) for row in rows}
        self.totals = {who: row["total"] for who, row in self.rows.items()}
        self.data = json.loads((self.folder / "results.json").read_text(encoding="utf-8"))
        self.students = {student["id"]: student for student in self.data["students"]}

    def page(self, who):
        return self.folder / self.students[who]["page"]


def grade(source, *options, out="out", status=0, cwd=None):
    done = smtlab("grade", source, "--out", out, *TRUSTING, *options, cwd=cwd)
    assert done.returncode == status, done.stdout + done.stderr
    return Results(Path(cwd or "", out).absolute(), done)


# What follows is for tests of all that surrounds marking: whose work it is, lateness, keeping it.

LAB = COURSE + 'labs = ["03"]\n'
COLUMNS = ["shortest_path_model", "shift_to_zero", "regress_03"]


def earning(percent, remark=""):
    """Code to which `StatedMarks` gives this share of lab 03's 40 points."""
    return f"def shift_to_zero(model, zero):\n    return {percent}  # percent {remark}\n"


class StatedMarks:
    """An executor that starts no worker. It gives the share that the code states, or else all."""

    width, description, unblocked, marked = 1, "no core", (), 0

    def __init__(self, *_):
        pass

    def probe_confinement(self, exam):
        return list(self.unblocked)

    def mark(self, exam, files, columns):
        StatedMarks.marked += 1
        stated = re.search(r"return (\d+)  # percent", "".join(files.values()))
        share = int(stated[1]) / 100 if stated else 1
        return [Mark(name, "passed" if share == 1 else "failed", share) for name in columns]

    def close(self):
        pass


@cache
def _exam(labs, seed):
    """Without the hidden files, which take a while to make and to write."""
    return exam.Exam("kit", seed, DEFAULTS.rules, {lab.number: {} for lab in labs}, [])


def run_quickly(*arguments):
    """The command, in this process and with `StatedMarks`."""
    out, err = io.StringIO(), io.StringIO()
    with (
        patch.object(executors, "Local", StatedMarks),
        patch.object(
            grader, "prepare", lambda settings, seed, *_, **__: _exam(settings.labs, seed)
        ),
        patch.object(grader, "reference_files", lambda _: {}),
        redirect_stdout(out),
        redirect_stderr(err),
    ):
        status = main(["grade", *map(str, arguments)])
    return CompletedProcess(arguments, status, out.getvalue(), err.getvalue())


def quickly(*arguments, out="out", status=0):
    done = run_quickly(*arguments, "--out", out)
    assert done.returncode == status, done.stdout + done.stderr
    return Results(Path(out).absolute(), done)


def refusal(*arguments, out="out"):
    done = run_quickly(*arguments, "--out", out)
    assert done.returncode == 2, done.stdout + done.stderr
    return done.stderr


def write_table(path, rows, separator=","):
    with open(path, "w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=separator).writerows(rows)


def adjust(*lines, out="out"):
    with open(Path(out, "adjustments.csv"), "a", encoding="utf-8") as file:
        file.writelines(f"{line}\n" for line in lines)


def edit(who, out="out", rows=None, **cells):
    """Change cells of `grades.csv`, or of these rows of an older one, and save that."""
    header, *rows = rows or table(Path(out, "grades.csv"))
    rows = [dict(zip(header, row, strict=True)) for row in rows]
    rows = [row | cells if row["id"] == who else row for row in rows]
    write_table(Path(out, "grades.csv"), [header, *(row.values() for row in rows)])


WORKSHEET = {
    "Identifier": "",
    "Full name": "",
    "Email address": "",
    "Status": "Submitted for grading",
    "Grade": "",
    "Maximum Grade": "40.00",
    "Grade can be changed": "Yes",
    "Last modified (submission)": "Monday, 1 March 2027, 9:00 AM",
    "Last modified (grade)": "-",
    "Feedback comments": "",
}


def participant(number, name, time=None, status=None, comment="", group=None):
    row = WORKSHEET | {"Identifier": f"Participant {number}", "Full name": name}
    row |= {"Email address": f"p{number}@example.invalid", "Feedback comments": comment}
    chosen = {"Last modified (submission)": time, "Status": status, "Group": group}
    return row | {column: cell for column, cell in chosen.items() if cell is not None}


def worksheet(*rows, path="sheet.csv"):
    write_table(path, [rows[0], *(row.values() for row in rows)])


def uploaded(column="Grade", name="moodle.csv", key="Full name"):
    header, *rows = table(Path("out", name))
    return {row[header.index(key)]: row[header.index(column)] for row in rows}
