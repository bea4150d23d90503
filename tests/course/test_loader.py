"""Finding the student's code in notebooks and files as students leave them."""

from textwrap import indent

import pytest

from smtlab.course.checking.checker import Checker
from smtlab.course.handing_in import packing
from smtlab.course.loader import Loader
from support.grading import marks, put
from support.workspaces import notebook_of, result_in, sample, write_cells, write_file

NAME = "shift_to_zero"
NOTEBOOK, FILE = "labs/03-models.ipynb", "skeleton/idl/models.py"
RIGHT = f"""\
def {NAME}(model, zero):
    return {{node: value - model.get(zero, 0) for node, value in model.items()}}"""
WRONG = RIGHT.replace("value - ", "value + ")
WITH_HELPER = RIGHT.replace("model.get(zero, 0)", "offset(model, zero)")
HELPER = "def offset(model, zero):\n    return model.get(zero, 0)"
WITH_TABLE = RIGHT.replace("model.get(zero, 0)", "model.get(zero, 0) * TABLE['factor']")
ONE, CHECK = "TABLE = {'factor': 1}", f'check("{NAME}")'


@pytest.mark.slow(keep=10)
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
    assert_passes_everywhere(fresh)


def assert_passes_everywhere(root):
    result = result_in(root, NAME)
    assert result.status == "passed", result.message
    mark = marks(packing.work(str(root)), NAME)[NAME]
    assert mark.share == 1, mark.message


@pytest.mark.slow(keep=6)
@pytest.mark.parametrize(
    "cells",
    [
        [HELPER, WITH_HELPER, CHECK, "def offset(distance, parent, edge):\n    pass"],
        [ONE, WITH_TABLE, 'check("03")', "TABLE = None"],
        [ONE, WITH_TABLE, "assert check()", "TABLE['factor'] = 0"],
        [RIGHT.replace("model.items()", "list(model.items())"), CHECK, "list = [1, 2]"],
        [WITH_HELPER, CHECK, "def offset(): pass", HELPER],
        ["TABLE = {}", WITH_TABLE, 'check("shortest_path_model")', "TABLE['factor'] = 1", CHECK],
        ["TABLE = make()", WITH_TABLE, CHECK, "def make():\n    return {'factor': 1}"],
        [
            "def check(x):\n    return x",
            WITH_TABLE,
            "TABLE = {}",
            "check(1)",
            "TABLE = check(dict(factor=1))",
        ],
        [
            "import dataclasses as d, typing",
            "@d.dataclass\nclass Table:\n    made: typing.ClassVar[list] = []\n    key: str\n"
            "    _: d.KW_ONLY\n    one: d.InitVar[int]\n    next: Table | None = None\n"
            "    def __post_init__(self, one):\n        self.made.append({self.key: one})",
            "Table('factor', one=1)\nTABLE = Table.made[0]",
            WITH_TABLE,
        ],
        ["%time " + ONE, WITH_TABLE],
        [RIGHT, "%%timeit -n1\n" + WRONG],
        ["def fill(table):\n    table['factor'] = 1", "TABLE = {}\nfill(TABLE)", WITH_TABLE],
        [
            "TABLE = {}\ndef register(f):\n    TABLE[f.__name__] = f()",
            "@register\ndef factor():\n    return 1",
            WITH_TABLE,
        ],
        [RIGHT.replace("    return", "    display(model)\n    %matplotlib inline\n    return")],
        [">>> " + RIGHT.replace("\n", "\n... ")],
        ["%%writefile made.py\n" + HELPER, "from made import offset", WITH_HELPER],
        ["try:\n    from fast import shift_to_zero\nexcept ImportError:\n" + indent(RIGHT, "    ")],
        [RIGHT, WRONG.replace("zero):", "zero)")],
        [HELPER, "raise SystemExit\ndef offset(): pass", WITH_HELPER],
        [ONE, "TABLE = load_it()", WITH_TABLE],
        [ONE, "while True:\n    TABLE['rounds'] = 0", WITH_TABLE],
        [ONE, "import time\nwhile TABLE.pop('x', 1):\n    time.sleep(1)", WITH_TABLE],
        [ONE, "TABLE['name'] = input()", WITH_TABLE],
        [ONE, "import z3\nTABLE['peer'] = z3.Solver()", WITH_TABLE],
        [
            "import sys\nsys.setrecursionlimit(9000)",
            "def one(n):\n    return one(n - 1) if n else 1",
            WITH_TABLE.replace("TABLE['factor']", "factor").replace(
                "    r", "    factor = one(3000)\n    r"
            ),
        ],
        [
            "def relax(m, zero):\n    return m.get(zero, 0)",
            RIGHT.replace("model.get(zero, 0)", "relax(model, zero)"),
        ],
        [HELPER.replace("offset", "to_bounds"), WITH_HELPER.replace("offset", "to_bounds")],
        [
            "def shortest_path_model(graph):\n    global last\n    last = graph",
            RIGHT.replace("    r", "    shortest_path_model(zero)\n    r").replace(
                "get(zero", "get(last"
            ),
        ],
    ],
)
def test_names_mean_what_they_do_in_a_kernel_at_the_check(fresh, cells):
    put(fresh, {NOTEBOOK: notebook_of(*cells)})
    assert_passes_everywhere(fresh)


