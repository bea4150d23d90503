"""A student's exercises as plain text, and the package that they make with the given code."""

from __future__ import annotations

import importlib
import os
import re
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import count
from types import ModuleType, TracebackType
from typing import Any, NamedTuple

from ..base import interrupts
from ..base.browser import IN_BROWSER
from ..base.errors import PlainError, Refusal
from ..base.not_started import NotStarted
from ..cdclt.declarations import Declaration
from ..cdclt.theory import GiveUp
from ..solver.own_theory import MissingMethods
from ..terms.text import brief
from ..terms.unsupported import Unsupported
from .lab_code import LabCode
from .late_exercises import LateClass, is_class_name
from .namespace import Chunk as Chunk
from .namespace import Failure, Runner, TimeLimit, limit_statement
from .text_importer import TextFinder

PACKAGE_PREFIX = "_smtlab_work_"
_serials = count()
_MOST_FRAMES = 6
_CODING = re.compile(r"\A((?:.*\n)??[ \t]*#.*?)coding[:=]")


class Definition(NamedTuple):
    """An exercise with its helpers. It has no chunks if it is not started or has a `problem`."""

    module: str
    chunks: tuple[Chunk, ...] = ()
    calls: tuple[str, ...] = ()
    problem: str = ""


class Program(NamedTuple):
    """The student's own modules are imported from these `folders` of `root`, if there is one.

    A program without a root brings the text of its `modules`, by relative path.
    `given` is further given code, which is not in the kit's skeleton. `labs` has the labs' own
    jobs and types, which only a worker needs. A solver picks from the `theories`.
    """

    root: str | None
    definitions: dict[str, Definition]
    folders: tuple[str, ...] = ("", "labs")
    modules: tuple[tuple[str, str], ...] = ()
    given: tuple[tuple[str, str], ...] = ()
    theories: tuple[Declaration, ...] = ()
    labs: tuple[LabCode, ...] = ()

    @classmethod
    def from_json(cls, data: Any) -> Program:
        root, definitions, folders, modules, given, theories, labs = data
        return cls(
            root,
            {
                name: Definition(module, tuple(Chunk(*c) for c in chunks), tuple(calls), *rest)
                for name, (module, chunks, calls, *rest) in definitions.items()
            },
            tuple(folders),
            tuple(modules),
            tuple(given),
            tuple(Declaration(*fields) for fields in theories),
            tuple(LabCode(*lab) for lab in labs),
        )

    def unpacked(self, folder: str) -> Program:
        """With its modules written into this folder, if it brings any."""
        for name, text in self.modules:
            path = os.path.join(folder, name)
            # A name that this system refuses for a file could not be imported anyway.
            with suppress(OSError, ValueError):
                os.makedirs(os.path.dirname(path), exist_ok=True)
                with open(path, "w", encoding="utf-8", errors="replace") as file:
                    # This copy is UTF-8, so a `coding:` line of the original must not apply.
                    file.write(_CODING.sub(r"\1", text))
        return self._replace(root=folder) if self.modules else self

    @property
    def started(self) -> set[str]:
        return {name for name, d in self.definitions.items() if d.chunks or d.problem}


class StudentError(PlainError):
    """An exception in a student's code, told with their own frames only."""


def _line(traceback: TracebackType) -> int:
    """The line number. A time limit often strikes at a loop's jump back, which may have none."""
    spans = traceback.tb_frame.f_code.co_lines()
    return [0, *(line for start, _, line in spans if line and start <= traceback.tb_lasti)][-1]


