"""A file that is open in Excel is named, and nothing is lost or half updated."""

import csv
from contextlib import ExitStack
from pathlib import Path

import pytest

from smtlab.base import open_files, overwrite
from smtlab.base.errors import PlainError
from smtlab.bench.report import Report
from smtlab.bench.results import Results, Row, Run
from smtlab.grading.store import Store
from support.grading import LAB, StatedMarks, earning, put, quickly, refusal
from support.held_files import held


@pytest.fixture(autouse=True)
def without_pauses(monkeypatch):
    monkeypatch.setattr(open_files, "_PAUSES", (0, 0))


def files_in(folder):
    paths = (path for path in Path(folder).rglob("*") if path.is_file())
    return {path: path.read_bytes() for path in paths}


@pytest.mark.parametrize(
    "change",
    [
        lambda path: overwrite.replace(path, "new"),
        lambda path: overwrite.check(path, overwrite.PICTURE),
        lambda path: overwrite.check_folder(".", [path], lambda _: True),
        overwrite.remove,
    ],
    ids=["replace", "check", "check_folder", "remove"],
)
def test_it_is_named_and_kept(change):
    Path("a.pdf").write_bytes(b"old")
    with held("a.pdf"), pytest.raises(PlainError, match=r"a\.pdf is open in another .* close it"):
        change("a.pdf")
    assert files_in(".") == {Path("a.pdf"): b"old"}


def test_one_that_is_held_for_a_moment_is_waited_for(monkeypatch):
    Path("a.csv").write_bytes(b"old")
    with ExitStack() as scanner:
        scanner.enter_context(held("a.csv"))
        monkeypatch.setattr(open_files.time, "sleep", lambda _: scanner.close())
        overwrite.replace("a.csv", "new")
    assert files_in(".") == {Path("a.csv"): b"new"}


@pytest.fixture
def graded():
    put(".", {"course.toml": LAB, "class/ada/a.py": earning(50), "class/bob/a.py": earning(100)})
    quickly("class")
    put(".", {"class/ada/a.py": earning(75)})


@pytest.mark.parametrize("name", ["grades.csv", "adjustments.csv", "index.html"])
def test_grading_does_not_start(graded, name):
    before = files_in("out")
    with held(f"out/{name}"):
        assert f"{name} is open in another program" in refusal("class")
    assert files_in("out") == before
    assert quickly("class").totals["ada"] == "30"


def test_a_file_that_is_opened_during_marking_costs_no_mark_and_changes_no_report(
    graded, monkeypatch
):
    def reports():
        return {path: data for path, data in files_in("out").items() if ".smtlab" not in path.parts}

    before = reports()
    with ExitStack() as excel, monkeypatch.context() as patch:
        patch.setattr(StatedMarks, "close", lambda _: excel.enter_context(held("out/grades.csv")))
        assert "grades.csv is open in another program" in refusal("class")
    assert reports() == before
    marked = StatedMarks.marked
    assert quickly("class").totals["ada"] == "30"
    assert StatedMarks.marked == marked


def test_two_runs_cannot_grade_into_one_folder():
    with Store("out"), pytest.raises(PlainError, match="another smtlab is grading"), Store("out"):
        pass
    with Store("out") as store:
        assert store.recall("format")


def test_a_benchmark_run_goes_on_and_keeps_every_row():
    def add(name):
        report.add(Row(name, "QF_IDL", ("sat",), {"a": Run(("sat",), 1)}, {"a": "solved"}, []))

    def names_in(file):
        lines = Path("bench", file).read_text(encoding="utf-8").splitlines()
        return [row[0] for row in csv.reader(lines[1:])]

    report = Report("bench", Results(("a",), 20))
    for name in ("first", "second"):
        with held("bench/results.csv"):
            add(f"{name}, while held")
        add(f"{name}, while not")
    assert len(names_in("results.csv")) == 4
    with held("bench/results.csv"):
        add("last")
        assert "results-2.csv" in report.finish()
    assert len(names_in("results-2.csv")) == 5
