"""The part of a lab's code that runs in a worker: its jobs and its own types of value."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterable, Sequence
from types import ModuleType
from typing import NamedTuple

from .text_importer import TextFinder


class LabCode(NamedTuple):
    """`jobs` and `codecs` are as in `lab.toml`: each is MODULE.NAME, below `package`.

    `modules` has the path and text of each module that they name, since a confined worker cannot
    read a lab's folder. Students' code can see these texts, so they must hold no judge.
    `own_folder` is how messages name the folder of an instructor's own lab.
    """

    package: str
    modules: Sequence[tuple[str, str]]
    jobs: Sequence[str]
    codecs: Sequence[str]
    own_folder: str = ""

    @property
    def is_own(self) -> bool:
        return bool(self.own_folder)

    def place(self, path: str) -> str:
        return os.path.join(self.own_folder, path)

    def make_importable(self) -> None:
        """Let this process import the modules under the names that they have for the judges."""
        sys.modules[self.package] = package = ModuleType(self.package)
        package.__path__ = []
        sys.meta_path.insert(0, TextFinder(self.package, dict(self.modules), "lab"))


_find_labs: Callable[[], Sequence[LabCode]] | None = None


def use(find_labs: Callable[[], Sequence[LabCode]]) -> None:
    """Say whose classes `smtlab.lab_types` has in this process. They are found on demand."""
    global _find_labs
    _find_labs = find_labs


def in_use() -> Sequence[LabCode] | None:
    """None until a program has run in this process."""
    return _find_labs() if _find_labs else None


def name_in(reference: str) -> str:
    """The NAME of MODULE.NAME. Requests and replies know jobs and types by it."""
    return reference.rpartition(".")[2]


def jobs_of(labs: Iterable[LabCode]) -> dict[str, str]:
    """The full name of each job, by its name."""
    return {name_in(job): f"{lab.package}.{job}" for lab in labs for job in lab.jobs}


def types_of(labs: Iterable[LabCode]) -> dict[str, str]:
    """The full name of each class that has a codec, by its name."""
    return {name_in(kind): f"{lab.package}.{kind}" for lab in labs for kind in lab.codecs}
