"""A notebook or Python file as one list of statements, in the order in which a kernel runs them."""

from __future__ import annotations

import ast
import builtins
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import smtlab

from ...base.errors import PlainError
from ...runner.namespace import KERNEL_NAMES, RUN_SCRIPT
from ..catalog import Course, Exercise, Lab
from .cells import Cell
from .dataflow import Dataflow
from .effects import ANY_NAME
from .magics import INCLUDE
from .statements import Statement, statements

# Given the path of a file and a path that it mentions, the other file, if there is one.
Neighbour = Callable[[str, str], "Document | None"]
_NOT_ALWAYS_EVALUATED = (ast.BoolOp, ast.IfExp, ast.Lambda, ast.comprehension)


class Document:
    """The statements of one file. `course` says which of their names are exercises."""

    def __init__(self, course: Course, path: str, found: Iterable[Statement]) -> None:
        self.course, self.path, self.statements = course, path, list(found)

    @cached_property
    def dataflow(self) -> Dataflow:
        return Dataflow(self.statements)

    def has_own(self, name: str) -> bool:
        """Has the student a function of their own under this name, such as `check`?"""
        return any(s.binds(name) and isinstance(s.node, ast.FunctionDef) for s in self.statements)

    @cached_property
    def checks(self) -> list[tuple[int, Exercise | Lab | None]]:
        """The position of each call of `check`, and what it checks. None is everything."""
        found: list[tuple[int, Exercise | Lab | None]] = []
        has_own = self.has_own("check")
        for index, statement in enumerate(self.statements):
            for call in statement.effects.calls if "check" in statement.chunk.source else ():
                match call.func:
                    case ast.Name("check") | ast.Attribute(ast.Name("smtlab"), "check"):
                        try:
                            target = _target(self.course, call)
                        except PlainError:
                            continue
                        if target or not has_own:
                            found.append((index, target))
        return found

    def check_after(self, exercise: Exercise, position: int) -> int:
        """Where the exercise is next checked, or else the document's end."""
        covering = (None, exercise, exercise.lab)
        later = (at for at, target in self.checks if at > position and target in covering)
        return next(later, len(self.statements))

    @property
    def checked_labs(self) -> set[Lab]:
        return {t.lab if isinstance(t, Exercise) else t for _, t in self.checks if t}


def _target(course: Course, call: ast.Call) -> Exercise | Lab | None:
    match [*call.args, *(keyword.value for keyword in call.keywords)]:
        case [ast.Constant(value)] if value is not None:
            return course.lookup(value)
        case [ast.Name(name)] if name in course.exercises:
            return course.exercises[name]
    return None


def _file_called(statement: Statement, function: str) -> str | None:
    for call in statement.effects.calls if function in statement.chunk.source else ():
        match call:
            case ast.Call(ast.Name(name), [ast.Constant(str(path))]) if name == function:
                return path
    return None


def _with_names_of(statement: Statement, other: Document | None) -> Statement:
    """A statement that copies all the names of another file."""
    effects = statement.effects
    if other is None:
        names, defined = {ANY_NAME}, set()
    else:
        names = set().union(*(step.may_bind for step in other.dataflow.steps))
        written = [s for s in other.statements if not s.is_stub and not s.is_import]
        defined = set().union(*(s.effects.defines for s in written))
    copy = statement.copy()
    copy.effects = replace(
        effects,
        may_bind=(effects.may_bind - {ANY_NAME}) | names,
        defines=(effects.defines - {ANY_NAME}) | defined,
    )
    return copy


def with_included_files(
    path: str, found: Sequence[Statement], neighbour: Neighbour
) -> Iterator[Statement]:
    """Yield the statements with `%run` and `import *` resolved against the student's files."""
    for statement in found:
        chunk = statement.chunk
        if star := re.fullmatch(r"from (\w\S*) import \*", chunk.source):
            module = star[1]
            other = neighbour(path, module.replace(".", "/") + ".py")
            whole = _with_names_of(statement, other)
            if module != "smtlab" and not (other and module.startswith("skeleton.")):
                yield whole
                continue
            # Name by name, so that only what is used gets loaded, and an exercise stays one.
            offered = smtlab.__all__ if module == "smtlab" else whole.effects.may_bind
            words = set(re.findall(r"\b[^\W_]\w*", " ".join(s.chunk.source for s in found)))
            for name in sorted(words.intersection(offered)):
                yield from statements(chunk.origin, f"from {module} import {name}")
        elif script := _file_called(statement, RUN_SCRIPT):
            yield _with_names_of(statement, neighbour(path, script))
        elif included := _file_called(statement, INCLUDE):
            other = neighbour(path, included)
            yield from other.statements if other else ()
        else:
            yield statement


def _surely_fails(statement: Statement, known: set[str]) -> bool:
    """`known` are all the names that exist anywhere in the notebook."""
    match statement.node:
        case ast.Raise():
            return True
        case ast.Assert(ast.Constant(holds)):
            return not holds
        case ast.Expr(value) | ast.Assign(value=value):
            parts = list(ast.walk(value))
            if any(isinstance(part, _NOT_ALWAYS_EVALUATED) for part in parts):
                return False
            return any(_fails(part, known) for part in parts)
    return False


def _fails(part: ast.AST, known: set[str]) -> bool:
    match part:
        case ast.BinOp(ast.Constant(), ast.Div() | ast.FloorDiv(), ast.Constant(0)):
            return True
        case ast.Name(name):
            return name not in known and ANY_NAME not in known and not name.startswith("_")
    return False


def with_skipped_marked(course: Course, found: Sequence[Statement]) -> Iterator[Statement]:
    """Mark the statements that a kernel would skip, after one in the cell that must fail."""
    known = {
        *vars(builtins),
        *KERNEL_NAMES,
        "In",
        "Out",
        "exit",
        "quit",
        *smtlab.__all__,
        *course.exercises,
    }
    for statement in found:
        known |= statement.effects.may_bind | statement.effects.bind_later
    stopped_cell = None
    for statement in found:
        if statement.chunk.origin == stopped_cell:
            statement = statement.copy()
            statement.is_skipped = True
        elif ", cell " in statement.chunk.origin and _surely_fails(statement, known):
            stopped_cell = statement.chunk.origin
        yield statement


def cell_statements(cells: Iterable[Cell]) -> list[Statement]:
    code = (cell for cell in cells if cell.is_code)
    return [s for cell in code for s in statements(cell.place, cell.source, is_cell=True)]
