"""A course, its labs and their exercises, as immutable values. `manifest.py` reads them."""

from __future__ import annotations

import posixpath
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from types import MappingProxyType
from typing import Any, NamedTuple

from ..base.errors import PlainError
from ..cdclt.declarations import Declaration
from ..runner.lab_code import LabCode
from .lab_folder import LabFolder, module_file

FILES_COLUMN_PREFIX = "regress_"


@dataclass(frozen=True, eq=False)
class Exercise:
    """`module` holds it, under `solutions/` and `skeleton/`. `judge` and `replay` are its lab's.

    It may call any other exercise. In grading, the reference stands in for those that it `needs`.
    Its check also runs its `companions`, as the solver that a theory is combined with.
    """

    name: str
    module: str
    judge: str
    replay: str | None
    needs: tuple[str, ...]
    companions: tuple[str, ...]
    hints: tuple[str, ...] = field(repr=False)
    lab: Lab = field(repr=False)

    @property
    def path(self) -> str:
        return f"skeleton/{self.module.replace('.', '/')}.py"

    def is_at_home_in(self, path: str) -> bool:
        """Is this where the kit put the exercise's TODO, or a copy of that notebook?"""
        return self.lab.owns_notebook(path) or f"/{path}".endswith(f"/{self.path}")


@dataclass(frozen=True, eq=False)
class Run:
    """One way to run a lab's regression files. `docs/writing-a-lab.md` explains each field.

    If it `joins`, its theory gets just the terms that it owns, as it would from `smtlab solve`. It
    `needs` these exercises of other labs.
    """

    milestone: str | None
    files: str | None
    needs: tuple[str, ...]
    exercises: tuple[str, ...]
    theory: str
    options: Mapping[str, Any]
    models: bool
    debug: bool
    sat: str | None
    most_atoms: float
    sort: str | None
    suits: str | None
    presumed: tuple[str, ...]
    shares: float
    combined: bool
    joins: bool


class ProblemKind(NamedTuple):
    """MODULE.NAME of a `PaperProblem`, and of the function for its key, which a handout lacks."""

    problem: str
    key: str | None


@dataclass(frozen=True, eq=False)
class Lab:
    """`package` is its folder in `skeleton/`. Its regression files run through all that it `needs`.

    `file_judge`, `accepts`, `hidden`, `jobs` and `codecs` name objects in its `folder`, as
    MODULE.NAME.
    """

    number: str
    topic: str
    title: str
    package: str
    is_elective: bool
    folder: LabFolder = field(repr=False)
    needs: tuple[str, ...] = field(repr=False)
    runs: tuple[Run, ...] = field(repr=False)
    theories: tuple[Declaration, ...] = field(repr=False)
    file_judge: str | None = field(repr=False)
    accepts: str | None = field(repr=False)
    hidden: str | None = field(repr=False)
    jobs: tuple[str, ...] = field(repr=False)
    codecs: tuple[str, ...] = field(repr=False)
    problems: Mapping[str, ProblemKind] = field(repr=False)
    declared: tuple[Mapping[str, Any], ...] = field(repr=False)

    @cached_property
    def exercises(self) -> tuple[Exercise, ...]:
        """They point back to the lab, so they are made after it, from what was `declared`."""
        return tuple(Exercise(**fields, lab=self) for fields in self.declared)

    @property
    def notebook(self) -> str:
        return f"labs/{self.number}-{self.topic}.ipynb"

    @property
    def regress(self) -> str:
        return f"regress/{self.number}-{self.topic}"

    @property
    def column(self) -> str:
        """What its regression files are called where points are counted."""
        return FILES_COLUMN_PREFIX + self.number

    @property
    def references_for_checks(self) -> list[str]:
        """What checks, replays and `practice` load from its folder. A handout has its modules."""
        named = [self.file_judge, self.accepts, *(run.suits for run in self.runs)]
        named += [*self.jobs, *self.codecs, *(exercise.replay for exercise in self.exercises)]
        named += [kind.problem for kind in self.problems.values()]
        return [*(exercise.judge for exercise in self.exercises), *filter(None, named)]

    @cached_property
    def worker_code(self) -> LabCode:
        paths = dict.fromkeys(map(module_file, (*self.jobs, *self.codecs)))
        modules = tuple((path, self.folder.read(path) or "") for path in paths)
        own_folder = "" if self.folder.is_built_in else self.folder.path
        return LabCode(self.folder.package_name(), modules, self.jobs, self.codecs, own_folder)

    def runs_for(self, file: str) -> list[Run]:
        """Those that take a file of this name. One that no run asks for goes to the last."""
        name = posixpath.basename(file.replace("\\", "/"))
        asking = [run for run in self.runs if run.files and name.startswith(run.files)]
        return [run for run in self.runs if run in asking or not run.files] or [self.runs[-1]]

    def owns_notebook(self, path: str) -> bool:
        """By its name, which a copy starts with too."""
        name = posixpath.basename(path).lower()
        return name.startswith(f"{self.number}-{self.topic}") and name.endswith(".ipynb")

    def regression_files(self) -> dict[str, str]:
        """Their texts, by their names in a workspace."""
        texts = self.folder.texts("regress", ".smt2")
        return {f"{self.regress}/{name}": text for name, text in texts.items()}

    @cached_property
    def given_code(self) -> Mapping[str, str]:
        """An own lab's modules that hold no exercise, by their paths under `skeleton/`.

        Those of a built-in lab are in the kit's own skeleton.
        """
        if self.folder.is_built_in:
            return {}
        holders = {exercise.path for exercise in self.exercises}
        modules = {"__init__.py": ""} | self.folder.texts("solutions", ".py")
        paths = {f"{self.package}/{name}": text for name, text in modules.items()}
        return {path: text for path, text in paths.items() if f"skeleton/{path}" not in holders}


