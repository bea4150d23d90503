"""Finding the student's code in notebooks and files as students leave them."""

import pytest

from support.workspaces import result_in, sample, write_cells, write_file

NAME = "shift_to_zero"
NOTEBOOK, FILE = "labs/03-models.ipynb", "skeleton/idl/models.py"
RIGHT = f"""\
def {NAME}(model, zero):
    return {{node: value - model.get(zero, 0) for node, value in model.items()}}"""
WRONG = RIGHT.replace("value - ", "value + ")
WITH_HELPER = RIGHT.replace("model.get(zero, 0)", "offset(model, zero)")
HELPER = "def offset(model, zero):\n    return model.get(zero, 0)"
WITH_TABLE = RIGHT.replace("model.get(zero, 0)", "model.get(zero, 0) * TABLE['factor']")


@pytest.mark.parametrize(
    "cells",
    [
        [RIGHT],
        [WRONG, RIGHT],
        [WITH_HELPER, HELPER],
        ["def offset(): return 1 / 0", HELPER, WITH_HELPER],
        [RIGHT + "\n\nwhile True:\n    input()"],
        ["import no_such_module, math", RIGHT.replace("value - ", "math.trunc(value) - ")],
        ["%matplotlib inline\n!echo hello\n" + RIGHT + f"\n%timeit {NAME}({{}}, 0)\n{NAME}?"],
        ["%%time\n" + RIGHT, "%%bash\n" + WRONG],
        ["def broken(:\n    pass\n" + RIGHT + "\nx = = 1"],
        ["\n".join("  " + line for line in RIGHT.splitlines())],
        ["TABLE = {}", "for key in ['factor']:\n    TABLE[key] = 1", WITH_TABLE],
        ["TABLE = {}\ndef put(): TABLE.update(factor=1)\nput()", WITH_TABLE],
        ["one = 1; TABLE = {'factor': one}; one = 1 / 0", WITH_TABLE],
        ["TABLE = {'factor': 1}", WITH_TABLE, f"TABLE['x'] = {NAME}(input(), 0)"],
        [
            "from operator import *",
            RIGHT.replace("value - model.get(zero, 0)", "sub(value, model.get(zero, 0))"),
        ],
        ["from functools import wraps", HELPER, "@wraps(offset)\n" + WITH_HELPER],
        [RIGHT.replace("zero):", "zero: Undefined) -> Nothing:")],
        [RIGHT.replace(NAME, "attempt"), f"{NAME} = attempt"],
        [
            "from dataclasses import dataclass\n@dataclass\nclass Box:\n    held: int",
            RIGHT.replace("value - ", "Box(value).held - "),
        ],
    ],
)
def test_notebooks_that_pass(fresh, cells):
    write_cells(fresh, NAME, *cells)
    result = result_in(fresh, NAME)
    assert result.status == "passed", result.message


def test_the_last_definition_counts(fresh):
    write_cells(fresh, NAME, RIGHT, WRONG)
    assert result_in(fresh, NAME).status == "failed"


def test_a_name_set_by_a_cell_that_runs_the_kit_is_not_brought_along(fresh):
    write_cells(fresh, NAME, RIGHT.replace("model.get(zero, 0)", "hours"))
    assert "NameError: name 'hours' is not defined" in result_in(fresh, NAME).message


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        (RIGHT.replace("zero):", "zero)"), "line 1\n"),
        (RIGHT.replace("    return", "return"), "IndentationError"),
        (RIGHT.replace("    return", "    x = 1\nreturn"), "'return' outside function"),
        (RIGHT[:-1], "never closed"),
    ],
)
def test_a_syntax_error_names_its_cell_and_spoils_nothing_else(fresh, cell, words):
    number = write_cells(fresh, NAME, cell)
    write_cells(fresh, "shortest_path_model", sample("shortest_path_model", "right_textbook"))
    result = result_in(fresh, NAME)
    assert result.status == "failed"
    assert f"{NOTEBOOK}, cell {number}, line" in result.message
    assert words in result.message
    assert result_in(fresh, "shortest_path_model").status == "passed"