class Package:
    """A package like `solutions/`: the modules under `given`, with the program's exercises.

    Each exercise is loaded when it is first called, in a namespace of its own. So a fault in one
    spoils only those that call it. `statement_limit` times the statements that run meanwhile.
    """

    def __init__(
        self,
        program: Program,
        given: str,
        time_factor: float = 1,
        statement_limit: TimeLimit = limit_statement,
    ) -> None:
        self.program = program
        self._is_without_files = program.root is None or bool(program.modules)
        self._name = f"{PACKAGE_PREFIX}{next(_serials)}"
        self._functions: dict[str, Callable[..., Any]] = {}
        self._lines = {
            (chunk.origin, number): text
            for definition in program.definitions.values()
            for chunk in definition.chunks
            for number, text in enumerate(chunk.source.split("\n"), start=chunk.line)
        }
        self._register("").__path__ = [given]
        self._finder = TextFinder(self._name, dict(program.given))
        if program.given:
            sys.meta_path.append(self._finder)
        for name, definition in program.definitions.items():
            setattr(self._register(f".{definition.module}"), name, self.guarded(name))
        root = program.root
        folders = [os.path.normpath(os.path.join(root, f)) for f in program.folders] if root else []
        # As in a kernel, they come after Python's own library and before installed packages.
        installed = (at for at, path in enumerate(sys.path) if path.endswith("-packages"))
        position = next(installed, len(sys.path))
        sys.path[position:position] = [folder for folder in folders if folder not in sys.path]
        self._runner = Runner(folders, time_factor, statement_limit)
        self._failures: list[Failure] = []

    def _register(self, suffix: str) -> ModuleType:
        return sys.modules.setdefault(self._name + suffix, ModuleType(self._name + suffix))

    def unload(self) -> None:
        """Let go of its modules, in a process that goes on."""
        for name in [name for name in sys.modules if name.partition(".")[0] == self._name]:
            del sys.modules[name]
        if self._finder in sys.meta_path:
            sys.meta_path.remove(self._finder)

    def module(self, name: str) -> ModuleType:
        """A given module, such as `idl`."""
        try:
            return importlib.import_module(f"{self._name}.{name}")
        except Exception as error:
            raise StudentError(self.explain(error)) from None

    def function(self, name: str) -> Callable[..., Any]:
        if name not in self._functions:
            self._functions[name] = self._load(name)
        return self._functions[name]

    def late(self, name: str) -> Callable[..., Any]:
        """The exercise as it is, but not loaded until it is used."""
        if is_class_name(name):
            return LateClass(name, partial(self.function, name))
        return lambda *args, **keywords: self.function(name)(*args, **keywords)

    def guarded(self, name: str) -> Callable[..., Any]:
        """The exercise, raising `StudentError` in place of what it would raise."""
        if is_class_name(name):
            return LateClass(name, partial(self.function, name), self._guarded_method)
        loaded = self._functions.get

        def call(*args: Any, **keywords: Any) -> Any:
            try:
                return (loaded(name) or self.function(name))(*args, **keywords)
            except BaseException as error:
                raise self._reworded(name, error) from None

        return call

    def _guarded_method(self, name: str, method: Callable[..., Any]) -> Callable[..., Any]:
        def call(*args: Any, **keywords: Any) -> Any:
            try:
                return method(*args, **keywords)
            except (GiveUp, Unsupported, MissingMethods):
                raise
            except BaseException as error:
                raise self._reworded(name, error) from None

        return call

    def _reworded(self, name: str, error: BaseException) -> BaseException:
        if isinstance(error, KeyboardInterrupt):
            interrupts.note_place(error, self.frames(error.__traceback__))
        is_students = isinstance(error, (Exception, SystemExit))
        if not is_students or isinstance(error, (NotStarted, StudentError, Refusal, MemoryError)):
            return error
        if not isinstance(cause := self.cause(error), (Exception, SystemExit)):
            return cause  # A worker has refused a library.
        return StudentError(f"{name} raised {self.explain(error)}")

    def _load(self, name: str) -> Callable[..., Any]:
        definition = self.program.definitions[name]
        if definition.problem:
            raise StudentError(f"{name}: {definition.problem}")
        if not definition.chunks:
            raise NotStarted(name)
        module = self._register(f"._{name}")
        module.__package__ = f"skeleton.{definition.module}".rpartition(".")[0]

        def late(other: str) -> Callable[..., Any]:
            def load() -> Callable[..., Any]:
                function = self.function(other)
                if vars(module).get(other) is stand_in:
                    vars(module)[other] = function  # Later calls go there directly.
                return function

            def call(*args: Any, **keywords: Any) -> Any:
                return load()(*args, **keywords)

            stand_in = LateClass(other, load) if is_class_name(other) else call
            return stand_in

        vars(module).update({other: late(other) for other in definition.calls})
        failures = self._runner.fill(vars(module), definition.chunks)
        self._failures += failures
        if name not in vars(module):
            missing = NameError(f"name {name!r} is not defined", name=name)
            raise self.cause(missing)
        for chunk, error in failures:
            if isinstance(error, Exception) and not chunk.source.startswith(("import ", "from ")):
                reason = f"{type(error).__name__}: {brief(str(error), 100)}"
                print(f"Passed over {chunk.origin}, line {chunk.line}. {reason}", file=sys.stderr)
        function: Callable[..., Any] = getattr(module, name)
        return function

    def cause(self, error: BaseException) -> BaseException:
        """For a name that is missing, what went wrong in the statement that should have set it."""
        failures = list(self._failures)
        while isinstance(error, NameError) and (name := error.name):
            # A statement that missed the same name is no cause.
            failures = [failure for failure in failures if not failure.missed(name)]
            suspects = [failure for failure in failures if failure.mentions(name)]
            suspects += [failure for failure in failures if failure.may_set_any_name]
            if not suspects:
                break
            failures.remove(suspects[0])
            error = suspects[0].error
        return error

    def place(self, filename: str, line: int) -> tuple[str, str] | None:
        """How to name this line, and its text, if the student wrote it."""
        if (filename, line) in self._lines:
            return f"{filename}, line {line}", self._lines[filename, line]
        root = self.program.root
        if root and filename.startswith(root + os.sep) and "site-packages" not in filename:
            import linecache

            name = os.path.relpath(filename, root).replace(os.sep, "/")
            return f"{name}, line {line}", linecache.getline(filename, line)
        return None

    def frames(self, traceback: TracebackType | None) -> str:
        """The student's part of a traceback, outermost call first."""
        found, last = [], None
        while traceback is not None:
            code = traceback.tb_frame.f_code
            place = self.place(code.co_filename, _line(traceback))
            # A comprehension has a frame of its own, which says nothing new.
            if place and not (code.co_name.startswith("<") and place == last):
                inside = "" if code.co_name.startswith("<") else f", in {code.co_name}"
                found.append(f"  {place[0]}{inside}\n      {brief(place[1].strip(), 200)}")
            last = place
            traceback = traceback.tb_next
        if len(found) > _MOST_FRAMES:
            found[2:-2] = [f"  … {len(found) - 4:,} more calls …"]
        return "\n".join(found)

    def explain(self, error: BaseException) -> str:
        """The exception, then where in the student's code it came from."""
        error = self.cause(error)
        text = brief(str(error), 500)
        headline = f"{type(error).__name__}: {text}" if text else type(error).__name__
        explanation = f"{headline}\n{self.frames(error.__traceback__)}".rstrip()
        if isinstance(error, FileNotFoundError) and self._is_without_files:
            explanation += "\nA check, like grading, has none of your files but Python modules."
        if isinstance(error, RecursionError) and IN_BROWSER and text.startswith("Stack overflow"):
            explanation += (
                "\nIn a browser, a recursion that goes through a built-in such as map, sum or max, "
                "or through a cache, has room for under 100 calls. A plain call in a loop has more."
            )
        return explanation
