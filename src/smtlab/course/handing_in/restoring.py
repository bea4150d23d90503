"""Takes work from a submission or a notebook into a workspace. No work that is there is lost."""

from __future__ import annotations

import json
import os
import posixpath
import re
import zipfile
import zlib
from collections.abc import Mapping
from typing import NamedTuple

from ...base import overwrite
from ...base.errors import PlainError
from ...smtlib.source import decode
from .. import disk, workspace
from ..catalog import Course, Lab
from ..given_update import keep_backup
from ..reading.sources import Sources, is_the_exercise
from ..work_files import WorkFiles

SET_UP_MODULE = "smtlab_set_up"
"""The handout's module that the first cell of a notebook on its own imports."""
HAND_IN_NOTEBOOK = "hand-in.ipynb"
"""The browser edition's, from which a student runs `submit` and `restore`."""
_MOST_BYTES = 100 * 2**20
# It leads out of the workspace, or into a hidden folder, or is a drive on Windows.
_UNSAFE = re.compile(r"(^|/)(\.|__MACOSX)|^/|:")


class Restored(NamedTuple):
    """Relative paths. `kept` have other work here. `backups` have what was here before."""

    taken: list[str]
    kept: list[str]
    backups: list[str]


def _members(path: str) -> dict[str, str]:
    try:
        with zipfile.ZipFile(path) as archive:
            members = {one.filename.replace("\\", "/"): one for one in archive.infolist()}
            wanted = {
                name: one
                for name, one in members.items()
                if name.endswith((".py", ".ipynb", workspace.MARKER)) and not _UNSAFE.search(name)
            }
            if sum(one.file_size for one in wanted.values()) > _MOST_BYTES:
                raise PlainError(f"{path} holds more than {_MOST_BYTES >> 20} MiB of code")
            files = {name: decode(archive.read(one)) for name, one in wanted.items()}
    except (OSError, zipfile.BadZipFile, zlib.error, RuntimeError, EOFError) as error:
        raise PlainError(f"cannot read {path} as a zip: {error}") from None
    if any(name.endswith(f"/starter/{workspace.MARKER}") for name in members):
        raise PlainError(f"{path} is the course's handout. Your work is in submission.zip.")
    # A submission that was unpacked and packed again has a folder around it.
    markers = [name for name in members if posixpath.basename(name) == workspace.MARKER]
    around = min(markers, key=len, default="").removesuffix(workspace.MARKER)
    return {n.removeprefix(around): text for n, text in files.items() if n.startswith(around)}


def _labs_begun(sources: Sources, path: str) -> list[Lab]:
    document = sources.document(path)
    defined = {name for statement in document.statements for name in statement.effects.defines}
    exercises = (one for name, one in sources.course.exercises.items() if name in defined)
    versions = ((one, sources.version(one, document)) for one in exercises)
    begun = (one.lab for one, found in versions if found and is_the_exercise(found, one, document))
    return list(dict.fromkeys(begun))


def _as_lab_notebook(course: Course, path: str) -> dict[str, str]:
    """Whatever its name is now, it becomes the notebook of the lab that it has answers for."""
    text, name = disk.read(path) or "", "uploaded.ipynb"
    sources = Sources(course, {name: text})
    labs = _labs_begun(sources, name)
    if name in sources.unreadable:
        raise PlainError(sources.unreadable[name].replace(name, path))
    if not labs:
        return {}
    notebook = json.loads(text)
    notebook["cells"] = [
        cell for cell in notebook["cells"] if SET_UP_MODULE not in "".join(cell.get("source", ""))
    ]
    return dict.fromkeys([labs[-1].notebook], json.dumps(notebook, indent=1, ensure_ascii=False))


def _content(sources: Sources, path: str) -> object:
    """Equal for files that differ only in outputs and metadata."""
    cells = sources.cells(path)
    return sources.files.get(path) if cells is None else [cell.source.strip() for cell in cells]


def _holds_work(sources: Sources, path: str, issued: Mapping[str, str]) -> bool:
    if path not in issued:
        return path in sources.files
    return bool(_labs_begun(sources, path)) or path in sources.unreadable


def work_in(course: Course, path: str) -> dict[str, str]:
    """The files of a submission or a notebook that hold work, by their places in a workspace.

    Given files are left out: they come with the kit, and this one's may be newer.
    """
    if not os.path.isfile(path):
        raise PlainError(f"there is no file {path}")
    if path.lower().endswith(".ipynb"):
        return _as_lab_notebook(course, path)
    files, issued = _members(path), workspace.kit_files(course)
    # Any other zip that lies about may hold private code, which must not get into a submission.
    is_submission = files.pop(workspace.MARKER, None) is not None
    files = {name: text for name, text in files.items() if not name.endswith(workspace.MARKER)}
    sources = Sources(course, files)
    exercise_files = {one.path for one in course.exercises.values()}

    def is_work(name: str) -> bool:
        if name == HAND_IN_NOTEBOOK or name.startswith(f"{workspace.SOLVED}/"):
            return False
        if course.is_lab_file(name) or name in exercise_files or not is_submission:
            return bool(_labs_begun(sources, name))
        return name not in issued

    return {name: text for name, text in files.items() if is_work(name)}


def restore(root: str, course: Course, files: Mapping[str, str], replace: bool) -> Restored:
    """Where the workspace has other work in a file, it keeps that, unless told to `replace` it."""
    issued = workspace.kit_files(course)
    new, here, fresh = (Sources(course, one) for one in (files, WorkFiles(root), issued))
    done = Restored([], [], [])
    for name, text in files.items():
        place = os.path.join(root, name)
        if _content(here, name) == _content(new, name):
            continue
        if _holds_work(here, name, issued) and not replace:
            done.kept.append(name)
            continue
        if name in here.files and _content(here, name) != _content(fresh, name):
            done.backups.append(name + keep_backup(place, overwrite.content_of(place)))
        disk.write(place, text)
        done.taken.append(name)
    return done
