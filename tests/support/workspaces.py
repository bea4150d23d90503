"""Doing to a workspace what a student would do."""

import re

import nbformat

from built_in import CATALOG, EXERCISES
from smtlab.course import build
from smtlab.course.checking.checker import Checker
from smtlab.course.checking.results import Result
from smtlab.course.loader import Loader
from support import ROOT

MISTAKES = ROOT / "tests" / "mistakes"


def sample(exercise, name):
    return (MISTAKES / exercise / f"{name}.py").read_text(encoding="utf-8")


def notebook_of(*sources):
    """The text of a notebook whose cells have the ids c0, c1 and so on."""
    cells = [nbformat.v4.new_code_cell(text, id=f"c{n}") for n, text in enumerate(sources)]
    return nbformat.writes(nbformat.v4.new_notebook(cells=cells))


def write_cells(root, exercise, *sources):
    """Put these cells in place of the exercise's TODO cell."""
    path = root / EXERCISES[exercise].lab.notebook
    notebook = nbformat.read(path, as_version=4)
    [at] = [i for i, cell in enumerate(notebook.cells) if cell.id == exercise]
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    if cells:
        cells[0].id = exercise
    notebook.cells[at : at + 1] = cells
    nbformat.write(notebook, path)
    return at + 1


def write_file(root, exercise, source):
    """Add to the exercise's skeleton file, where the last definition counts."""
    with open(root / EXERCISES[exercise].path, "a", encoding="utf-8") as file:
        file.write(f"\n\n{source}\n")


def result_in(root, exercise, history=()):
    return Checker(Loader(str(root), history)).exercise(exercise)


def result_of(exercise, *cells):
    """The verdict on cells that were run in a notebook outside any workspace."""
    return Checker(Loader(None, ["", *cells])).exercise(exercise)


def cells_with_needs(exercise, source):
    """The source, beside the reference for the needs that it calls. And those needs."""
    needs = [name for name in EXERCISES[exercise].needs if re.search(rf"\b{name}\b", source)]
    needs += EXERCISES[exercise].companions
    needs = dict.fromkeys(
        n for name in needs for n in (*build.solved_definition(CATALOG, name).calls, name)
    )
    given = [
        chunk.source for name in needs for chunk in build.solved_definition(CATALOG, name).chunks
    ]
    return [*given, source], list(needs)


def loader_with_needs(exercise, source):
    cells, needs = cells_with_needs(exercise, source)
    return Loader(None, ["", *cells]), needs


def result_with_needs(exercise, source):
    """As `result_of`, beside the reference for the needs that the source calls."""
    loader, needs = loader_with_needs(exercise, source)
    checker = Checker(loader)
    # Judging the reference again for each attempt would add half to the time.
    checker._results = {name: Result(name, "passed", "") for name in needs if name != exercise}
    return checker.exercise(exercise)
