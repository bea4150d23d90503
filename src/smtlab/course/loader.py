"""Finds each exercise wherever the student wrote it: in the notebook, or in the skeleton."""

from __future__ import annotations

import json
import os
from collections.abc import Sequence

from ..logic.errors import PlainError
from ..workers.program import Definition, Program
from . import disk, workspace
from .catalog import EXERCISES, Exercise, given_code
from .slicing import Slice, slice_for
from .statements import Statement, statements


def notebook_cells(name: str, text: str) -> list[tuple[str, bool, str]]:
    """Each cell's place, whether it is code, and its text. Cells of every kind count, from 1."""
    try:
        return [
            (f"{name}, cell {n}", cell.get("cell_type") == "code", "".join(cell.get("source", "")))
            for n, cell in enumerate(json.loads(text)["cells"], start=1)
        ]
    except json.JSONDecodeError as error:
        merge = " It has git's conflict markers in it." * ("\n<<<<<<< " in text)
        where = f"{name}:{error.lineno}:{error.colno}"
        raise PlainError(f"{where}: this is not a whole notebook ({error.msg}).{merge}") from None
    except (LookupError, TypeError, AttributeError, RecursionError):
        raise PlainError(f"{name} is not a notebook: it has no list of cells") from None


def notebook_statements(name: str, text: str) -> list[Statement]:
    cells = notebook_cells(name, text)
    return [s for place, is_code, source in cells if is_code for s in statements(place, source)]


def hidden_work(name: str, document: Sequence[Statement], found: Slice | None) -> str:
    """A warning, if a TODO that comes later hides code for the exercise."""
    if found and found.main.is_stub:
        earlier = [s for s in document if s.binds(name) and not (s.is_stub or s.is_import)]
        if earlier:
            return (
                f"There is code for {name} in {earlier[-1].chunk.origin}. But the last "
                f"definition counts, and that is the TODO in {found.place}: delete it."
            )
    return ""


def _changed(found: Slice | None) -> Slice | None:
    return None if found is None or found.main.is_stub else found


class Loader:
    """Reads a workspace once. `history` is the cells that a running notebook has executed."""

    def __init__(self, root: str | None, history: Sequence[str] = ()) -> None:
        self._root = root
        self._live = [s for n, cell in enumerate(history) for s in statements(f"cell [{n}]", cell)]
        self._documents: dict[str, list[Statement] | None] = {}
        self.warnings: dict[str, str] = {}

    def program(self) -> Program:
        definitions = {name: self._definition(e) for name, e in EXERCISES.items()}
        return Program(self._root, definitions, given=given_code())

    def _document(self, name: str) -> list[Statement] | None:
        if name not in self._documents:
            text = self._root and disk.read(os.path.join(self._root, name))
            read = notebook_statements if name.endswith(".ipynb") else statements
            self._documents[name] = None if text is None else read(name, text)
        return self._documents[name]

    def _notebook(self, exercise: Exercise) -> tuple[str, list[Statement]]:
        """The lab's notebook. If it has been renamed, the newest that has work on the exercise."""
        usual = exercise.lab.notebook
        document = self._document(usual)
        if document is None and (root := self._root):
            names = disk.files_under(root, (".ipynb",))
            names = [name for name in names if not name.startswith(f"{workspace.SOLVED}/")]
            for name in sorted(names, key=lambda n: -os.lstat(os.path.join(root, n)).st_mtime):
                try:
                    other = self._document(name) or []
                except PlainError:
                    continue
                if _changed(slice_for(exercise.name, other)):
                    return name, other
        return usual, document or []

    def _work_in(self, name: str, document: Sequence[Statement]) -> Slice | None:
        found = slice_for(name, document)
        if warning := hidden_work(name, document, found):
            self.warnings[name] = warning
        return _changed(found)

    def _in_file(self, exercise: Exercise) -> Slice | None:
        document = self._document(exercise.path) or []
        if errors := [statement.error for statement in document if statement.error]:
            self.warnings[exercise.name] = f"Part of {exercise.path} was passed over. {errors[0]}"
        return self._work_in(exercise.name, document)

    def _in_notebook(self, exercise: Exercise) -> Slice | None:
        name = exercise.name
        notebook, saved = self._notebook(exercise)
        on_disk = self._work_in(name, saved)
        if not any(statement.binds(name) for statement in self._live):
            return on_disk
        live = _changed(slice_for(name, saved + self._live))
        if self._root and (on_disk and on_disk.meaning) != (live and live.meaning):
            self.warnings.setdefault(
                name, f"Not saved yet. What gets graded is the saved {notebook}."
            )
        return live

    def _definition(self, exercise: Exercise) -> Definition:
        name, unreadable = exercise.name, ""
        found: list[Slice] = []
        for look in (self._in_notebook, self._in_file):
            try:
                found += filter(None, [look(exercise)])
            except PlainError as error:
                unreadable = str(error)
        if not found:
            return Definition(exercise.module, problem=unreadable)
        chosen, other = found[0], found[-1]
        problem = chosen.problem
        if problem:
            self.warnings.pop(name, None)
        elif unreadable:
            self.warnings[name] = unreadable
        if other is not chosen and other.meaning != chosen.meaning:
            problem = (
                f"it is written in two places, and they differ:\n"
                f"  {chosen.place}\n  {other.place}, line {other.main.chunk.line}\n"
                f'Keep one, and make the body of the other: raise NotStarted("{name}")'
            )
        chunks = () if problem else chosen.chunks
        return Definition(exercise.module, chunks, tuple(chosen.calls), problem)
