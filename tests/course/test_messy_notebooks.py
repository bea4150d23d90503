"""On generated notebooks, `check`, `submit` and `grade` see what a real kernel sees."""

import ast

import pytest

from built_in import EXERCISES
from smtlab.course import workspace
from smtlab.course.loader import Loader
from smtlab.runner.worker import Worker
from support import SCALE, messy, smtlab
from support.grading import grade, put
from support.kernels import kernel_in
from support.messy import NAME
from support.workspaces import notebook_of

NOTEBOOK = EXERCISES[NAME].lab.notebook
# Quicker than a new kernel, for the many notebooks of which only the values are wanted.
FORGET = """\
%reset -f
import sys as _
_.path[:] = [path for path in _.path if path != "more"]
for _name in ("helpers", "deep"): _.modules.pop(_name, None)"""


def save(root, cells):
    put(root, messy.MODULES | {NOTEBOOK: notebook_of(*cells)})


def value_in(kernel, cells):
    """What the exercise sees after these cells. None if it raises."""
    kernel.run(FORGET)
    for cell in cells:
        kernel.run("pass" if cell.startswith("check(") else cell)
    last_line = kernel.run(f"print('\\nseen', repr({NAME}(None, 0)))").partition("\nseen ")[2]
    return ast.literal_eval(last_line.splitlines()[0]) if last_line.startswith(("'", '"')) else None


@pytest.fixture
def oracle(tmp_path):
    put(tmp_path / "oracle", messy.MODULES)
    with kernel_in(tmp_path / "oracle/labs", **{messy.IS_ORACLE: "1"}) as kernel:
        yield kernel


@pytest.mark.slow
def test_an_exercise_sees_the_values_that_it_sees_in_a_kernel(oracle, tmp_path):
    different, seen = {}, set()
    for seed in range(60 * SCALE):
        cells, check_at = messy.notebook(seed)
        expected = value_in(oracle, cells[:check_at])
        save(tmp_path / "work", cells)
        with Worker(Loader(str(tmp_path / "work")).as_graded([NAME])) as worker:
            outcome = worker.ask("call", NAME, [None, 0], seconds=2)
        seen.add(expected)
        if outcome.value != expected:
            different[seed] = expected, outcome.value or outcome.detail or outcome.trouble
    assert different == {}
    assert len(seen) > 30


@pytest.mark.slow
def test_check_submit_and_grade_agree_with_the_kernel(oracle, tmp_path):
    verdicts = {}
    for seed in range(-6 * SCALE, 0):
        root = tmp_path / "class" / f"s{-seed}"
        cells, check_at = messy.notebook(seed)
        seen = value_in(oracle, cells[:check_at])
        if seed % 3:
            cells = [cell.replace(messy.EXPECTED, repr(seen)) for cell in cells]
        verdict = verdicts[root.name] = "passed" if seed % 3 and seen else "failed"
        workspace.fill(str(root), {})
        save(root, cells)

        session = {messy.IS_ORACLE: "1", "JPY_SESSION_NAME": str(root / NOTEBOOK)}
        with kernel_in(root / "labs", **session) as kernel:
            shown = [kernel.run(cell, f"c{n}") for n, cell in enumerate(cells)]
            for output in (*shown[check_at : check_at + 1], kernel.run(f"check({NAME!r})")):
                assert output.startswith("✓" if verdict == "passed" else "✗"), (seed, output)
                assert "not saved" not in output
        assert smtlab("check", NAME, cwd=root).returncode == (0 if verdict == "passed" else 1)
        assert f"{NAME:28}{verdict}" in smtlab("submit", "--labs", "03", cwd=root).stdout
        put(tmp_path, {f"zips/{root.name}.zip": (root / "submission.zip").read_bytes()})
    assert set(verdicts.values()) == {"passed", "failed"}
    points = {who: "10" if verdict == "passed" else "0" for who, verdict in verdicts.items()}
    assert {who: row[NAME] for who, row in grade("zips", "--labs", "03").rows.items()} == points
