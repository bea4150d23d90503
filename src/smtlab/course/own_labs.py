"""Reads an instructor's own labs into the catalog. `docs/writing-a-lab.md` has their format."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable

from ..base.errors import PlainError
from . import catalog, disk
from .catalog import EXERCISES, LABS, OWN, Exercise, Lab, OwnLab
from .settings_file import Table, parsed

SETTINGS, NOTEBOOK, JUDGES = "lab.toml", "lab.ipynb", "judges.py"
FORMAT = COURSE_FORMAT = 1
# The numbers below 50 are kept for the kit.
_NAME = re.compile(r"([5-9]\d)-([a-z][a-z0-9]*(?:-[a-z0-9]+)*)")
_RESERVED = ("id", "name", "late", "total", "max", "bonus", "solver", "theories", "manager")

Packed = list[tuple[str, dict[str, str]]]


def _holder(top: Table, name: str, files: dict[str, str]) -> str:
    """The path under `solutions/` of the one module that defines the exercise."""
    defines = re.compile(rf"^def {re.escape(name)}\(", re.MULTILINE)
    found = [p for p, text in files.items() if p.startswith("solutions/") and defines.search(text)]
    if len(found) != 1:
        top.refuse(name, f"must be defined in one file of solutions/, not in {len(found)}")
    if found[0].endswith("/__init__.py"):
        top.refuse(name, f"must be in a module of exercises, not in {found[0]}")
    return found[0].removeprefix("solutions/")


def _needs(table: Table, known: Iterable[str]) -> tuple[str, ...]:
    for name in set(table.texts("needs")).difference(known):
        table.refuse("needs", f"names {name!r:.60}, which is no earlier exercise")
    return tuple(table.texts("needs"))


def _exercises(listed: Table, package: str, files: dict[str, str]) -> dict[Exercise, list[str]]:
    """Each with its hints."""
    found: dict[Exercise, list[str]] = {}
    for name in listed.values:
        if name in EXERCISES or name in _RESERVED or name.startswith("regress_"):
            listed.refuse(name, "is a name that is taken. Choose another.")
        table = listed.table(name, ("judge", "needs", "hints"))
        module = _holder(listed, name, files).removesuffix(".py").replace("/", ".")
        needs = _needs(table, [*EXERCISES, *(exercise.name for exercise in found)])
        if len(table.texts("hints")) != 3:
            table.refuse("hints", "must be three texts: a nudge, the idea, and pseudocode")
        exercise = Exercise(name, f"{package}.{module}", table.text("judge", "MyJudge"), needs)
        found[exercise] = table.texts("hints")
    return found


def _named(folder: str) -> Lab:
    if not (match := _NAME.fullmatch(os.path.basename(folder))):
        raise PlainError(f"{folder} must be named like 50-my-topic, with a number from 50 to 99")
    lab = Lab(match[1], match[2], "", (), ())
    for other in LABS:
        if other.number == lab.number or other.topic == lab.topic:
            raise PlainError(f"{folder} has the number or the topic of {other.notebook}")
    packages = {exercise.module.partition(".")[0] for exercise in EXERCISES.values()}
    if lab.package in (*packages, "choice", *_RESERVED):
        raise PlainError(f"{folder} needs another topic: skeleton/{lab.package} is taken")
    return lab


def _is_known(folder: str) -> bool:
    return any(os.path.basename(own.folder) == os.path.basename(folder) for own in OWN.values())


def _add(folder: str, files: dict[str, str]) -> None:
    lab, keys = _named(folder), ("format", "title", "theory", "models", "needs", "exercises")
    top = parsed(os.path.join(folder, SETTINGS), files[SETTINGS], FORMAT, keys)
    hints = _exercises(top.table("exercises", None), lab.package, files)
    if not hints:
        top.refuse("exercises", "is missing. Each one has a table, such as [exercises.my_function]")
    holders = [exercise.path for exercise in hints]
    modules = {
        f"{lab.package}/{path.removeprefix('solutions/')}": text
        for path, text in files.items()
        if path.startswith("solutions/") and path.endswith(".py")
    }
    given = {f"{lab.package}/__init__.py": ""}
    given |= {path: text for path, text in modules.items() if f"skeleton/{path}" not in holders}
    theory = f"{lab.package}.{top.text('theory', 'theory.MyTheory')}"
    path = theory.rpartition(".")[0].replace(".", "/")
    if f"{path}.py" not in given and f"{path}/__init__.py" not in given:
        top.refuse("theory", "must be MODULE.CLASS, for a module in solutions/ with no exercise")
    lab = lab._replace(
        title=top.text("title", "My theory"),
        exercises=tuple(hints),
        needs=(*_needs(top, EXERCISES), *(exercise.name for exercise in hints)),
    )
    by_name = {exercise.name: own for exercise, own in hints.items()}
    models = top.typed("models", bool, "true or false", True)
    catalog.add(lab, OwnLab(folder, files, given, by_name, theory, models))


def _read(folder: str) -> dict[str, str]:
    names = disk.files_under(folder, (".py", ".smt2", ".toml", ".ipynb"))
    # Whatever else lies there, such as notes or hidden tests, never travels.
    wanted = [n for n in names if n.startswith(("solutions/", "regress/"))]
    for name in (SETTINGS, NOTEBOOK, JUDGES):
        if name not in names:
            raise PlainError(f"{folder} is not a lab: it has no {name}")
        wanted.append(name)
    if not any(name.startswith("regress/") and name.endswith(".smt2") for name in names):
        raise PlainError(f"{folder} is not a lab: it has no .smt2 file in regress/")
    texts = {name: disk.read(os.path.join(folder, name)) or "" for name in wanted}
    return {name: re.sub(r"\r\n?", "\n", text) for name, text in texts.items()}


def add_listed(path: str, course: Table) -> None:
    """The labs that the course file at this path lists."""
    for name in course.texts("own_labs"):
        folder = os.path.normpath(os.path.join(os.path.dirname(path), name))
        if not _is_known(folder):
            _add(folder, _read(folder))


def add_from(path: str) -> None:
    """As `add_listed`. Nothing else of the file is looked at."""
    if (text := disk.read(path)) is None:
        raise PlainError(f"there is no course file {path}")
    if "own_labs" in text:
        add_listed(path, parsed(path, text, COURSE_FORMAT, None))


def packed() -> Packed:
    return [(os.path.basename(own.folder), own.files) for own in OWN.values()]


def unpack(labs: Packed) -> None:
    for folder, files in labs:
        if not _is_known(folder):
            _add(folder, files)
