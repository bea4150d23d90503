"""Makes the judges that a lab's manifest names, and tells its author what is wrong with one."""

from __future__ import annotations

import json
from collections.abc import Callable
from functools import cache
from random import Random
from typing import Any, TypeVar

from ...base.errors import PlainError
from ...runner import codec
from ...runner.lab_code import name_in
from ..catalog import Exercise, Lab
from ..edition import edition
from ..lab_folder import module_file
from .files import FileJudge
from .judge import Judge
from .solver_files import SolverFiles
from .trial import Sheet

J = TypeVar("J", bound=Judge[Any])


def _slip(lab: Lab, reference: str, what: str) -> PlainError:
    name = reference.rpartition(".")[2]
    return PlainError(f"{lab.folder.place(module_file(reference))}: {name} {what}")


def _judge_class(lab: Lab, reference: str, base: type[J]) -> Callable[..., J]:
    kind = lab.folder.load(reference)
    if not (isinstance(kind, type) and issubclass(kind, base)):
        raise _slip(lab, reference, f"is no subclass of {base.__name__}")
    missing = set(kind.__abstractmethods__)
    if kind.fault is Judge.fault and kind.outcome_fault is Judge.outcome_fault:
        missing.add("fault")
    if missing:
        raise _slip(lab, reference, f"needs the method {min(missing)}")
    return kind


def judge_of(exercise: Exercise) -> Judge[Any]:
    lab = exercise.lab
    edition().require(lab)
    kind = _judge_class(lab, exercise.judge, Judge)  # type: ignore[type-abstract]
    with lab.folder.blamed_for_errors():
        return kind()


def _require_sendable(exercise: Exercise, sheet: Sheet[Any]) -> None:
    """A placeholder in an input would make a right answer raise an exception."""
    listed = set(map(name_in, exercise.lab.codecs))
    for request in filter(None, sheet.requests):
        for part in codec.unsendable(json.loads(request)[1], listed):
            raise _slip(
                exercise.lab,
                exercise.judge,
                f"has an input with {part}, which cannot be sent to a worker. A class needs "
                "to_plain and from_plain, and must be listed under codecs in lab.toml.",
            )


@cache
def sheet_of(exercise: Exercise) -> Sheet[Any]:
    """The inputs that are the same for everyone, at home and in grading."""
    judge = judge_of(exercise)
    with exercise.lab.folder.blamed_for_errors():
        sheet = Sheet(exercise.name, judge, judge.inputs(Random(f"{exercise.name} 0")))
    if not sheet.cases:
        raise _slip(exercise.lab, exercise.judge, "has no inputs")
    if not exercise.lab.folder.is_built_in:
        _require_sendable(exercise, sheet)
    return sheet


def file_judge_of(lab: Lab) -> FileJudge:
    if lab.file_judge is None:
        return SolverFiles(lab)
    return _judge_class(lab, lab.file_judge, FileJudge)(lab)  # type: ignore[type-abstract]
