"""Measures the grading figures in docs/performance.md. Run it on an idle machine.

python tools/benchmark_grading.py class [--count 300] [--keep DIR]
python tools/benchmark_grading.py copies [--count 300] [--keep DIR]
python tools/benchmark_grading.py term [--count 20] [--keep DIR]
python tools/benchmark_grading.py nbgrader [--count 10]

The last needs `pip install nbgrader` in this environment.
"""

from __future__ import annotations

import argparse
import json
import os
import re
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import psutil

import classroom
from smtlab.course import disk, workspace

GRADE = [sys.executable, "-m", "smtlab", "grade"]
FIRST_LABS = ["--labs", "01,02,03"]
COURSE = 'format = 1\ntitle = "A generated class"\nseed = "for the benchmark alone"\n'


def measured(command: Sequence[str], folder: Path) -> tuple[float, float]:
    """Seconds, and the greatest sum of all its processes' resident memory in MB."""
    started, peak = time.perf_counter(), 0
    with open(folder / "log.txt", "a", encoding="utf-8") as log:
        process = psutil.Popen(command, cwd=folder, stdout=log, stderr=log)
    while process.poll() is None:
        with suppress(psutil.Error):
            family = [process, *process.children(recursive=True)]
            peak = max(peak, sum(member.memory_info().rss for member in family))
        time.sleep(0.1)
    return time.perf_counter() - started, peak / 10**6


def whole_class(students: Sequence[classroom.Student], labs: Sequence[str], folder: Path) -> int:
    count = len(students)
    classroom.write(students, folder / "class")
    print(dict(Counter(student.kind.split()[0] for student in students)))
    for run in ("first", "second"):
        seconds, memory = measured([*GRADE, *labs, "class", "--out", "results"], folder)
        print(f"{run} run: {seconds:.0f} s, {seconds / count:.2f} s each, peak {memory:.0f} MB")
    surprises = list(classroom.surprises(students, folder / "results"))
    print(*surprises, f"rows not as expected: {len(surprises)}", sep="\n")
    return len(surprises)


def _for_nbgrader(cells: list[classroom.Cell]) -> list[classroom.Cell]:
    """Each TODO cell becomes an answer, and each check cell a test of one point."""
    for index, cell in enumerate(cells):
        is_answer = cell["id"] in classroom.NAMES
        is_test = cell["cell_type"] == "code" and bool(re.match(r"check\(", cell["source"]))
        if is_answer or is_test:
            marks = {"solution": is_answer, "grade": is_test, "locked": is_test, "task": False}
            cell["metadata"]["nbgrader"] = marks | {"grade_id": f"c{index}", "schema_version": 3}
        if is_test:
            cell["metadata"]["nbgrader"]["points"] = 1
            cell["source"] = f"assert {cell['source']}"
    return cells


def beside_nbgrader(count: int, folder: Path) -> int:
    """Right submissions only, which both must give full marks. Each tool takes one at a time."""
    sources = {
        f"submitted/s{n}/labs": classroom.student(f"s{n}", "right").code for n in range(count)
    }
    sources["source/labs"] = {}
    for place, code in sources.items():
        for name, text in classroom.notebooks(code, _for_nbgrader).items():
            disk.write(str(folder / place / Path(name).name), text)
    for n in range(count):
        # The folder in which nbgrader runs the notebooks is then a workspace's `labs/`.
        disk.write(str(folder / f"autograded/s{n}" / workspace.MARKER), "format = 1\n")
    (folder / "nbgrader_config.py").write_text(
        "c = get_config()\nc.CourseDirectory.course_id = 'smt'\nc.ClearSolutions.enabled = False\n"
    )
    nbgrader = [sys.executable, "-m", "nbgrader"]
    os.environ["PATH"] = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]
    measured([*nbgrader, "generate_assignment", "labs"], folder)
    theirs, _ = measured([*nbgrader, "autograde", "labs"], folder)
    ours, _ = measured(
        [*GRADE, *FIRST_LABS, "submitted", "--out", "results", "--jobs", "1"], folder
    )
    print(f"nbgrader autograde: {theirs / count:.2f} s per submission")
    print(f"smtlab grade:       {ours / count:.2f} s per submission, {ours / theirs:.2f} of that")
    measured([*nbgrader, "export"], folder)
    rows = [line.split(",") for line in (folder / "grades.csv").read_text().splitlines()[1:]]
    students = json.loads((folder / "results/results.json").read_text())["students"]
    by_nbgrader = sum(1 for *_, score, maximum in rows if score == maximum != "0.0")
    by_smtlab = sum(1 for student in students if student["total"] == student["max"])
    print(f"full marks, of {count}: nbgrader {by_nbgrader}, smtlab {by_smtlab}")
    return 2 * count - by_nbgrader - by_smtlab


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("what", choices=["class", "copies", "term", "nbgrader"])
    parser.add_argument("--count", type=int)
    parser.add_argument("--keep", type=Path, help="a new folder to work in, which is kept")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        disk.write(str(folder / "course.toml"), COURSE)
        if options.what == "class":
            return min(whole_class(classroom.make(options.count or 300), FIRST_LABS, folder), 1)
        if options.what == "copies":
            students = classroom.make_with_copies(options.count or 300)
            return min(whole_class(students, FIRST_LABS, folder), 1)
        if options.what == "term":
            return min(whole_class(classroom.make_for_all_labs(options.count or 20), [], folder), 1)
        return min(beside_nbgrader(options.count or 10, folder), 1)


if __name__ == "__main__":
    sys.exit(main())
