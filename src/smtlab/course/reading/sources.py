"""A student's files as exercises and programs, for `check`, `submit` and `grade` alike."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from ...base.errors import PlainError
from ...runner.program import Definition, Program
from ..catalog import Course, Exercise
from ..given.plan import Kit, built_in_skeleton, plan
from ..given.record import Record
from .cells import Cell, notebook_cells
from .documents import (
    Document,
    cell_statements,
    with_included_files,
    with_skipped_marked,
)
from .effects import ANY_NAME
from .magics import written_file
from .slicing import Slice, slice_for, through_mine
from .statements import Statement, statements

_LARGEST_MODULES = 2 * 2**20
# No more than so many copies of `skeleton/` fit into that.
_MOST_SKELETONS = 4


class Version(NamedTuple):
    """An exercise as one file has it. `imported` are the statements of the modules that it uses."""

    file: str
    exercise: Exercise
    found: Slice
    imported: list[Statement]
    through_mine: set[str]

    @property
    def source(self) -> str:
        """The student's own text, without imports."""
        own = [*self.imported] if self.found.main.is_import else []
        return "\n\n".join(s.chunk.source for s in own + self.found.statements if not s.is_import)

    @property
    def place(self) -> str:
        return self.found.place

    @property
    def definition(self) -> Definition:
        found = self.found
        chunks = () if found.problem else found.chunks
        calls = {*found.calls, *self.through_mine} - {self.exercise.name}
        return Definition(self.exercise.module, chunks, tuple(sorted(calls)), found.problem)


def is_the_exercise(version: Version, exercise: Exercise, document: Document) -> bool:
    """Is this the exercise, and not another lab's helper that happens to have its name?"""
    course = document.course
    if course.is_lab_file(document.path):
        return exercise.is_at_home_in(document.path)
    if document.checked_labs:
        return exercise.lab in document.checked_labs
    defined = {name for s in document.statements for name in s.effects.defines}
    others = [course.exercises[name] for name in defined.intersection(course.exercises)]
    users = (slice_for(other.name, document) for other in others if other.lab != exercise.lab)
    return not any(user and version.found.main in user.statements for user in users)


def import_folders(files: Iterable[str]) -> tuple[str, ...]:
    """Where the imports of these files are looked for: beside them, then further up."""
    parents = [p.split("/")[:n] for p in files for n in range(p.count("/"), -1, -1)]
    return tuple(dict.fromkeys("/".join(p + more) for p in parents for more in ([], ["labs"])))


