"""Doing with a class what an instructor would do."""

import csv
import json
from functools import cache
from pathlib import Path

from smtlab.course import build, disk
from smtlab.course.catalog import EXERCISES, LABS
from smtlab.grading import exam, marking
from smtlab.grading.settings import Course
from support import ROOT, smtlab

SEED = "a seed for the tests alone"
COURSE = f'format = 1\nseed = "{SEED}"\n'
RIGHT = {
    name: "\n".join(chunk.source for chunk in build.solved_definition(name).chunks)
    for name in EXERCISES
}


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
    return marking.Marker(exam.prepare(Course(), SEED, []))


def marks(files, *columns):
    script = marking.Script(marker(), files)
    return {column: script.mark(column) for column in columns or Course().worth(LABS[1:4])}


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
    done = smtlab("grade", source, "--out", out, *options, cwd=cwd)
    assert done.returncode == status, done.stdout + done.stderr
    return Results(Path(cwd or "", out).absolute(), done)
