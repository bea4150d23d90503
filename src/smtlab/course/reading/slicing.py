"""From all the statements of a notebook or file, the ones that one exercise needs.

An exercise is its last definition. Its names mean what they would in a fresh kernel, run from the
top, at the check that follows it. A name that is not defined by then is taken from further down.
"""

from __future__ import annotations

import ast
import builtins
import re
import sys
from collections.abc import Iterable
from typing import NamedTuple

import smtlab

from ...runner.namespace import BELOW, KERNEL_NAMES, SPARE, Chunk
from ...runner.stand_ins import RUN_CHECKS
from ..catalog import Course, Exercise
from .documents import Document
from .effects import ANY_NAME
from .statements import Statement


class Slice(NamedTuple):
    """An exercise's last definition, all that must run to make it work, and the others it calls.

    `spares` run only if one of the `statements` fails. `undefined` are the names that it uses and
    that nothing in the document sets.
    """

    main: Statement
    statements: list[Statement]
    spares: list[Statement]
    chunks: tuple[Chunk, ...]
    calls: list[str]
    undefined: set[str]

    @property
    def place(self) -> str:
        return self.main.chunk.origin

    @property
    def problem(self) -> str:
        return next((statement.error for statement in self.statements if statement.error), "")

    @property
    def normal_form(self) -> set[str]:
        """The normal forms, without imports, which a notebook and a file spell differently."""
        own = [s for s in self.statements if not s.is_import or s is self.main]
        return {statement.normal_form for statement in own}


def last_definition(name: str, document: Document) -> int | None:
    """Return the position of the definition that counts.

    One in a cell that cannot run counts only if the last runnable one is missing or is a TODO.
    """
    found = [
        (index, statement)
        for index, statement in enumerate(document.statements)
        if statement.defines(name) and not statement.fetches(name)
    ]
    runnable = [(index, statement) for index, statement in found if not statement.is_skipped]
    if runnable and not runnable[-1][1].is_stub:
        return runnable[-1][0]
    return found[-1][0] if found else None


def _cannot_fail(statement: Statement) -> bool:
    match statement.node:
        case ast.FunctionDef():
            return not statement.effects.reads
        case ast.Assign([ast.Name()], ast.Constant()):
            return True
        case ast.Import() | ast.ImportFrom():
            return statement.effects.imports == {"smtlab"}
    return False


class _Slicer:
    """Positions are indices into the document, and a *time* is the position that runs next.

    With `spares`, a statement that can fail does not hide the earlier values of its names.
    """

    def __init__(self, exercise: Exercise, document: Document, main: int, spares: bool) -> None:
        self._exercise, self._document, self._main, self._spares = exercise, document, main, spares
        self._statements, self._course = document.statements, document.course
        self._steps, self._objects = document.dataflow.steps, document.dataflow.objects
        self._kit = {name for name in RUN_CHECKS if not document.has_own(name)}
        self._end = len(self._statements)
        self.check = document.check_after(exercise, main)
        self.calls: set[str] = set()
        self.undefined: set[str] = set()
        self.could_use_spares = False
        self.needed: set[int] = set()
        # A statement, and a time at which its functions may be called.
        self._seen: set[tuple[int, int]] = set()
        self._pending: list[tuple[int, int]] = []
        self._used: set[str] = set()

    def _is_skipped(self, index: int) -> bool:
        """Would a kernel skip it? Valid statements in the exercise's own cell always count."""
        statement, main = self._statements[index], self._statements[self._main]
        is_beside_it = main.is_skipped and statement.chunk.origin == main.chunk.origin
        return (
            statement.is_skipped
            and statement is not main
            and (bool(statement.error) or not is_beside_it)
        )

    def _runs_the_kit(self, index: int) -> bool:
        """Does it call a check, or a solver made of the exercises? No exercise needs that."""
        statement = self._statements[index]
        for call in statement.effects.calls:
            match call.func:
                case ast.Name(name) | ast.Attribute(ast.Name("smtlab"), name) if name in self._kit:
                    return True
                case ast.Attribute(ast.Name("mine"), name):
                    if name == self._exercise.name or name not in self._course.exercises:
                        return True
        return False

    def _may_bind(self, index: int, name: str) -> bool:
        may_bind, statement = self._steps[index].may_bind, self._statements[index]
        if name in may_bind:
            return not self._runs_the_kit(index)
        if ANY_NAME not in may_bind or self._runs_the_kit(index):
            return False
        # It is not worth importing a large library to see whether it replaces `sum`.
        is_library = statement.is_import and statement.effects.imports - sys.stdlib_module_names
        return not (is_library and hasattr(builtins, name))

    def _binders(self, name: str, time: int, in_skipped_cells: bool = False) -> list[int]:
        """The statements that may have given the name its value at this time, the latest first."""
        found = []
        for index in reversed(range(time)):
            statement = self._statements[index]
            if not in_skipped_cells and self._is_skipped(index):
                continue
            if not self._may_bind(index, name):
                continue
            found.append(index)
            if name in statement.effects.binds:
                if _cannot_fail(statement) or name == self._exercise.name:
                    break
                self.could_use_spares = True
                if not self._spares:
                    break
        return found

    def _is_set_by(self, name: str, binders: Iterable[int]) -> bool:
        for statement in (self._statements[index] for index in binders):
            if name in statement.effects.binds:
                return not isinstance(statement.node, ast.Delete)
        return False

    def _setters(self, name: str, time: int) -> list[int]:
        """As `_binders`, but from further down too, unless the name surely has a value."""
        found = self._binders(name, time)
        if hasattr(builtins, name) or name in KERNEL_NAMES:
            return found
        for later in (self.check, self._end):
            if later > time and not self._is_set_by(name, found):
                found = self._binders(name, later) + found
        if any(name in self._steps[index].may_bind for index in found):
            return found
        spoilt = self._binders(name, time, True) or self._binders(name, self._end, True)
        return found + spoilt

    def _is_call(self, name: str, time: int) -> bool:
        """Does the name stand for another exercise, which is loaded by itself?

        If not, it is a helper like any other, although an exercise may have the same name.
        """
        if name not in self._course.exercises or name == self._exercise.name:
            return False
        binders = self._binders(name, time) or self._binders(name, self._end, True)
        own = [index for index in binders if self._statements[index].defines(name)]
        if not own or self._statements[own[0]].is_stub or self._statements[own[0]].fetches(name):
            return True
        other, path = self._course.exercises[name], self._document.path
        is_elsewhere = self._course.is_lab_file(path) and not other.is_at_home_in(path)
        is_related = other.lab == self._exercise.lab or name in self._exercise.needs
        return is_related and not is_elsewhere and own[0] == last_definition(name, self._document)

    def _need(self, indices: Iterable[int], *times: int) -> None:
        for index in indices:
            self.needed.add(index)
            fresh = {(index, time) for time in times} - self._seen
            self._seen |= fresh
            self._pending += fresh

    def _use(self, name: str, time: int, called_at: int) -> None:
        if self._is_call(name, time):
            self.calls.add(name)
            return
        self._used.add(name)
        setters = self._setters(name, time)
        if not any(name in self._steps[index].may_bind for index in setters):
            self.undefined.add(name)
        self._need(setters, time, called_at)

    def _add_changes(self) -> None:
        """Statements that change a needed object in place. Trials of the exercise are left out."""
        objects = set().union(*(self._objects[index] for index in self.needed))
        made_below = {index for index in objects if index >= self.check}
        for index, step in enumerate(self._steps):
            changed = step.changes & (objects if index < self.check else made_below)
            if changed and self._is_skipped(index):
                changed = frozenset(filter(self._is_skipped, changed))
            if changed and self._exercise.name not in step.calls and not self._runs_the_kit(index):
                self._need([index], self.check)

    def _add_exercises_that_share_state(self) -> None:
        """Include a called exercise that writes a global which this one reads."""
        for name in sorted(self.calls):
            index = last_definition(name, self._document)
            if index is not None and self._document.dataflow.written_by(index) & self._used:
                self._need([index], self.check)

    def run(self) -> _Slicer:
        self._need(self._binders(self._exercise.name, self.check), self.check)
        self._need([self._main], self.check)
        for index, statement in enumerate(self._statements[: self.check]):
            # This call binds no name, but a recursive exercise depends on it.
            if re.match(r"(sys\.)?setrecursionlimit\(", statement.chunk.source):
                self._need([index], self.check)
        while self._pending:
            while self._pending:
                index, called_at = self._pending.pop()
                effects = self._statements[index].effects
                for name in effects.reads:
                    self._use(name, index, called_at)
                for name in effects.read_later:
                    self._use(name, max(index + 1, called_at), called_at)
            self._add_changes()
            self._add_exercises_that_share_state()
        return self