class Sources:
    """`files` has the texts by relative path. `unreadable` says why a notebook has no cells."""

    def __init__(self, course: Course, files: Mapping[str, str]) -> None:
        self.course, self.files = course, files
        self.unreadable: dict[str, str] = {}
        self._cells: dict[str, list[Cell] | None] = {}
        self._documents: dict[str, Document] = {}
        self._written: dict[str, str] = {}

    def cells(self, path: str) -> list[Cell] | None:
        """None if the file is no notebook."""
        if path not in self._cells:
            try:
                text = self.files.get(path)
                is_notebook = text is not None and (
                    path.lower().endswith(".ipynb") or text.lstrip().startswith("{")
                )
                self._cells[path] = notebook_cells(path, text or "") if is_notebook else None
            except PlainError as error:
                self._cells[path], self.unreadable[path] = [], str(error)
        return self._cells[path]

    def document(self, path: str) -> Document:
        """An empty one, if there is no such file."""
        if path not in self._documents:
            # Files that run or import each other find this one while it is being read.
            self._documents[path] = Document(self.course, path, ())
            if (cells := self.cells(path)) is not None:
                self._documents[path] = self.notebook(path, cells)
            else:
                found = statements(path, self._written.get(path) or self.files.get(path, ""))
                self._documents[path] = Document(
                    self.course, path, with_included_files(path, found, self._neighbour)
                )
        return self._documents[path]

    def notebook(self, path: str, cells: list[Cell]) -> Document:
        """These cells, as if they were the notebook at this path."""
        for name, text, is_appended in filter(None, (written_file(c.source) for c in cells)):
            target = posixpath.normpath(posixpath.join(posixpath.dirname(path), name))
            if target.endswith(".py") and not target.startswith(("/", "../", "skeleton/")):
                self._written[target] = (
                    self._written.get(target, "") if is_appended else ""
                ) + text
        found = list(with_included_files(path, cell_statements(cells), self._neighbour))
        return Document(self.course, path, with_skipped_marked(self.course, found))

    def _neighbour(self, path: str, name: str) -> Document | None:
        for folder in import_folders([path]):
            other = posixpath.normpath(posixpath.join(folder, name))
            if other in self.files or other in self._written:
                return self.document(other)
        return None

    def version(self, exercise: Exercise, document: Document) -> Version | None:
        """None if the document has nothing but a TODO for it."""
        found = slice_for(exercise.name, document)
        if found is None or found.main.is_stub:
            return None
        used = [*found.statements, *found.spares]
        own_count = len(used)
        own = [path for path in (*self._saved_modules, *self._written) if "skeleton/" not in path]
        for statement in used:
            imports = statement.effects.imports
            for path in list(own) if imports else ():
                parts = path.removesuffix(".py").split("/")
                is_run = ANY_NAME in imports and parts[-1] in statement.chunk.source
                if is_run or not imports.isdisjoint(parts):
                    own.remove(path)
                    used += self.document(path).statements
        imported = used[own_count:]
        called = through_mine(self.course, [*found.statements, *imported])
        return Version(document.path, exercise, found, imported, called)

    @cached_property
    def _saved_modules(self) -> list[str]:
        return [path for path in self.files if path.endswith(".py")]

    def code(self, path: str) -> list[str]:
        """The top-level statements of a notebook or module."""
        return [statement.chunk.source for statement in self.document(path).statements]

    @cached_property
    def _modules_for_this_kit(self) -> dict[str, str]:
        """The saved modules, with given files that fit this kit, whichever one issued them."""
        modules = {path: self.files[path] for path in self._saved_modules}
        places = (re.match(r"(|.*?/)skeleton/", path) for path in modules)
        roots = sorted({place[1] for place in places if place}, key=lambda root: (len(root), root))
        for root in roots[:_MOST_SKELETONS] or [""]:
            before = {p.removeprefix(root): self.files[p] for p in self.files if p.startswith(root)}
            # A submission brings no record, so a check does without one too.
            planned = plan(Kit.of(self.course), before, Record({}), self._code_below(root))
            for path, text in planned.changes.items():
                if text is None:
                    del modules[root + path]
                else:
                    modules[root + path] = text
            # Given code imports the files of exercises, which need not all have been handed in.
            for path in Kit.of(self.course).exercises.intersection(built_in_skeleton()):
                modules.setdefault(root + path, built_in_skeleton()[path])
        return dict(sorted(modules.items()))

    def _code_below(self, root: str) -> Callable[[str], list[str]]:
        return lambda path: self.code(root + path)

    def module_names(self) -> set[str]:
        """The first parts of all names under which a file of the student's could be imported."""
        paths = (*self._saved_modules, *self._written, "skeleton")
        return {part.removesuffix(".py") for path in paths for part in path.split("/")}

    def program(
        self, own: Mapping[str, Version], given: Mapping[str, Definition] | None = None
    ) -> Program:
        """Build a program of these exercises, with the student's modules if they may be used."""
        course = self.course
        definitions = {name: Definition(one.module) for name, one in course.exercises.items()}
        definitions |= {name: version.definition for name, version in own.items()}
        definitions |= given or {}
        program = Program(
            None,
            definitions,
            given=course.given_code,
            theories=course.theories,
            labs=course.worker_code,
        )
        used = (
            s
            for version in own.values()
            for s in (*version.found.statements, *version.found.spares)
        )
        imported = {name for statement in used for name in statement.effects.imports}
        if imported.isdisjoint({".", ANY_NAME, *self.module_names()}):
            return program
        modules = self._modules_for_this_kit | self._written
        folders = import_folders(version.file for version in own.values())
        nearest = tuple(_nearest(modules, folders))
        # A cell may have added any folder to `sys.path`.
        others = (posixpath.dirname(path) for path, _ in nearest if "skeleton/" not in path)
        return program._replace(folders=tuple(dict.fromkeys([*folders, *others])), modules=nearest)


def _nearest(modules: Mapping[str, str], folders: tuple[str, ...]) -> Iterator[tuple[str, str]]:
    def distance(path: str) -> tuple[bool, bool, int]:
        return posixpath.dirname(path) not in folders, "skeleton/" in path, len(modules[path])

    room = _LARGEST_MODULES
    for path in sorted(modules, key=distance):
        room -= len(modules[path]) + _LARGEST_MODULES // 400
        # A name that is harmless in a zip may be a drive or a folder on Windows.
        if room > 0 and not re.search(r"[:\\]", path):
            yield path, modules[path]
