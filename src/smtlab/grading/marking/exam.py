"""The *exam* is everything that decides a mark besides the submission.

It is plain data, so that it can be sent to another process or to a cluster.
"""

from __future__ import annotations

import hashlib
import json
import os
from functools import cache
from typing import Any, NamedTuple

from ...base.errors import PlainError
from ...base.paths import KIT, kit_folder
from ...course import courses, disk
from ...course.catalog import Course, Lab
from ...course.checking.files import texts
from ...course.checking.lab_judges import file_judge_of
from ...runner.rules import Rules
from ...smtlib.source import Source
from .. import seeds
from ..course_file import CourseSettings
from .hidden_files import hidden_files


def digest(data: object) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()


@cache
def kit_digest() -> str:
    """Hash the code that marks. A version number would miss an instructor's own changes to it."""
    folders = [KIT, kit_folder("solutions"), kit_folder("skeleton")]
    return digest(
        [
            disk.read(os.path.join(folder, name))
            for folder in folders
            for name in disk.files_under(folder, (".py", "lab.toml"))
            if not name.startswith("_data/")
        ]
    )


class Exam(NamedTuple):
    """`files` holds each lab's regression files by name. Those under `regress/` are visible.

    With `must_confine`, an examiner tries its workers' confinement before it runs anyone's code.
    """

    kit: str
    seed: str
    rules: Rules
    files: dict[str, dict[str, str]]
    own_labs: courses.OwnLabs
    must_confine: bool = False

    @classmethod
    def from_json(cls, data: Any) -> Exam:
        kit, seed, (factor, memory, confined, secrets), files, own, must_confine = data
        rules = Rules(factor, memory, confined, tuple(secrets))
        return cls(kit, seed, rules, files, own, must_confine)

    @property
    def course(self) -> Course:
        return courses.with_own(self.own_labs)

    @property
    def hidden_files(self) -> dict[str, str]:
        """The regression files of all labs that were generated from the seed."""
        files = (file for lab in self.files.values() for file in lab.items())
        return {name: text for name, text in files if name.startswith("hidden/")}

    def fingerprints(self, columns: list[str]) -> dict[str, str]:
        """Return a digest for each column, which changes whenever its marks might."""
        common = self.kit, self.seed, self.rules.time_factor, self.rules.memory_mb
        course = self.course
        files: dict[str, object] = {lab.column: self.files.get(lab.number) for lab in course.labs}
        own_files = [files for _, files in self.own_labs]
        for lab in course.own_labs:
            for column in (lab.column, *(exercise.name for exercise in lab.exercises)):
                files[column] = [files.get(column), own_files]
        return {column: digest([common, column, files.get(column)]) for column in columns}


def _instructors_files(course: Course, folder: str) -> dict[Lab, dict[str, str]]:
    if not os.path.isdir(folder):
        raise PlainError(f"the course's tests are to be in {folder}, which is not a folder")
    found: dict[Lab, dict[str, str]] = {}
    for name in disk.files_under(folder, (".smt2", ".SMT2")):
        path, (first, _, rest) = os.path.join(folder, name), name.partition("/")
        try:
            lab = course.lookup(first) if rest else None
        except PlainError:
            lab = None
        if not isinstance(lab, Lab):
            raise PlainError(f"{path} must be in a folder named after its lab, such as 02")
        text = "".join(Source.of_file(path))
        list(file_judge_of(lab).questions(path, text))
        found.setdefault(lab, {})[f"own/{name}"] = text
    return found


def prepare(
    settings: CourseSettings, seed: str, secrets: list[str | None], must_confine: bool = False
) -> Exam:
    """Gather the exam. `secrets` are paths that no worker may read, besides the course's own."""
    if not settings.labs:
        raise PlainError("there is no lab to grade. Name some, as in --labs 02,03")
    own = _instructors_files(settings.course, settings.tests) if settings.tests else {}
    files = {
        lab.number: texts(lab, None) | dict(hidden_files(lab, seed)) | own.get(lab, {})
        for lab in settings.labs
    }
    paths = filter(None, [*secrets, *settings.own_paths, seeds.personal_file()])
    rules = settings.rules._replace(confined=True, secrets=tuple(map(os.path.realpath, paths)))
    own_labs = [(os.path.basename(path), own) for path, own in settings.own_labs]
    return Exam(kit_digest(), seeds.derived(seed, "marking"), rules, files, own_labs, must_confine)
