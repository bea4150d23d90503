"""Finds the slips in an instructor's own lab for `build` and `handout`, before a student does."""

from __future__ import annotations

import ast
import json
import os
import re
from collections.abc import Iterable, Iterator
from random import Random
from typing import Any

from ..base.errors import PlainError
from ..base.paths import kit_folder
from ..cdclt.audit.errors import UnsoundTheory
from ..cdclt.declarations import Declaration, Repertoire
from ..cdclt.theory import Theory
from ..course import build
from ..course.catalog import Course, Exercise, Lab
from ..course.checking.files import Question
from ..course.checking.lab_judges import file_judge_of, sheet_of
from ..course.interactive.notebook import names_of_mine
from ..course.lab_folder import MANIFEST, NOTEBOOK, module_file
from ..course.reading.cells import notebook_cells
from ..course.reading.documents import cell_statements
from ..runner import lab_code, lab_errors
from ..runner.jobs import KIT_JOBS, solver_of
from ..runner.program import Package, Program, StudentError
from ..sat.hosts import or_fallback
from ..solver.api import WrongModel
from .marking.hidden_files import family_of, hidden_files
from .paper import sheets

# Files that are drawn from it are shown to the author, so it is not the course's.
_SEED = "validation"
_SECONDS_PER_FILE = 2


def _names_in_notebook(lab: Lab) -> Iterator[tuple[str, object]]:
    """Each exercise or lab that a cell spells out in a call of the kit, with that cell's place."""
    cells = notebook_cells(lab.folder.place(NOTEBOOK), lab.folder.read(NOTEBOOK) or "")
    found = cell_statements(cells)
    for statement in found:
        for call in statement.effects.calls:
            match call:
                case ast.Call(ast.Name("check" | "hint" | "replay" | "ready" as name), arguments):
                    if any(s.binds(name) and not s.is_import for s in found):
                        continue
                    for argument in arguments if name == "ready" else arguments[:1]:
                        if isinstance(argument, ast.Constant) and argument.value is not None:
                            yield statement.chunk.origin, argument.value


def _validate_notebook(course: Course, lab: Lab) -> None:
    for place, name in _names_in_notebook(lab):
        try:
            course.lookup(name)
        except PlainError as error:
            raise PlainError(f"{place}: {error}") from None
    attributes = {*names_of_mine(course)}
    folders = {os.path.dirname(name) for one in course.labs for name in one.regression_files()}
    for cell in notebook_cells(lab.folder.place(NOTEBOOK), lab.folder.read(NOTEBOOK) or ""):
        for name in re.findall(r"(?<![\w.])mine\.(\w+)", cell.source):
            if name not in attributes:
                raise PlainError(
                    f"{cell.place}: there is no mine.{name}. This lab's is mine.{lab.package}."
                )
        for folder in re.findall(r"\bregress/\d\d-[a-z-]*[a-z]", cell.source):
            if folder not in folders:
                raise PlainError(f"{cell.place}: no lab has the folder {folder}")


def _validate_judge(course: Course, exercise: Exercise) -> Iterator[str]:
    sheet, folder = sheet_of(exercise), exercise.lab.folder
    jobs = {*KIT_JOBS, *lab_code.jobs_of(course.worker_code)}
    if sheet.requests[0] and (job := json.loads(sheet.requests[0])[0]) not in jobs:
        raise PlainError(
            f"{folder.place(module_file(exercise.judge))}: {exercise.judge} asks for the job "
            f"{job!r}, which no {MANIFEST} lists"
        )
    with folder.blamed_for_errors():
        exhibit = sheet.judge.exhibit_of(sheet.cases[0], None)
    if exhibit and exhibit.picture_error:
        yield f"{exercise.name} has no picture if nothing is returned: {exhibit.picture_error}"