def test_an_exception_in_a_file_names_its_line(fresh):
    write_file(fresh, NAME, RIGHT.replace("model.items()", "model.item()"))
    lines = (fresh / FILE).read_text().splitlines()
    assert f"{FILE}, line {len(lines)}, in {NAME}" in result_in(fresh, NAME).message


def test_both_places_may_agree(fresh):
    write_cells(fresh, NAME, RIGHT.replace("):\n", '):\n    """Why."""  # And how.\n', 1))
    write_file(fresh, NAME, RIGHT)
    assert result_in(fresh, NAME).status == "passed"


def test_both_places_are_named_if_they_differ(fresh):
    number = write_cells(fresh, NAME, RIGHT)
    write_file(fresh, NAME, WRONG)
    result = result_in(fresh, NAME)
    assert result.status == "failed"
    assert f"{NOTEBOOK}, cell {number}\n  {FILE}, line" in result.message


@pytest.mark.parametrize(
    ("path", "line"),
    [
        ("labs/tools_of_mine.py", "from tools_of_mine import offset"),
        ("skeleton/idl/extra.py", "from .extra import offset"),
    ],
)
def test_helpers_in_the_students_own_modules(fresh, path, line):
    (fresh / path).write_text(HELPER)
    write_file(fresh, NAME, f"{line}\n{WITH_HELPER}")
    assert result_in(fresh, NAME).status == "passed"
    (fresh / path).write_text(HELPER + " / 0")
    assert f"{path}, line 2, in offset" in result_in(fresh, NAME).message


def test_a_notebook_may_import_the_skeleton(fresh):
    write_file(fresh, NAME, RIGHT)
    write_cells(fresh, NAME, f"from skeleton.idl.models import {NAME}")
    assert result_in(fresh, NAME).status == "passed"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_in_other_encodings(fresh, encoding):
    (fresh / FILE).write_bytes(f"# Größe\n{RIGHT}".replace("\n", "\r\n").encode(encoding))
    assert result_in(fresh, NAME).status == "passed"


def test_a_renamed_notebook(fresh):
    write_cells(fresh, NAME, RIGHT)
    (fresh / NOTEBOOK).rename(fresh / "labs" / "final (2).ipynb")
    assert result_in(fresh, NAME).status == "passed"


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('{"cells": [\n<<<<<<< HEAD\n', ":2:1: this is not a whole"),
        ("", ":1:1"),
        ("[1]", " is not a notebook"),
    ],
)
def test_a_damaged_notebook(fresh, content, words):
    (fresh / NOTEBOOK).write_text(content)
    assert NOTEBOOK + words in result_in(fresh, NAME).message
    write_file(fresh, NAME, RIGHT)
    result = result_in(fresh, NAME)
    assert result.status == "passed"
    assert NOTEBOOK in result.warning
    assert (fresh / NOTEBOOK).read_text() == content


def test_what_was_run_counts_and_the_saved_file_is_compared(fresh):
    write_cells(fresh, NAME, WRONG)
    unsaved = result_in(fresh, NAME, history=["", WRONG, RIGHT])
    assert unsaved.status == "passed"
    assert "Not saved yet" in unsaved.warning
    write_cells(fresh, NAME, RIGHT)
    assert result_in(fresh, NAME, history=["", WRONG, RIGHT]).warning is None
    assert result_in(fresh, NAME, history=["", "x = 1"]).status == "passed"


def test_a_syntax_error_that_spoils_nothing_is_still_mentioned(fresh):
    write_cells(fresh, NAME, RIGHT)
    write_file(fresh, NAME, "x = = 1")
    result = result_in(fresh, NAME)
    assert result.status == "passed"
    assert f"{FILE}, line" in result.warning


def test_work_that_a_later_todo_hides_is_pointed_at(fresh):
    number = write_cells(fresh, NAME, RIGHT, f"def {NAME}(model, zero):\n    raise NotStarted()")
    result = result_in(fresh, NAME)
    assert result.status == "todo"
    assert f"code for {NAME} in {NOTEBOOK}, cell {number}." in result.warning
