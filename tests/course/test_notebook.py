"""The notebook functions, in a real kernel."""

import nbformat
from nbclient import NotebookClient

from smtlab import ready
from support.workspaces import sample, write_cells, write_file

NAME = "shift_to_zero"


def outputs(folder, *sources):
    """The first output of each cell."""
    cells = [nbformat.v4.new_code_cell(source) for source in ("from smtlab import *", *sources)]
    notebook = nbformat.v4.new_notebook(cells=cells)
    resources = {"metadata": {"path": str(folder)}}
    NotebookClient(notebook, allow_errors=True, resources=resources).execute()
    return [next(iter(cell.outputs), None) for cell in notebook.cells[1:]]


def test_in_a_workspace(fresh):
    write_file(fresh, NAME, sample(NAME, "right_guard"))
    value, todo, waiting, hinted, misspelt, raised = outputs(
        fresh / "labs",
        f"mine.{NAME}({{'a': 1, 'z': 3}}, 'z')",
        "mine.has_negative_cycle(Graph())",
        "ready('03')",
        f"hint('{NAME}')",
        "check('shift')",
        f"mine.{NAME}(None, 0)",
    )
    assert value.data["text/plain"] == "{'a': -2, 'z': 0}"
    assert todo.traceback == ["has_negative_cycle: not started"]
    assert waiting.data["text/plain"].endswith("find_negative_cycle, shortest_path_model")
    assert "hint 1 of 3" in hinted.data["text/html"]
    assert len(misspelt.traceback) == 1
    assert [line.split(",")[0] for line in raised.traceback[1:2]] == ["  skeleton/idl/models.py"]


def test_outside_a_workspace_and_with_markup_in_the_feedback(tmp_path):
    cell = f"def {NAME}(model, zero):\n    raise ValueError('<script>')"
    _, shown = outputs(tmp_path, cell, f"check({NAME})")
    assert "ValueError: &lt;script&gt;" in shown.data["text/html"]
    assert "cell [2], line 2" in shown.data["text/plain"]
    assert not (tmp_path / "failures").exists()


def test_ready_forgets_a_pass_when_the_code_changes(fresh, monkeypatch):
    monkeypatch.chdir(fresh)
    for attempt in ("right_textbook", "wrong_not_strict", "right_textbook"):
        write_cells(fresh, "has_negative_cycle", sample("has_negative_cycle", attempt))
        assert ready("has_negative_cycle") == attempt.startswith("right")
