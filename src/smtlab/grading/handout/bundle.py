"""What students get: a starter workspace, a kit without solutions, and one command to begin."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from contextlib import suppress

from ...base import overwrite
from ...base.errors import PlainError
from ...course import build, disk, given_update, workspace
from ...course.catalog import Course, Lab
from ...course.edition import Edition
from ...course.given.plan import Kit
from ...course.handing_in.packing import without_outputs, zipped
from ...course.handing_in.restoring import SET_UP_MODULE
from ...course.loader import Loader
from ...course.manifest import HINT_LEVELS
from ..course_file import CourseSettings
from ..marking.exam import digest
from ..reports import pages
from . import hint_comments, own_notebooks, selection, wheels

STARTER, ARCHIVE = "starter", "handout.zip"
_SIGNATURE = "Written by smtlab handout."
_ORIGINS, _WHEEL = ".origins.json", f"kit/{wheels.NAME}"


def _solved_path(lab: Lab) -> str:
    return f"{workspace.SOLVED}/{os.path.basename(lab.notebook)}"


def labs_of(settings: CourseSettings) -> tuple[Lab, ...]:
    return settings.course.in_order([*settings.labs, *settings.released])


def lacking(settings: CourseSettings) -> list[str]:
    """The labs that the chosen ones build on, and that students would not have."""
    needed = {settings.course.exercises[name].lab for lab in settings.labs for name in lab.needs}
    return sorted(lab.number for lab in needed.difference(labs_of(settings)))


def starter_files(settings: CourseSettings) -> dict[str, str]:
    labs, course = labs_of(settings), settings.course
    others = [lab for lab in course.labs if lab not in labs]
    left_out = [path for lab in others for path in (lab.notebook, lab.regress)]
    behind = selection.own_labs_behind(course, labs)
    left_out += [f"skeleton/{lab.package}/" for lab in course.own_labs if lab not in behind]
    files = workspace.kit_files(course)
    files = {name: text for name, text in files.items() if not name.startswith(tuple(left_out))}
    solved = build.solved_notebooks(course) if settings.released else {}
    files |= {_solved_path(lab): solved[lab.notebook] for lab in settings.released}
    return {name: hint_comments.adapted(name, text, settings.hints) for name, text in files.items()}


def _is_edited_copy(text: str, source: str) -> bool:
    """True if it has most of the source's lines."""
    lines = set(source.splitlines())
    return 2 * len(lines.intersection(text.splitlines())) > len(lines)


