"""`smtlab build --solved`: a workspace with the reference's notebooks, which can be made again."""

from __future__ import annotations

import compileall
import hashlib
import json
import os
from contextlib import suppress

from ..base import overwrite
from . import build, disk, workspace
from .catalog import Course
from .given.plan import Kit

_RECORD = os.path.join(".smtlab", "solved.json")


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def _unedited(root: str) -> set[str]:
    """The files that are still as an earlier run wrote them."""
    written: dict[str, str] = {}
    with suppress(ValueError, TypeError):
        written = dict(json.loads(disk.read(os.path.join(root, _RECORD)) or ""))
    present = disk.texts_under(root, (".ipynb", ".py", ".smt2", ".md")) if written else {}
    return {name for name, text in present.items() if written.get(name) == _digest(text)}


def make(root: str, course: Course) -> None:
    """Files that nobody has edited are brought up to date. An edited notebook is refused."""
    solved = build.solved_notebooks(course)
    given = Kit.of(course).given  # These follow the kit by themselves.
    files = {
        n: text for n, text in (workspace.kit_files(course) | solved).items() if n not in given
    }

    def is_current(name: str) -> bool:
        return disk.read(os.path.join(root, name)) == files.get(name)

    unedited = _unedited(root) if os.path.isdir(root) else set()
    # A notebook that differs would be kept, and the workspace would not be solved.
    overwrite.check_folder(root, solved, lambda name: name in unedited or is_current(name))
    for name in unedited:
        if not is_current(name):
            overwrite.remove(os.path.join(root, name))
    workspace.create(root, solved=True)
    # It is there to be timed, also where Python is told not to keep compiled code by itself.
    compileall.compile_dir(os.path.join(root, "skeleton"), quiet=2)
    written = {name: _digest(text) for name, text in files.items() if is_current(name)}
    disk.write(os.path.join(root, _RECORD), json.dumps(written))
