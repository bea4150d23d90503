"""Finds each exercise in a submission, whatever its files are called."""

from __future__ import annotations

import ast
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import NamedTuple

from ..course import disk, workspace
from ..course.catalog import EXERCISES, LABS, Exercise, given_code
from ..course.loader import hidden_work, notebook_cells
from ..course.slicing import slice_for
from ..course.statements import Statement, statements
from ..logic.errors import PlainError
from ..solver.reference import kit_folder
from ..workers.program import Definition, Program

MOST_VERSIONS = 3
_LARGEST_MODULES = 2 * 2**20
_CODE = (ast.FunctionDef, ast.ClassDef, ast.Import, ast.ImportFrom, ast.Assign, ast.AnnAssign)


class Version(NamedTuple):
    """An exercise as one file has it."""

    file: str
    place: str
    definition: Definition
    source: str
    is_import: bool


def _students_own(files: Mapping[str, str]) -> dict[str, str]:
    """Without released solutions, or a copy of smtlab's sources that was zipped along."""
    released = tuple(f"/{workspace.SOLVED}/{os.path.basename(lab.notebook)}" for lab in LABS)
    marker = "src/smtlab/__init__.py"
    copies = [path.removesuffix(marker) for path in files if path.endswith(marker)]
    foreign = tuple(
        f"{c}{part}/" for c in copies for part in ("src", "solutions", "tests", "tools")
    )
    return {
        path: text
        for path, text in files.items()
        if not path.startswith(foreign) and not f"/{path}".endswith(released)
        if f"/{workspace.SOLVED}/.ipynb_checkpoints/" not in f"/{path}"
    }


def _is_retyped_code(source: str, found: list[Statement]) -> bool:
    """Of a text cell: is it code through and through?"""
    is_python = all(statement.node for statement in found) and "```" not in source
    return is_python and any(isinstance(statement.node, _CODE) for statement in found)


@cache
def _given_modules() -> dict[str, str]:
    folder = kit_folder("skeleton")
    names = disk.files_under(folder, (".py",))
    return {f"skeleton/{name}": disk.read(f"{folder}/{name}") or "" for name in names}


class Work:
    """One submission's code. `notes` are what a person may want to look at."""

    def __init__(self, files: Mapping[str, str]) -> None:
        self._files = _students_own(files)
        self._read: dict[tuple[str, bool], list[Statement]] = {}
        self._versions: dict[str, list[Version]] = {}
        self._unreadable: dict[str, str] = {}
        self.notes: dict[str, list[str]] = {}

    def _statements(self, path: str, with_text_cells: bool) -> Iterator[Statement]:
        text = self._files[path]
        if not (path.lower().endswith(".ipynb") or text.lstrip().startswith("{")):
            yield from statements(path, text)
            return
        for place, is_code, source in notebook_cells(path, text):
            if is_code:
                yield from statements(place, source)
            elif with_text_cells and re.search(r"^(def|class|import|from) |^\w+ = ", source, re.M):
                found = statements(place, source)
                yield from found if _is_retyped_code(source, found) else ()

    def _document(self, path: str, with_text_cells: bool = False) -> list[Statement]:
        key = path, with_text_cells
        if key not in self._read:
            try:
                self._read[key] = list(self._statements(*key))
            except PlainError as error:
                self._read[key], self._unreadable[path] = [], str(error)
        return self._read[key]

    def _places(self, exercise: Exercise) -> list[str]:
        """The files that mention it, the usual ones first. A checkpoint is the last resort."""
        usual = [os.path.basename(path) for path in (exercise.lab.notebook, exercise.path)]

        def rank(path: str) -> tuple[int, int, str]:
            name = os.path.basename(path)
            return usual.index(name) if name in usual else 2, path.count("/"), path

        paths = [p for p, text in self._files.items() if exercise.name in text or rank(p)[0] == 0]
        saved = [path for path in paths if ".ipynb_checkpoints/" not in path]
        has_notebook = any(not p.endswith(".py") and self._document(p) for p in saved)
        return sorted(saved, key=rank) + [p for p in paths if p not in saved and not has_notebook]

    def _search(self, exercise: Exercise) -> Iterator[Version]:
        name, meanings = exercise.name, []
        notes = self.notes.setdefault(name, [])
        if not (places := self._places(exercise)):
            notes.append(f"No file has all of lab {exercise.lab.number}. Is its notebook missing?")
        for path in places:
            plain = slice_for(name, self._document(path))
            if warning := hidden_work(name, self._document(path), plain):
                notes.append(warning)
            for found in (plain, slice_for(name, self._document(path, with_text_cells=True))):
                if found is None or found.main.is_stub or found.meaning in meanings:
                    continue
                # These only fetch it from its usual place, as the given code does.
                fetching = rf"{name} *= *mine\.{name}|from \.\S* import {name}"
                if re.fullmatch(fetching, found.main.chunk.source):
                    continue
                meanings.append(found.meaning)
                chunks = () if found.problem else found.chunks
                definition = Definition(exercise.module, chunks, tuple(found.calls), found.problem)
                source = "\n\n".join(s.chunk.source for s in found.statements if not s.is_import)
                yield Version(path, found.place, definition, source, found.main.is_import)
            if path in self._unreadable:
                notes.append(self._unreadable[path])

    def versions(self, name: str) -> list[Version]:
        """The different versions of an exercise, the likeliest first."""
        if name not in self._versions:
            found = list(self._search(EXERCISES[name]))
            # What is imported from the student's own module is found there too.
            self._versions[name] = [version for version in found if not version.is_import] or found
        return self._versions[name]

    def is_recognised(self) -> bool:
        """Is any exercise defined at all, if only as a TODO?"""
        documents = (self._document(path, with_text_cells=True) for path in self._files)
        return any(s.binds(name) for found in documents for s in found for name in EXERCISES)

    def program(self, own: Mapping[str, Version], given: Mapping[str, Definition]) -> Program:
        """These exercises, and no others. The student's modules come along if one is imported."""
        definitions = {name: Definition(exercise.module) for name, exercise in EXERCISES.items()}
        definitions |= {name: version.definition for name, version in own.items()} | dict(given)
        modules = {path: text for path, text in self._files.items() if path.endswith(".py")}
        if not any("skeleton/" in path for path in modules):
            modules |= _given_modules()
        names = {part.removesuffix(".py") for path in modules for part in path.split("/")}
        code = "\n".join(c.source for version in own.values() for c in version.definition.chunks)
        imported = re.findall(r"^\s*(?:from|import)\s+(\.|\w+)|, *(\w+) *$", code, re.MULTILINE)
        if names.union(".").isdisjoint(name for pair in imported for name in pair if name):
            return Program(None, definitions, given=given_code())
        folders = _folders(version.file for version in own.values())
        return Program(None, definitions, folders, tuple(_nearest(modules, folders)), given_code())


def _folders(files: Iterable[str]) -> tuple[str, ...]:
    """Where imports are looked for: beside these files, then further up."""
    parents = [p.split("/")[:n] for p in files for n in range(p.count("/"), -1, -1)]
    return tuple(dict.fromkeys("/".join(p + more) for p in parents for more in ([], ["labs"])))


def _nearest(modules: Mapping[str, str], folders: tuple[str, ...]) -> Iterator[tuple[str, str]]:
    room = _LARGEST_MODULES
    for path in sorted(modules, key=lambda p: (os.path.dirname(p) not in folders, len(modules[p]))):
        room -= len(modules[path]) + _LARGEST_MODULES // 200
        # A name that is harmless in a zip may be a drive or a folder on Windows.
        if room > 0 and not re.search(r"[:\\]", path):
            yield path, modules[path]