def slice_for(name: str, document: Document) -> Slice | None:
    """None if the document does not define the exercise. A TODO comes without any helpers."""
    main, statements = last_definition(name, document), document.statements
    if main is None:
        return None
    if statements[main].is_stub:
        return Slice(statements[main], [statements[main]], [], (), [], set())
    exercise = document.course.exercises[name]
    found = widest = _Slicer(exercise, document, main, spares=False).run()
    if found.could_use_spares:
        widest = _Slicer(exercise, document, main, spares=True).run()

    forgotten = sorted(found.undefined.intersection(smtlab.__all__))
    chunks = [Chunk("smtlab", 1, f"from smtlab import {one}") for one in forgotten]
    needed, spares = [], []
    for index in sorted(found.needed | widest.needed):
        statement, is_below = statements[index], index >= found.check
        if index in found.needed:
            needed.append(statement)
            chunks.append(statement.chunk._replace(role=BELOW if is_below else ""))
        elif not is_below and not statement.error:
            spares.append(statement)
            chunks.append(statement.chunk._replace(role=SPARE))
    calls = sorted(found.calls)
    return Slice(statements[main], needed, spares, tuple(chunks), calls, found.undefined)


def through_mine(course: Course, statements: Iterable[Statement]) -> set[str]:
    """The exercises that these statements call as `mine.NAME`."""
    names = {name for s in statements for name in re.findall(r"\bmine\.(\w+)", s.chunk.source)}
    return names.intersection(course.exercises)


def ignored_code_warning(name: str, document: Document) -> str:
    """A warning, if there is code for the exercise that looks as if it counted, and does not."""
    main = last_definition(name, document)
    if main is None:
        return ""
    statements, counted = document.statements, document.statements[main]
    if counted.is_stub:
        earlier = [s for s in statements if s.binds(name) and not (s.is_stub or s.is_import)]
        if earlier and not earlier[-1].fetches(name):
            return (
                f"There is code for {name} in {earlier[-1].chunk.origin}. But the last "
                f"definition counts, and that is the TODO in {counted.chunk.origin}: delete it."
            )
    elif later := [s for s in statements[main + 1 :] if s.is_skipped and s.defines(name)]:
        return (
            f"{later[-1].chunk.origin} has an error, so its {name} is never defined. "
            f"The one in {counted.chunk.origin} counts."
        )
    return ""
