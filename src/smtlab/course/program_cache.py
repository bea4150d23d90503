"""A workspace's program, kept on disk. Reading all notebooks anew would double a solver's start."""

from __future__ import annotations

import json
import os
import zlib
from contextlib import suppress

from .. import __version__
from ..base.errors import PlainError
from ..runner.program import Program
from . import courses, disk, edition
from .work_files import WorkFiles

_FILE = os.path.join(".smtlab", "program.json")


def _fingerprint(root: str) -> list[object]:
    """Of all that the loader reads, and of the loader itself."""
    own = os.path.dirname(__file__)
    reading = sorted(os.scandir(os.path.join(own, "reading")), key=lambda entry: entry.name)
    paths = [os.path.join(root, name) for name in WorkFiles(root)]
    found: list[object] = [
        __version__,
        zlib.crc32(json.dumps(courses.own_labs_around(root)).encode()),
    ]
    paths += [*courses.built_in_manifests(), edition.FILE, os.path.join(own, "loader.py")]
    for path in [*paths, *(entry.path for entry in reading)]:
        with suppress(OSError), open(path, "rb") as file:
            data = file.read()
            found.append([path, len(data), zlib.crc32(data), os.fstat(file.fileno()).st_mtime_ns])
    return found


def program(root: str) -> Program:
    path, fingerprint = os.path.join(root, _FILE), _fingerprint(root)
    with suppress(ValueError, TypeError, AttributeError, PlainError):
        then, stored = json.loads(disk.read(path) or "")
        if then == fingerprint:
            return Program.from_json(stored)
    from .loader import Loader

    # Only workers need the labs' code, and its package names hold for one process only.
    found = Loader(root).program()._replace(labs=())
    with suppress(PlainError):
        disk.write(path, json.dumps([fingerprint, found]))
    return found
