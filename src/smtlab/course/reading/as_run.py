"""Writes what a kernel has run into a lab's notebook, where the student's own is out of reach.

Each exercise that has been run replaces its cell, below a cell with the other statements that it
uses. Nothing else that was run is kept. The file is then checked and graded like any other.
"""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import Any

from ..catalog import Exercise, Lab
from .cells import Cell, code_cell
from .documents import Document, cell_statements
from .magics import written_file
from .slicing import last_definition
from .sources import Sources, Version
from .statements import Statement, statements


def _version_run(sources: Sources, exercise: Exercise, cells: Sequence[Cell]) -> Version | None:
    """Its last definition, and its helpers as the kernel has them now.

    As in a saved notebook, the cell of a later exercise may reuse a helper's name.
    """
    history = sources.notebook("labs/", list(cells))
    if (main := last_definition(exercise.name, history)) is None:
        return None
    exercises = exercise.lab.exercises
    later = {one.name for one in exercises[exercises.index(exercise) + 1 :]}
    since = history.statements[main + 1 :]
    of_later = {s.chunk.origin for s in since if later & s.effects.defines}
    of_later.discard(history.statements[main].chunk.origin)
    checks = {at for at, _ in history.checks}
    ran = [s for at, s in enumerate(history.statements) if at not in checks]
    ordered = [
        *(s for s in ran if s.chunk.origin not in of_later),
        *statements("", f"check({exercise.name!r})"),
        *(s for s in ran if s.chunk.origin in of_later),
    ]
    return sources.version(exercise, Document(sources.course, "labs/", ordered))


def _statements_of(cell: dict[str, Any]) -> list[Statement]:
    return cell_statements([Cell("", "".join(cell["source"]), None, cell["cell_type"] == "code")])


def _put(cells: list[dict[str, Any]], version: Version, written: Sequence[str]) -> None:
    name, found = version.exercise.name, version.found
    # The hyphen keeps one exercise's ids from being the start of another's.
    own_ids = f"used-by-{name}-"[:64], f"written-for-{name}-"[:60]
    cells[:] = [cell for cell in cells if not str(cell.get("id")).startswith(own_ids)]
    defining = [
        at for at, cell in enumerate(cells) if any(s.defines(name) for s in _statements_of(cell))
    ]
    at = defining[-1] if defining else len(cells)
    imported = {s.normal_form for cell in cells[:at] for s in _statements_of(cell) if s.is_import}
    used = [s for s in found.statements if s is found.main or s.normal_form not in imported]
    position = used.index(found.main)
    above = "\n\n".join(s.chunk.source for s in used[:position])
    own = "\n\n".join(s.chunk.source for s in used[position:])
    new = [code_cell(f"{own_ids[1]}{n}", source) for n, source in enumerate(written)]
    new += [code_cell(own_ids[0], above)] if above else []
    # A restored notebook's cell may define other exercises as well, and must then stay.
    others = set(version.exercise.lab.exercises) - {version.exercise}
    if defining and any(s.defines(one.name) for s in _statements_of(cells[at]) for one in others):
        cells[at + 1 : at + 1] = [*new, code_cell(f"run-{name}", own)]
    else:
        cells[at : at + 1] = [*new, code_cell(f"run-{name}", own)]


def _cells(ran: Sequence[str]) -> list[Cell]:
    return [Cell(f"cell [{number}]", source) for number, source in enumerate(ran)]


def _with_saved_code(saved: Version, cells: Sequence[Cell]) -> list[Cell]:
    """An earlier kernel's code comes first, so that a helper that is run now replaces its own."""
    name = saved.exercise.name
    source = "\n\n".join(statement.chunk.source for statement in saved.found.statements)
    others = (cell for cell in cells if not any(s.defines(name) for s in cell_statements([cell])))
    return [Cell("saved", source), *others]


def notebook_as_run(sources: Sources, lab: Lab, ran: Sequence[str]) -> str:
    """The text of the lab's notebook, after the cells that `ran`.

    An exercise that they leave a TODO keeps the definition that the notebook has.
    """
    cells, text = _cells(ran), sources.files[lab.notebook]
    notebook = json.loads(text)
    for exercise in lab.exercises:
        saved = sources.version(exercise, sources.document(lab.notebook))
        version = _version_run(sources, exercise, cells)
        if version is None and saved:
            version = _version_run(sources, exercise, _with_saved_code(saved, cells))
            if version and version.found.normal_form == saved.found.normal_form:
                continue
        if version:
            written = [source for source in ran if version.imported and written_file(source)]
            _put(notebook["cells"], version, written)
            text = json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"
    return text


def last_run_gave_no_code(sources: Sources, exercise: Exercise, ran: Sequence[str]) -> bool:
    """Was the exercise's cell a TODO when it last ran, or did it have a syntax error?"""
    history = sources.notebook("labs/", _cells(ran))
    runs = [statement for statement in history.statements if statement.defines(exercise.name)]
    return bool(runs) and (runs[-1].is_stub or runs[-1].is_skipped or bool(runs[-1].error))
