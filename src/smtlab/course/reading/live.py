"""A notebook that is open: its saved cells, and what the kernel has run since the save."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from ..catalog import Exercise, Lab
from .cells import Cell
from .documents import Document, cell_statements
from .slicing import Slice, last_definition
from .sources import Sources, Version, is_the_exercise
from .statements import Statement

# How the place of a cell begins that is known only by the number of its run.
NEW_CELL = "cell ["


class CellRun(NamedTuple):
    """One execution of a cell. `saves` has the time of each notebook's last save before it.

    Comparing these with the times now tells what came first, and needs no clock of this machine.
    """

    number: int
    source: str
    cell_id: str | None = None
    saves: Mapping[str, int] | None = None


class _Merged(NamedTuple):
    """The notebook as a save would write it, but for the `new` statements of cells that it lacks.

    `below` gives, for a new cell, the cells that it probably stands below. Both go by their places.
    """

    document: Document
    new: list[Statement]
    below: dict[str, set[str]]


def _same_text(one: str, other: str) -> bool:
    return one.strip() == other.strip()


def _notebook_that_ran(runs: Sequence[CellRun], sources: Sources) -> str | None:
    """The one that has most of this code. A check may be typed anywhere, so it says nothing."""
    ran = {run.source.strip() for run in runs if not run.source.lstrip().startswith("check(")}

    def shared(path: str) -> int:
        code = {cell.source.strip() for cell in sources.cells(path) or () if cell.is_code}
        return sum(map(len, code & ran))

    notebooks = [path for path in sources.files if path.endswith(".ipynb")]
    best = max(notebooks, key=shared, default=None)
    return best if best and shared(best) else None


class Kernel:
    """What a running Jupyter kernel has executed, merged with the notebook as it is saved.

    `notebook` is the kernel's notebook, if Jupyter has named it. `saves` is as in `CellRun`.
    """

    def __init__(
        self,
        runs: Sequence[CellRun],
        sources: Sources,
        notebook: str | None,
        saves: Mapping[str, int],
    ) -> None:
        self._runs, self._sources, self._saves = runs, sources, saves
        is_known = notebook is not None and notebook in sources.files
        self.notebook = notebook if is_known else _notebook_that_ran(runs, sources)
        self._cells = [Cell(f"{NEW_CELL}{run.number}]", run.source, run.cell_id) for run in runs]
        self._merged: dict[str, _Merged] = {}

    @cached_property
    def history(self) -> Document:
        # Sources of its own, since the files that old cells wrote may be gone.
        return Sources(self._sources.course, self._sources.files).notebook("labs/", self._cells)

    @cached_property
    def _without_checks(self) -> Document:
        checks = {at for at, _ in self.history.checks}
        others = (s for i, s in enumerate(self.history.statements) if i not in checks)
        return Document(self._sources.course, "labs/", others)

    @cached_property
    def labs(self) -> set[Lab]:
        """Those that a kernel without a notebook is being used for."""
        ran = self._without_checks
        defined = {name for s in ran.statements for name in s.effects.defines}
        labs, helpers = set[Lab](), set[Lab]()
        known = self._sources.course.exercises
        for exercise in (known[name] for name in defined.intersection(known)):
            version = self._sources.version(exercise, ran)
            is_helper = version is not None and not is_the_exercise(version, exercise, ran)
            (helpers if is_helper else labs).add(exercise.lab)
        return labs | (self.history.checked_labs - helpers)

    def _merge(self, path: str) -> _Merged:
        saved = self._sources.cells(path) or []
        cells = list(saved)
        by_id = {cell.id: at for at, cell in enumerate(saved) if cell.id and path == self.notebook}
        new: list[Cell] = []
        replaced: dict[str, set[str]] = {}
        ran_before: dict[str, int] = {}
        for run, cell in zip(self._runs, self._cells, strict=True):
            if run.saves is not None and run.saves.get(path) != self._saves.get(path):
                continue
            new = [other for other in new if other.id is None or other.id != cell.id]
            if (at := by_id.get(cell.id or "")) is not None:
                cells[at] = saved[at]._replace(source=cell.source, is_code=True)
                ran_before = {other.place: at for other in new} | ran_before
            elif not any(one.is_code and _same_text(one.source, cell.source) for one in saved):
                new.append(cell)
                continue
            # A cell of the notebook has run after the new ones, so its definitions are the latest.
            for other in new:
                replaced.setdefault(other.place, set()).update(_bound(cell_statements([cell])))
        merged, extra = self._sources.notebook(path, cells), self._sources.notebook(path, new)
        checks = {at for at, _ in extra.checks}
        kept = [
            statement
            for at, statement in enumerate(extra.statements)
            if at not in checks
            if not _is_outdated(statement, replaced.get(statement.chunk.origin, set()))
        ]
        places = [cell.place for cell in cells]
        below = {place: set(places[:at]) for place, at in ran_before.items()}
        return _Merged(merged, kept, below)

    def document(self, path: str, exercise: Exercise) -> Document:
        """Nothing tells where a new cell stands, so it is taken to be just above the check.

        But people work downwards. If it reuses a name, and the next cell to run was below the
        check, it is a later exercise's helper and no correction to this one's.
        """
        if path not in self._merged:
            self._merged[path] = self._merge(path)
        document, new, below = self._merged[path]
        if not new:
            return document
        main = last_definition(exercise.name, document)
        at = len(document.statements) if main is None else document.check_after(exercise, main)
        above, rest = document.statements[:at], document.statements[at:]
        taken = _bound(above) - {exercise.name}
        later = [
            statement
            for statement in new
            if rest and rest[0].chunk.origin in below.get(statement.chunk.origin, ())
            if statement.effects.binds & taken
        ]
        merged = [*above, *(s for s in new if s not in later), *rest, *later]
        return Document(document.course, path, merged)

    def not_run(self, name: str, version: Version | None, saved: Document) -> Statement | None:
        """A statement that counts, and of which the kernel has only another version."""
        ran = [statement for statement in self.history.statements if not statement.is_skipped]
        main = last_definition(name, saved)
        counted = (
            version.found.main if version else None if main is None else saved.statements[main]
        )
        latest = next((s for s in reversed(ran) if s.defines(name)), None)
        if counted and latest and latest.normal_form != counted.normal_form:
            return counted
        normal_forms, names = {statement.normal_form for statement in ran}, _bound(ran)
        for statement in version.found.statements if version else ():
            if statement.normal_form not in normal_forms and statement.effects.binds & names:
                return statement
        return None

    def only_in_memory(self, found: Slice) -> list[str]:
        """Names that the exercise uses, and that were defined by cells which are gone."""
        supplied = {
            chunk.source.rpartition(" ")[2] for chunk in found.chunks if chunk.origin == "smtlab"
        }
        return sorted(found.undefined.intersection(_bound(self.history.statements)) - supplied)


def _bound(found: Iterable[Statement]) -> set[str]:
    return {name for s in found if not s.is_skipped for name in s.effects.binds}


def _is_outdated(statement: Statement, names: set[str]) -> bool:
    effects = statement.effects
    return not names.isdisjoint(effects.binds | effects.mutations.changed)
