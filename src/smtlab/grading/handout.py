"""What students get: a starter workspace, a kit without solutions, and one command to begin."""

from __future__ import annotations

import json
import os
from contextlib import suppress

from ..course import build, disk, workspace
from ..course.catalog import EXERCISES, LABS, Lab
from ..course.edition import Edition
from ..course.loader import Loader
from ..course.packing import zipped
from ..logic.errors import PlainError
from . import pages, wheels
from .exam import digest
from .settings import Course

STARTER, ARCHIVE = "starter", "handout.zip"
_SIGNATURE = "Written by smtlab handout."
_ORIGINS = ".origins.json"


def _solved_path(lab: Lab) -> str:
    return f"{workspace.SOLVED}/{os.path.basename(lab.notebook)}"


def labs_of(course: Course) -> tuple[Lab, ...]:
    return tuple(lab for lab in LABS if lab in course.labs or lab in course.released)


def lacking(course: Course) -> list[str]:
    """The labs that the chosen ones build on, and that students would not have."""
    needed = {EXERCISES[name].lab for lab in course.labs for name in lab.needs}
    return [lab.number for lab in LABS if lab in needed and lab not in labs_of(course)]


def _data(course: Course) -> dict[str, str]:
    labs = labs_of(course)
    left_out = [path for lab in LABS if lab not in labs for path in (lab.notebook, lab.regress)]
    files = {n: t for n, t in workspace.kit_files().items() if not n.startswith(tuple(left_out))}
    solved = build.solved_notebooks()
    return files | {_solved_path(lab): solved[lab.notebook] for lab in course.released}


def _claim(folder: str) -> None:
    for name in ("README.md", "start.py"):
        text = disk.read(os.path.join(folder, name))
        if text is not None and _SIGNATURE not in text:
            raise PlainError(f"{folder} has a {name} that is not a handout's. Name another --out.")


def _renew_starter(folder: str, data: dict[str, str]) -> list[str]:
    """Files follow their source, unless the instructor has edited them. Return those that lag."""
    starter, record = os.path.join(folder, STARTER), os.path.join(folder, _ORIGINS)
    workspace.fill(starter, data)
    origins: dict[str, str] = {}
    with suppress(ValueError, LookupError, TypeError):
        origins = dict(json.loads(disk.read(record) or "")["digests"])
    lagging = []
    for name, text in data.items():
        path, new = os.path.join(starter, name), digest(text)
        present = digest(disk.read(path))
        if present != new and present == origins.get(name):
            disk.write(path, text)
        elif new not in (present, origins.get(name)):
            lagging.append(path)
            continue
        origins[name] = new
    disk.write(record, json.dumps({"format": 1, "digests": origins}))
    return lagging


def write(course: Course, folder: str) -> list[str]:
    """Return the starter's files that are kept as edited, although their source has changed."""
    labs, data = labs_of(course), _data(course)
    if not labs:
        raise PlainError("there is no lab to hand out. Name some, as in --labs 00,01")
    _claim(folder)
    released = {
        e.name: build.solved_definition(e.name) for lab in course.released for e in lab.exercises
    }
    files: dict[str, str | bytes] = {
        "README.md": pages.render("handout.txt", course=course, labs=labs, signature=_SIGNATURE),
        "start.py": pages.render("start.txt", signature=_SIGNATURE, wheel=wheels.NAME),
        f"kit/{wheels.NAME}": wheels.for_students(
            data, Edition(labs, released, course.rules).as_text(build.own_labs_for_students())
        ),
    }
    for name, content in files.items():
        disk.write(os.path.join(folder, name), content)
    starter = os.path.join(folder, STARTER)
    lagging = _renew_starter(folder, data)
    if started := sorted(Loader(starter).program().started):
        raise PlainError(
            f"{starter} has code for {', '.join(started)}, so no {ARCHIVE} was written. "
            "Move those notebooks away, or name another --out."
        )
    for lab in LABS:
        if lab not in course.released:
            with suppress(FileNotFoundError):
                os.remove(os.path.join(starter, _solved_path(lab)))
    # Only these go out, whatever else a trial has left in the folder.
    for name in (*data, workspace.MARKER, "README.md", ".gitignore"):
        files[f"{STARTER}/{name}"] = disk.read(os.path.join(starter, name)) or ""
    archive = {f"smtlab-handout/{name}": content for name, content in files.items()}
    disk.write(os.path.join(folder, ARCHIVE), zipped(archive))
    return lagging