def _theory(lab: Lab, package: Package, full_name: str, key: str = "theory") -> Any:
    module, _, name = full_name.rpartition(".")
    try:
        found = getattr(package.module(module), name, None)
    except StudentError as error:
        origin = lab_errors.last_lab_line(error, package.program)
        reason = origin.as_error().in_full if origin else error
        raise PlainError(f"{lab.folder.place('solutions')} cannot be imported: {reason}") from None
    if not callable(found):
        raise PlainError(
            f"{lab.folder.place(MANIFEST)}: {key} names {full_name.partition('.')[2]}, which "
            "solutions/ does not have"
        )
    return found


def _reference(course: Course) -> Package:
    definitions = {name: build.solved_definition(course, name) for name in course.exercises}
    lab_code.use(lambda: course.worker_code)
    program = Program(
        None,
        definitions,
        given=course.given_code,
        theories=course.theories,
        labs=course.worker_code,
    )
    return Package(program, kit_folder("skeleton"))


def _validate_declaration(lab: Lab, package: Package, declared: Declaration) -> None:
    _theory(lab, package, declared.theory, "theories.theory")
    if declared.reads:
        _theory(lab, package, declared.reads, "theories.reads")
    what = f"{lab.folder.place(MANIFEST)}: {declared.theory.partition('.')[2]}, in [[theories]],"
    repertoire = Repertoire([declared], package.module, None, shortcuts=True, strategy=None)
    try:
        theory = repertoire.make(declared)
    except Exception as error:
        raise PlainError(f"{what} cannot be made: {package.explain(error)}") from None
    if not isinstance(theory, Theory):
        raise PlainError(f"{what} must make a Theory")
    if declared.joins and not theory.says_what_it_owns:
        raise PlainError(
            f"{what} must say what it can take. Give the class owns or owns_sort, or give the "
            "table reads."
        )


def _validate_answer(lab: Lab, package: Package, question: Question) -> None:
    run, answer = question.run, "unknown"
    settings = {"sat": or_fallback(run.sat), "timeout": _SECONDS_PER_FILE}
    source = family_of(lab, question.file) or question.file
    try:
        solver = solver_of(package, run.theory, dict(run.options), run.joins, **settings)
        solver.check_models = run.models
        answer = solver.check(*question.formulas)
    except (UnsoundTheory, WrongModel) as error:
        raise PlainError(f"Your solution fails on {source}: {error}") from None
    except Exception:
        pass  # A check explains that better, and grading stops at it.
    if answer not in ("unknown", question.status):
        raise PlainError(
            f"{source} has a file that is meant to be {question.status}, but your solution says "
            f"{answer}. One of them is wrong."
        )


def _validate_lab(course: Course, lab: Lab, solving: bool) -> Iterator[str]:
    _validate_notebook(course, lab)
    for reference in lab.references_for_checks:
        lab.folder.load(reference)
    for exercise in lab.exercises:
        yield from _validate_judge(course, exercise)
    for kind in lab.problems:
        sheets.posed(lab, kind, Random(_SEED))
    package, judge = _reference(course), file_judge_of(lab)
    for run in lab.runs:
        if run.theory:
            _theory(lab, package, run.theory)
    for declared in lab.theories:
        _validate_declaration(lab, package, declared)
    names = [os.path.basename(name) for name in lab.regression_files()]
    for run in lab.runs:
        if run.files and not any(name.startswith(run.files) for name in names):
            raise PlainError(
                f"{lab.folder.place(MANIFEST)}: a run has files = {run.files!r:.60}, but the name "
                "of no file in regress/ starts so"
            )
    for name, text in (lab.regression_files() | dict(hidden_files(lab, _SEED))).items():
        with lab.folder.blamed_for_errors():
            questions = list(judge.questions(name, text))
        for question in questions if solving and lab.file_judge is None else ():
            _validate_answer(lab, package, question)


def validate(course: Course, labs: Iterable[Lab], solving: bool = False) -> list[str]:
    """Raise `PlainError` at the first slip in an own lab among these. Return the warnings.

    With `solving`, the author's solutions must also agree with the files' answers.
    """
    own = [lab for lab in labs if lab in course.own_labs]
    with lab_errors.told_in_full():
        return [warning for lab in own for warning in _validate_lab(course, lab, solving)]
