"""The kinds of paper problem that a lab declares."""

from __future__ import annotations

from typing import Any

from ...base.errors import PlainError
from ..catalog import Lab
from ..lab_folder import module_file
from .problem import PaperProblem


def problem_of(lab: Lab, kind: str) -> PaperProblem[Any]:
    reference = lab.problems[kind].problem
    found, place = lab.folder.load(reference), lab.folder.place(module_file(reference))
    if not (isinstance(found, type) and issubclass(found, PaperProblem)):
        raise PlainError(f"{place}: {reference} must be a subclass of PaperProblem")
    lacking = [name for name in ("title", "form", "steps") if not hasattr(found, name)]
    if lacking := [*lacking, *sorted(found.__abstractmethods__)]:
        raise PlainError(f"{place}: {found.__name__} lacks {', '.join(lacking)}")
    with lab.folder.blamed_for_errors():
        problem: PaperProblem[Any] = found()
    return problem


def require_kind(lab: Lab, kind: object) -> None:
    if kind not in list(lab.problems):
        known = f"It has: {', '.join(lab.problems)}" if lab.problems else "It has none."
        raise PlainError(f"lab {lab.number} has no paper problem {kind!r:.40}. {known}")
