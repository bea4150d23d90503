"""Which labs there are: in this kit, around a workspace, or under a course file.

`smtlab solve` imports this, and must start fast. So manifests are read only on demand.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from ..base.errors import PlainError
from ..base.paths import KIT
from . import disk
from .edition import edition

if TYPE_CHECKING:
    from .catalog import Course

COURSE_FILE, COURSE_FORMAT = "course.toml", 1

OwnLabs = list[tuple[str, dict[str, str]]]
"""An instructor's own labs as plain data: each folder's path, and its files by name."""


def built_in_manifests() -> list[str]:
    folder = os.path.join(KIT, "labs")
    paths = (os.path.join(folder, name, "lab.toml") for name in sorted(os.listdir(folder)))
    return [path for path in paths if os.path.isfile(path)]


@cache
def of_kit() -> Course:
    """The built-in labs and, in a handout, the instructor's own that came with it."""
    from . import manifest
    from .catalog import Course
    from .lab_folder import BuiltInFolder, OwnFolder

    packages = [os.path.basename(os.path.dirname(path)) for path in built_in_manifests()]
    own = [OwnFolder(path, files) for path, files in edition().own_labs]
    return manifest.extended(Course(), [*map(BuiltInFolder, packages), *own])


def with_own(own: Iterable[tuple[str, Mapping[str, str]]]) -> Course:
    """The same labs give the same value, so that their judges are imported only once."""
    return _with_own(tuple((path, tuple(files.items())) for path, files in own))


@lru_cache(16)
def _with_own(own: tuple[tuple[str, tuple[tuple[str, str], ...]], ...]) -> Course:
    from . import manifest
    from .lab_folder import OwnFolder

    return manifest.extended(of_kit(), [OwnFolder(path, dict(files)) for path, files in own])


def read_own(path: str, names: Iterable[str]) -> OwnLabs:
    """The labs that the course file at this path lists under these names."""
    from .lab_folder import read_own_lab

    folders = (os.path.normpath(os.path.join(os.path.dirname(path), name)) for name in names)
    return [(folder, read_own_lab(folder)) for folder in dict.fromkeys(folders)]


def own_labs_in(path: str) -> OwnLabs:
    """Those that this course file lists. Nothing else of it is looked at."""
    if (text := disk.read(path)) is None:
        raise PlainError(f"there is no course file {path}")
    if "own_labs" not in text:
        return []
    from . import settings_file

    names = settings_file.parse(path, text, COURSE_FORMAT).get("own_labs", [])
    return read_own(path, settings_file.Place(path, "own_labs").convert(names, settings_file.Texts))


def own_labs_around(root: str | None) -> OwnLabs:
    """Those of the nearest course file above a workspace. A handout brings its own along."""
    if root is None or edition().is_handout:
        return []
    folder = os.path.abspath(root)
    while folder != (folder := os.path.dirname(folder)):
        if os.path.isfile(path := os.path.join(folder, COURSE_FILE)):
            return own_labs_in(path)
    return []


def of_workspace(root: str | None) -> Course:
    return with_own(own_labs_around(root))
