"""Decides what becomes of each given file, for a workspace and for a submission alike.

| the student's copy             | becomes                                     |
|--------------------------------|---------------------------------------------|
| missing, or not edited         | the kit's, or nothing if the kit dropped it |
| edited, and fits (`fit.py`)    | what it is                                  |
| edited, and does not fit       | the kit's, after a backup                   |
| no copy, but their own module  | what it is (`own_modules.py`)               |

An edited file is judged once for each kit, so what the student breaks afterwards is theirs to see.
"""

from __future__ import annotations

import ast
import re
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import NamedTuple

from ... import __version__
from ...base.paths import kit_folder
from .. import disk
from ..catalog import Course
from . import SUFFIX, carrying, first_release, fit, modules, own_modules
from .record import Record, digest

_IMPORTS_GIVEN_CODE = re.compile(r"(from|import)\s+skeleton\b|from\s+\.")


@cache
def built_in_skeleton() -> dict[str, str]:
    """The kit's `skeleton/`, exercises included."""
    return disk.texts_under(kit_folder("skeleton"), (".py",), "skeleton/")


class Kit(NamedTuple):
    """The texts of a kit's `given` files, and the paths of those that hold `exercises`."""

    given: Mapping[str, str]
    exercises: frozenset[str]
    version: str = __version__

    @classmethod
    def of(cls, course: Course) -> Kit:
        exercises = frozenset(exercise.path for exercise in course.exercises.values())
        texts = built_in_skeleton() | {f"skeleton/{n}": text for n, text in course.given_code}
        return cls({path: text for path, text in texts.items() if path not in exercises}, exercises)


class Plan(NamedTuple):
    """`changes` are the new texts, with None for a file to remove.

    `misfits` are the edited files among them, each with its reason. `renamed` are the paths that
    given files have because their usual names are taken. `record` holds afterwards.
    """

    changes: dict[str, str | None]
    misfits: dict[str, str]
    renamed: list[str]
    record: Record

    def applied_to(self, files: Mapping[str, str]) -> dict[str, str]:
        changed = {**files, **self.changes}
        return {path: text for path, text in changed.items() if text is not None}


def plan(
    kit: Kit,
    files: Mapping[str, str],
    record: Record,
    statements_of: Callable[[str], Iterable[str]],
) -> Plan:
    """`files` are the student's notebooks and modules. `statements_of` gives one's Python code."""
    given = own_modules.make_way(kit.given, kit.exercises, files, record)
    planned = plan_replacements(kit._replace(given=given), files, record, statements_of)
    # `smtlab init` writes a package under its usual name, where it would hide the student's module.
    surplus = [
        path
        for path, text in kit.given.items()
        if path not in given and path in files and digest(files[path]) == digest(text)
    ]
    renamed = [path for path in given if path not in kit.given]
    return planned._replace(changes=planned.changes | dict.fromkeys(surplus), renamed=renamed)


def plan_replacements(
    kit: Kit,
    files: Mapping[str, str],
    record: Record,
    statements_of: Callable[[str], Iterable[str]],
) -> Plan:
    """As `plan`, where whatever has the path of a given file is a copy of it."""
    wanted: dict[str, str | None] = {**dict.fromkeys(_dropped(kit, files, record)), **kit.given}
    changes, edited = {}, []
    for path, text in wanted.items():
        if path not in files:
            changes[path] = text
        elif text is not None and digest(files[path]) == digest(text):
            continue
        elif digest(files[path]) in record.digests(path):
            changes[path] = text
        else:
            edited.append(path)

    kit_digest = digest(repr(sorted(kit.given.items())))
    is_same_kit = (record.version, record.kit_digest) == (kit.version, kit_digest)
    to_judge = [path for path in edited if not is_same_kit or path in record.unjudged]
    misfits = _misfits(kit, files, record, wanted, edited, to_judge)
    changes |= {path: wanted[path] for path in misfits}

    own = [path for path in files if path not in wanted]
    if changes and (uses := _uses(own, files, statements_of)):
        # For a file that was not handed in, the first release's says what the code may import.
        absent = {p: text for p, text in first_release.given_files().items() if p not in files}
        old = absent | {path: files[path] for path in changes if path in files}
        changes |= carrying.carry_over(uses, old, dict.fromkeys(absent) | changes)
    changes = {path: text for path, text in changes.items() if text != files.get(path)}
    misfits = {path: reason for path, reason in misfits.items() if path in changes}

    unjudged = frozenset(path for path in to_judge if modules.parse(files[path]) is None)
    issued = record.after_issuing(kit.given).issued
    return Plan(changes, misfits, [], Record(issued, kit.version, kit_digest, unjudged))


def _dropped(kit: Kit, files: Iterable[str], record: Record) -> list[str]:
    """The files that an earlier kit issued, and this one does not.

    A package that this kit does not know is left whole. It belongs to a lab of another handout, or
    of a course file that is out of reach.
    """
    known = {*kit.given, *kit.exercises}
    packages = {path.split("/")[1] for path in known}
    return [
        path
        for path in files
        if path.startswith("skeleton/")
        and path not in known
        and record.digests(path)
        and (path.count("/") == 1 or path.split("/")[1].removesuffix(SUFFIX) in packages)
    ]


def _misfits(
    kit: Kit,
    files: Mapping[str, str],
    record: Record,
    wanted: Mapping[str, str | None],
    edited: list[str],
    to_judge: list[str],
) -> dict[str, str]:
    """Replacing one file may take away what another imports, so this repeats until all fit."""
    trees = {path: tree for path in to_judge if (tree := modules.parse(files[path])) is not None}
    present = {modules.module_name(path) for path in (*files, *kit.given, *kit.exercises)}
    found: dict[str, str] = {}

    def has_changed(path: str) -> bool:
        """Is the kit's file another than the one that the student had?"""
        text = wanted[path]
        return text is None or bool(record.unjudged) or record.digests(path)[-1:] != (digest(text),)

    def reason(path: str, tree: ast.Module) -> str | None:
        if wanted[path] is None:
            return "smtlab no longer has a given file of that name"
        renewed = {
            modules.module_name(other): text
            for other, text in wanted.items()
            if other in found or (other not in edited and has_changed(other))
        }
        lost = fit.lost_import(path, tree, renewed, present)
        if lost or not has_changed(path):
            return lost
        return fit.Needs(path, kit.given).unmet_by(tree)

    while True:
        reasons = {path: reason(path, tree) for path, tree in trees.items() if path not in found}
        if not any(reasons.values()):
            return found
        found |= {path: why for path, why in reasons.items() if why}


def _uses(
    paths: Iterable[str], files: Mapping[str, str], statements_of: Callable[[str], Iterable[str]]
) -> set[modules.Use]:
    """What these files may take from modules in `skeleton/`."""
    found: set[modules.Use] = set()
    for path in paths:
        if _IMPORTS_GIVEN_CODE.search(files[path]):
            trees = filter(None, map(modules.parse, statements_of(path)))
            whole = ast.Module([statement for tree in trees for statement in tree.body], [])
            found |= modules.possible_uses(whole, path)
    return {use for use in found if use.module.partition(".")[0] == "skeleton"}