@pytest.mark.parametrize(
    "cells",
    [
        [HELPER + " + 1", WITH_HELPER, CHECK, HELPER],
        ["TABLE = {'factor': 2}", WITH_TABLE, CHECK, "TABLE['factor'] = 1"],
        [WRONG, "%%timeit\n" + RIGHT],
        [ONE, "def spoil(t):\n    t['factor'] = 2\nspoil(TABLE)", WITH_TABLE],
    ],
)
def test_what_is_wrong_in_a_kernel_at_the_check_fails(fresh, cells):
    put(fresh, {NOTEBOOK: notebook_of(*cells)})
    assert result_in(fresh, NAME).status == "failed"
    assert marks(packing.work(str(fresh)), NAME)[NAME].status == "failed"


@pytest.mark.parametrize(
    "cells",
    [
        ["%run helpers.py", WITH_HELPER],
        ["run ./helpers", "START = 'the script keeps its own'", WITH_HELPER],
        ["%run -i helpers.py", WITH_HELPER],
        ["%run shared.ipynb", WITH_HELPER],
        ["%run answer.py"],
        ["from answer import *"],
        ["from helpers import *", WITH_HELPER],
        [
            WITH_HELPER.replace(
                "    r", "    import math, helpers  # mine\n    offset = helpers.offset\n    r"
            )
        ],
        [WITH_HELPER.replace("    r", "    if True: from helpers import offset\n    r")],
        ["import importlib\noffset = importlib.import_module('help' + 'ers').offset", WITH_HELPER],
        ["import sys\nsys.path.append('../lib')\nfrom elsewhere import offset", WITH_HELPER],
        ["from arrow import offset", WITH_HELPER],
    ],
)
def test_every_way_to_an_own_module(fresh, cells):
    module = "START = 0\n" + HELPER.replace("0)", "START)")
    names = ("labs/helpers.py", "lib/elsewhere.py", "labs/arrow.py")
    put(fresh, dict.fromkeys(names, module) | {"labs/answer.py": RIGHT})
    put(fresh, {"labs/shared.ipynb": notebook_of(module), NOTEBOOK: notebook_of(*cells)})
    assert_passes_everywhere(fresh)


def test_an_own_module_that_names_its_encoding(fresh):
    module = "# coding: latin-1\ndef größe(model, zero):\n    return model.get(zero, 0)"
    put(fresh, {"labs/helpers.py": module.encode("latin-1")})
    write_cells(fresh, NAME, "from helpers import größe as offset", WITH_HELPER)
    assert_passes_everywhere(fresh)


def test_an_own_module_may_call_an_exercise_through_mine(fresh):
    put(
        fresh,
        {"labs/helpers.py": "from smtlab import mine\nsame = lambda x: mine.negate_bound(x)"},
    )
    write_cells(fresh, "negate_bound", "def negate_bound(x):\n    return x")
    write_cells(
        fresh, NAME, "from helpers import same", RIGHT.replace("get(zero", "get(same(zero)")
    )
    assert result_in(fresh, NAME).status == "passed"


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("import no_such_package as TABLE", "No module named 'no_such_package'"),
        ("rows = [1 / 0]\nTABLE = rows[0]", "ZeroDivisionError"),
        ("TABLE = {n: 1 for n in iter(int, 1)}", "stopped after 2 s"),
        ("%run missing.py", "missing.py"),
        ("TABLE = eval(open('table.txt').read())", "none of your files but Python modules"),
    ],
)
def test_a_missing_name_is_traced_to_the_statement_that_failed(fresh, cell, words):
    put(fresh, {"labs/table.txt": "{'factor': 1}", "table.txt": "{'factor': 1}"})
    number = write_cells(fresh, NAME, cell, WITH_TABLE)
    message = result_in(fresh, NAME).message
    assert words in message and f"cell {number}, line 1" in message


def test_experiments_that_only_read_a_table_are_not_run_again(fresh, tmp_path):
    log = tmp_path / "log.txt"
    writing = f"with open({str(log)!r}, 'w') as file:\n    file.write(str(TABLE))"
    write_cells(fresh, NAME, ONE, writing, "import os\nos._exit(len(TABLE))", WITH_TABLE)
    assert result_in(fresh, NAME).status == "passed"
    assert not log.exists()


@pytest.mark.parametrize("path", ["labs/02-negative-cycles.ipynb", "labs/week 2.ipynb"])
def test_a_helper_is_not_another_labs_exercise(fresh, path):
    (fresh / "labs/02-negative-cycles.ipynb").unlink()
    user = "def has_negative_cycle(graph):\n    return relax(graph)"
    put(fresh, {path: notebook_of("def relax(graph):\n    return True", user)})
    assert Loader(str(fresh)).program().started == {"has_negative_cycle"}
    assert marks(packing.work(str(fresh)), "relax")["relax"].status == "todo"


def test_an_exercise_in_another_labs_notebook_still_earns_if_it_is_right(fresh):
    write_cells(fresh, "has_negative_cycle", RIGHT)
    assert marks(packing.work(str(fresh)), NAME)[NAME].share == 1


def test_work_in_a_copy_of_the_notebook(fresh):
    put(fresh, {"labs/03-models-Copy1.ipynb": notebook_of(RIGHT)})
    assert_passes_everywhere(fresh)
    in_the_blank_one = Checker(Loader(str(fresh), [CHECK], NOTEBOOK)).exercise(NAME)
    assert "of labs/03-models-Copy1.ipynb, cell 1" in in_the_blank_one.warning


def test_a_definition_that_never_runs_is_pointed_at(fresh):
    number = write_cells(fresh, NAME, RIGHT, WRONG.replace("zero):", "zero)"))
    assert f"cell {number + 1} has an error" in result_in(fresh, NAME).warning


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
        ("", " is an empty file"),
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
    assert "Run but not saved" in unsaved.warning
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