class _Folder:
    """A handout's folder, with its record of what smtlab last wrote there.

    `top` are the texts that are written anew each time. `starter` are those that may be edited.
    """

    def __init__(self, path: str, top: Mapping[str, str], starter: Mapping[str, str]) -> None:
        self._path, self._top, self._starter = path, top, starter
        self._origins: dict[str, str] = {}
        self._written: dict[str, str] = {}
        with suppress(ValueError, LookupError, TypeError, PlainError):
            record = json.loads(self.read(_ORIGINS))
            self._origins, self._written = dict(record["digests"]), dict(record.get("written", {}))

    def place(self, name: str) -> str:
        return os.path.join(self._path, name)

    def read(self, name: str) -> str:
        return disk.read(self.place(name)) or ""

    def _is_a_handout(self) -> bool:
        return bool(self._origins) or _SIGNATURE in self.read("start.py")

    def _is_ours(self, name: str) -> bool:
        if name in (ARCHIVE, _WHEEL):
            kind = overwrite.HANDOUT if name == ARCHIVE else overwrite.WHEEL
            return kind.is_ours(self.place(name))
        if name == _ORIGINS:
            return self._is_a_handout()
        text = self.read(name)
        if name.startswith(f"{own_notebooks.FOLDER}/"):
            return digest(text) == self._written.get(name) or (
                name not in self._written and SET_UP_MODULE in text
            )
        if name in self._top:
            if name in self._written:
                return text == self._top[name] or digest(text) == self._written[name]
            return _SIGNATURE in text
        name = name.removeprefix(f"{STARTER}/")
        if name in self._origins or text == self._starter[name]:
            return True
        # The record may be lost, and that of smtlab 0.1.0 leaves out the starter's README.
        return self._is_a_handout() and _is_edited_copy(text, self._starter[name])

    def claim(self, labs: Iterable[Lab], inputs: list[str]) -> None:
        """Refuse if a file of someone else's would be replaced, or would go out to students."""
        names = [*self._top, ARCHIVE, _WHEEL, _ORIGINS, *(f"{STARTER}/{n}" for n in self._starter)]
        names += map(own_notebooks.path_of, labs)
        overwrite.check_folder(self._path, names, self._is_ours, inputs)

    def update_given_files(self, course: Course) -> None:
        """As in any workspace, so that no student is handed an edit that no longer fits."""
        if not self._origins:
            return
        whole = Kit.of(course)
        given = {name: text for name, text in whole.given.items() if name in self._starter}
        kit = Kit(given, whole.exercises.intersection(self._starter))
        texts = {name: self.read(f"{STARTER}/{name}") for name in self._origins}
        unedited = {n: text for n, text in texts.items() if digest(text) == self._origins[n]}
        given_update.update_starter(self.place(STARTER), course, kit, unedited)

    def renew(self, all_labs: Iterable[Lab]) -> list[str]:
        """Write the files, except those that the instructor edited.

        Return the edited ones whose source has changed since.
        """
        for name, text in self._top.items():
            disk.write(self.place(name), text)
        lagging = []
        for name, text in self._starter.items():
            path, origin = self.place(f"{STARTER}/{name}"), self._origins.get(name)
            present = disk.read(path)
            is_edited = bool(present) and digest(present) not in (origin, digest(text))
            if is_edited and origin != digest(text):
                lagging.append(path)
                continue
            if not is_edited and present != text:
                disk.write(path, text)
            self._origins[name] = digest(text)
        for name in set(map(_solved_path, all_labs)).difference(self._starter):
            if digest(self.read(f"{STARTER}/{name}")) == self._origins.get(name):
                overwrite.remove(self.place(f"{STARTER}/{name}"))
        self._record(self._top)
        return lagging

    def _record(self, written: Mapping[str, str]) -> None:
        self._written |= {name: digest(text) for name, text in written.items()}
        record = {"format": 1, "digests": self._origins, "written": self._written}
        disk.write(self.place(_ORIGINS), json.dumps(record))

    def for_students(self, name: str, hints: int) -> str:
        """A file of the starter, as it goes out. An edited one may still promise other hints."""
        return hint_comments.adapted(name, without_outputs(name, self.read(name)), hints)

    def write_own_notebooks(self, settings: CourseSettings) -> dict[str, str]:
        """From the starter's, with the instructor's edits."""
        texts = {}
        for lab in settings.labs:
            name = own_notebooks.path_of(lab)
            notebook = self.for_students(f"{STARTER}/{lab.notebook}", settings.hints)
            texts[name] = own_notebooks.text_of(lab, notebook, settings.handout_url)
            disk.write(self.place(name), texts[name])
            self._record({name: texts[name]})
        return texts


def wheel(settings: CourseSettings, data: Mapping[str, str]) -> bytes:
    labs = labs_of(settings)
    released = {
        e.name: build.solved_definition(settings.course, e.name)
        for lab in settings.released
        for e in lab.exercises
    }
    own_labs = selection.own_labs_for(settings, labs)
    numbers, withheld = [lab.number for lab in labs], HINT_LEVELS - settings.hints
    edition = Edition(numbers, released, settings.rules, own_labs, withheld)
    return wheels.for_students(settings.course, labs, data, edition.as_text(), settings.hints)


def write(settings: CourseSettings, path: str) -> list[str]:
    """Return the starter's files that are kept as edited, although their source has changed."""
    labs, data = labs_of(settings), starter_files(settings)
    if not labs:
        raise PlainError("there is no lab to hand out. Name some, as in --labs 00,01")
    top = {
        "README.md": pages.render(
            "handout.txt", settings=settings, labs=labs, signature=_SIGNATURE
        ),
        "start.py": pages.render("start.txt", signature=_SIGNATURE, wheel=wheels.NAME),
        f"{SET_UP_MODULE}.py": pages.render("set_up.txt", signature=_SIGNATURE, wheel=wheels.NAME),
    }
    starter = data | workspace.TOP_FILES
    folder = _Folder(path, top, starter)
    folder.claim(settings.labs, settings.own_paths)
    folder.update_given_files(settings.course)
    lagging = folder.renew(settings.course.labs)
    if started := sorted(Loader(folder.place(STARTER), course=settings.course).program().started):
        raise PlainError(
            f"{folder.place(STARTER)} has code for {', '.join(started)}, so no {ARCHIVE} was "
            "written. Move those notebooks away, or name another --out."
        )
    files: dict[str, str | bytes] = {**top, _WHEEL: wheel(settings, data)}
    disk.write(folder.place(_WHEEL), files[_WHEEL])
    files |= folder.write_own_notebooks(settings)
    # Only these go out, whatever else a trial has left in the folder.
    for name in (f"{STARTER}/{name}" for name in starter):
        files[name] = folder.for_students(name, settings.hints)
    archive = {f"smtlab-handout/{name}": content for name, content in files.items()}
    disk.write(folder.place(ARCHIVE), zipped(archive))
    return lagging
