"""A lab's notebook, written from the cells that a kernel has run."""

import nbformat
import pytest

from built_in import CATALOG, EXERCISES
from smtlab.course.reading.as_run import last_run_gave_no_code, notebook_as_run
from smtlab.course.reading.sources import Sources
from smtlab.course.work_files import WorkFiles
from support.workspaces import result_in, sample

NAME = "has_negative_cycle"
LAB = EXERCISES[NAME].lab
RIGHT = sample(NAME, "right_textbook")
HELPER = RIGHT.replace(f"def {NAME}", "def helper")
USER, BAD_HELPER = f"def {NAME}(graph):\n    return helper(graph)", "def helper(graph): return True"
CHECK = f"check({NAME!r})"


def record(root, *cells):
    text = notebook_as_run(Sources(CATALOG, WorkFiles(str(root))), LAB, cells)
    (root / LAB.notebook).write_text(text, encoding="utf-8")
    nbformat.validate(nbformat.reads(text, as_version=4))
    return text


@pytest.mark.parametrize(
    "cells, status",
    [
        ([BAD_HELPER, USER, CHECK, HELPER], "passed"),
        ([HELPER, USER, CHECK, BAD_HELPER], "failed"),
        ([f"{HELPER}\n{USER}", f"{BAD_HELPER}\ndef find_negative_cycle(g): return 1"], "passed"),
        ([f"def {NAME}(graph):\n    return ("], "failed"),
        ([f"%%writefile own.py\n{HELPER}", "from own import helper", USER], "passed"),
        ([f"%%time\n{RIGHT}"], "passed"),
    ],
    ids=["helper mended", "helper spoilt", "name reused", "syntax error", "module", "magic"],
)
def test_the_file_is_judged_as_what_was_run(fresh, cells, status):
    first = record(fresh, *cells)
    assert result_in(fresh, NAME).status == status
    assert record(fresh, *cells) == first


def test_a_later_kernel_replaces_only_what_it_writes(fresh):
    record(fresh, HELPER, USER, "token = 'not for the submission'")
    text = record(fresh, f"def {NAME}(graph):\n    raise NotStarted()", CHECK)
    assert result_in(fresh, NAME).status == "passed"
    assert "not for the submission" not in text
    assert "def helper" not in record(fresh, f"def {NAME}(graph):\n    return (")
    record(fresh, RIGHT)
    assert result_in(fresh, NAME).status == "passed"


def test_after_a_restart_a_helper_that_is_run_by_itself_counts(fresh):
    record(fresh, HELPER, USER)
    record(fresh, BAD_HELPER)
    assert result_in(fresh, NAME).status == "failed"
    record(fresh, HELPER)
    assert result_in(fresh, NAME).status == "passed"


@pytest.mark.parametrize(
    "body, is_empty", [("return (", True), ("pass", True), ("return 1", False)]
)
def test_a_last_run_without_code_is_noticed(body, is_empty):
    cells = [RIGHT, f"def {NAME}(graph):\n    {body}"]
    assert last_run_gave_no_code(Sources(CATALOG, {}), EXERCISES[NAME], cells) == is_empty


def test_the_helpers_of_an_exercise_with_a_longer_name_stay(fresh):
    text = record(fresh, HELPER, USER).replace(f"used-by-{NAME}", f"used-by-{NAME}_too")
    (fresh / LAB.notebook).write_text(text, encoding="utf-8")
    assert "def helper" in record(fresh, RIGHT)
