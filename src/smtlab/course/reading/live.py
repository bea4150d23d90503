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

# A cell that has run but is not saved is named by its execution count, as in "cell [7]".
NEW_CELL = "cell ["


class CellRun(NamedTuple):
    """One execution of a cell. `saves` has the time of each notebook's last save before it.

    If a notebook's time has changed since, it was saved after the cell ran. Only file times are
    compared, so this machine's clock plays no part.
    """

    number: int
    source: str
    cell_id: str | None = None
    saves: Mapping[str, int] | None = None


class _Merged(NamedTuple):
    """The notebook as it would be saved now, and the `new` statements of cells that it lacks.

    `below` maps the place of a new cell to the places of the cells that are probably above it.
    """

    document: Document
    new: list[Statement]
    below: dict[str, set[str]]


def _same_text(one: str, other: str) -> bool:
    return one.strip() == other.strip()


def _notebook_that_ran(runs: Sequence[CellRun], sources: Sources) -> str | None:
    """Guess the notebook by which has most of this code. Calls of `check` may be typed anywhere."""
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
        """Guess which labs the student is working on, for a kernel that has no notebook."""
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
        """Return the notebook with its unsaved cells placed just above the exercise's check.

        The kernel does not know where a new cell stands. One case is treated differently: if the
        cell redefines a name, and the next cell to run was below the check, it is taken for a later
        exercise's helper and goes at the end.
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
        """Find a statement of the exercise that the kernel ran only in another version."""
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
