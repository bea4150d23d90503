"""A notebook that is being edited, run and saved, in a real kernel."""

import os
import sys

import pytest

from built_in import EXERCISES, LABS
from support.grading import RIGHT, put
from support.kernels import kernel_in
from support.workspaces import notebook_of, write_cells

NAME = "shift_to_zero"
NOTEBOOK = EXERCISES[NAME].lab.notebook
START, CHECK = (
    "from smtlab import Graph, Solver, check, hint, mine, ready, replay",
    f'check("{NAME}")',
)
EXERCISE = f"""\
def {NAME}(model, zero):
    return {{node: value - offset(model, zero) for node, value in model.items()}}"""
HELPER = "def offset(model, zero):\n    return model.get(zero, 0)"
GOOD = {1: HELPER, 2: EXERCISE}
BAD = {1: HELPER + " + 1", 2: EXERCISE.replace(" - ", " + ")}


class Editor:
    """JupyterLab names the notebook and each cell to the kernel. Other programs name neither."""

    def __init__(self, root, kernel, tells):
        self.root, self.kernel, self._tells = root, kernel, tells
        self.cells, self._saves = [START, HELPER, EXERCISE, CHECK], 0

    def save(self):
        put(self.root, {NOTEBOOK: notebook_of(*self.cells)})
        self._saves += 1
        # The file's clock is far from the kernel's, as on a network drive.
        os.utime(self.root / NOTEBOOK, (self._saves, self._saves))

    def run(self, at):
        return self.kernel.run(self.cells[at], f"c{at}" if self._tells else None)


@pytest.fixture(params=[True, False], ids=["JupyterLab", "another program"])
def editor(fresh, request):
    session = str(fresh / NOTEBOOK) if request.param else ""
    with kernel_in(fresh / "labs", JPY_SESSION_NAME=session) as kernel:
        editor = Editor(fresh, kernel, request.param)
        editor.save()
        editor.run(0)
        yield editor


@pytest.mark.slow
def test_edits_that_are_run_and_saved_in_each_order(editor):
    for at in GOOD:
        editor.run(at)
        assert editor.run(3).startswith("✓") and "!" not in editor.run(3)

        editor.cells[at] = BAD[at]
        editor.save()
        told = editor.run(3)
        assert told.startswith("✗") and f"Saved but not run: {NOTEBOOK}, cell {at + 1}." in told
        editor.run(at)
        assert "! " not in editor.run(3)

        editor.cells[at] = GOOD[at]
        editor.run(at)
        told = editor.run(3)
        assert told.startswith("✓") and "Run but not saved" in told and f"{NAME} fails" in told
        editor.save()
        assert "! " not in editor.run(3)

        editor.cells[at] = BAD[at]
        editor.run(at)
        told = editor.run(3)
        assert told.startswith("✗") and f"{NAME} passes" in told
        editor.cells[at] = GOOD[at]
        editor.run(at)
        assert editor.run(3).startswith("✓") and "! " not in editor.run(3)


@pytest.mark.slow(keep=1)
def test_after_a_restart_a_mended_helper_counts(editor):
    editor.cells[1] = BAD[1]
    editor.save()
    assert editor.run(3).startswith("✗")
    editor.cells[1] = GOOD[1]
    editor.run(1)
    told = editor.run(3)
    assert told.startswith("✓") and f"{NAME} fails" in told


def test_a_helper_whose_cell_was_deleted_is_gone(editor):
    editor.run(1)
    editor.cells[1] = ""
    editor.save()
    told = editor.run(3)
    assert told.startswith("✗") and "uses offset, which you ran in a cell that" in told


def test_a_helper_is_not_another_labs_exercise(editor):
    write_cells(editor.root, "relax", RIGHT["relax"])
    editor.cells[1:3] = [text.replace("offset", "relax") for text in GOOD.values()]
    for at in GOOD:
        editor.run(at)
    assert editor.run(3).startswith("✓")
    assert editor.kernel.run("check('relax')").startswith("✓ relax: passed")


@pytest.mark.slow
@pytest.mark.parametrize("editor", [True], indirect=True)
def test_a_new_cell_is_placed_by_the_cell_that_runs_next(editor):
    editor.cells.append('check("03")')
    editor.save()
    editor.kernel.run("def offset(for_the_next_exercise):\n    pass", "new")
    assert f"✓ {NAME}: passed" in editor.run(4) and editor.run(3).startswith("✓")
    editor.kernel.run(BAD[1], "newer")
    told = editor.run(3)
    assert told.startswith("✗") and "a new cell counts as standing above" in told


def test_a_hint_beside_a_check_is_not_used_up(editor):
    editor.cells[3] += f'\nhint("{NAME}")'
    for _ in range(2):
        told = editor.run(3)
        assert "hint 1 of 3" in told and f'hint("{NAME}", 2)' in told
    assert "hint 2 of 3" in editor.kernel.run(f'hint("{NAME}")')
    assert "hint 2 of 3" in editor.run(3)


def test_a_check_of_everything_is_one_short_output(editor):
    [told] = editor.kernel.outputs(editor.kernel.start("check()"))
    assert (
        len(told.splitlines()) <= len(LABS) + 2 and f"1 of {len(EXERCISES)} exercises pass" in told
    )


SPINNING = """\
def has_negative_cycle(graph):
    open({flag!r}, "w").close()
    while True:
        graph = graph"""
OWN_THEORY = """\
from smtlab import Ints, Theory
class Spinning(Theory):
    def register(self, literal, atom): pass
    def model(self): pass
    def check(self, literals): has_negative_cycle(None)
x, y = Ints("x y")"""


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot ask a worker where it is")
def test_stop_gives_one_line_and_the_students_own(solved, tmp_path):
    flag = tmp_path / "it is running"
    write_cells(
        solved, "find_negative_cycle", "def find_negative_cycle(g):\n    has_negative_cycle(g)"
    )
    with kernel_in(solved / "labs") as kernel:
        for cell in (START, SPINNING.format(flag=str(flag)), OWN_THEORY):
            kernel.run(cell)
        for call in (
            "check('has_negative_cycle')",
            "ready('has_negative_cycle')",
            "replay('has_negative_cycle', Graph())",
            "mine.has_negative_cycle(Graph())",
            "s = Solver(mine.idl.DifferenceLogic); s.add(x < y); s.check();",
            "s = Solver(Spinning); s.add(x < y); s.check(); print('it went on')",
        ):
            request = kernel.start(call)
            kernel.interrupt_when(flag.exists)
            lines = "\n".join(kernel.outputs(request)).strip().splitlines()
            flag.unlink()
            assert lines[0] == "Stopped. Your code was at:" and len(lines) <= 5, (call, lines)
            assert "cell [2], line" in lines[-2] and lines[-2].endswith("in has_negative_cycle")
