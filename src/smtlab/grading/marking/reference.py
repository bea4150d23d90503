"""The reference solutions as a submission, which is marked before any student's."""

from __future__ import annotations

import os

from ...base.errors import PlainError
from ...course import build
from ...course.catalog import Course, Lab
from ..course_file import CourseSettings
from ..marks import Mark, listed
from .hidden_files import family_of


def reference_files(course: Course) -> dict[str, str]:
    """Return the reference solutions as a submission's files."""
    definitions = {name: build.solved_definition(course, name) for name in course.exercises}
    return {f"{n}.py": "\n".join(c.source for c in d.chunks) for n, d in definitions.items()}


def _why_own_lab_fails(lab: Lab, mark: Mark) -> str:
    start = f"your solution does not pass {mark.column}, so nobody is graded."
    if mark.failed_files and all(family_of(lab, name) for name in mark.failed_files):
        name = mark.failed_files[0]
        planted = name.removesuffix(".smt2").rpartition("-")[2]
        return (
            f"{start} It fails on the file that {family_of(lab, name)} made as {planted}. Is that "
            "answer planted rightly? Is the file too hard for the time limit?"
        )
    check = f"`smtlab check {lab.number}` in a workspace from `smtlab build --solved` tells more."
    return f"{start} {check}\n{mark.message}"


def require_reference_passes(marks: list[Mark], settings: CourseSettings) -> None:
    """Refuse to grade unless the reference's marks all pass. A right answer would fail too."""
    for mark in marks:
        if mark.status != "passed":
            if own := [name for name in mark.failed_files if name.startswith("own/")]:
                paths = (os.path.join(settings.tests or "", n.removeprefix("own/")) for n in own)
                raise PlainError(
                    f"smtlab's own solution fails on {listed(paths)}, so nobody is graded. "
                    "Is the :status right? Is the file too hard for the time limit?"
                )
            for lab in settings.course.own_labs:
                if mark.column in (lab.column, *(exercise.name for exercise in lab.exercises)):
                    raise PlainError(_why_own_lab_fails(lab, mark))
            raise PlainError(
                f"smtlab's own solution does not pass {mark.column}, so nobody is graded. "
                f"Are the limits in course.toml too tight?\n{mark.message}"
            )