@dataclass(frozen=True, eq=False)
class Course:
    """The built-in labs and an instructor's own, in the order of their numbers."""

    labs: tuple[Lab, ...] = ()

    def with_lab(self, lab: Lab) -> Course:
        return Course(tuple(sorted([*self.labs, lab], key=lambda one: one.number)))

    @cached_property
    def exercises(self) -> Mapping[str, Exercise]:
        return MappingProxyType({e.name: e for lab in self.labs for e in lab.exercises})

    @property
    def usual_labs(self) -> tuple[Lab, ...]:
        """Those that are handed out and graded if none are named."""
        return tuple(lab for lab in self.labs if not lab.is_elective)

    @property
    def own_labs(self) -> tuple[Lab, ...]:
        return tuple(lab for lab in self.labs if not lab.folder.is_built_in)

    @property
    def columns(self) -> list[str]:
        """All that can earn points."""
        return [*self.exercises, *(lab.column for lab in self.labs)]

    @property
    def given_code(self) -> tuple[tuple[str, str], ...]:
        return tuple(pair for lab in self.labs for pair in lab.given_code.items())

    @property
    def theories(self) -> tuple[Declaration, ...]:
        return tuple(theory for lab in self.labs for theory in lab.theories)

    @property
    def worker_code(self) -> tuple[LabCode, ...]:
        return tuple(lab.worker_code for lab in self.labs if lab.jobs or lab.codecs)

    def in_order(self, labs: Iterable[Lab]) -> tuple[Lab, ...]:
        """Each of these labs once."""
        chosen = set(labs)
        return tuple(lab for lab in self.labs if lab in chosen)

    def is_lab_file(self, path: str) -> bool:
        """Is this a lab's notebook, a copy of one, or a module of exercises?"""
        if not path.endswith(".py"):
            return any(lab.owns_notebook(path) for lab in self.labs)
        return f"/{path}".endswith(self._exercise_paths)

    @cached_property
    def _exercise_paths(self) -> tuple[str, ...]:
        return tuple({f"/{exercise.path}" for exercise in self.exercises.values()})

    def lookup(self, name: object) -> Exercise | Lab:
        """An exercise by name, or a lab by its number (`02`, `2`, `lab02`), topic or notebook."""
        text = str(getattr(name, "__name__", name))
        if text in self.exercises:
            return self.exercises[text]
        bare = text.replace("\\", "/").rstrip("/").rpartition("/")[2].removesuffix(".ipynb")
        bare = bare.lower().removeprefix("lab").strip(" -_")
        for lab in reversed(self.labs):
            if bare and bare.zfill(2) in (lab.number, lab.topic, f"{lab.number}-{lab.topic}"):
                return lab
        numbers = ", ".join(lab.number for lab in self.labs)
        raise PlainError(
            f"there is no exercise or lab {text!r:.80}. {self._advice(text)} The labs: {numbers}."
        )

    def _advice(self, name: str) -> str:
        from difflib import get_close_matches

        if len(name) == 2 and "50" <= name <= "99":
            return "A lab from 50 up comes with a handout, or from own_labs in a course.toml above."
        if close := get_close_matches(name[:100], self.exercises, n=1):
            return f"Did you mean {close[0]}?"
        return "`smtlab check LAB` lists a lab's exercises."

    def lookup_exercise(self, name: object) -> Exercise:
        found = self.lookup(name)
        if isinstance(found, Lab):
            names = ", ".join(exercise.name for exercise in found.exercises)
            raise PlainError(f"name one exercise of lab {found.number}: {names}")
        return found
