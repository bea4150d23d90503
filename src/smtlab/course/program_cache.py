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
    own_labs = json.dumps(courses.own_labs_around(root)).encode()
    found: list[object] = [__version__, zlib.crc32(own_labs)]
    # A student's file is read, since two saves may have the same size and time.
    for name in WorkFiles(root):
        with suppress(OSError), open(path := os.path.join(root, name), "rb") as file:
            found.append([path, zlib.crc32(file.read()), *_size_and_time(file.fileno())])
    here = os.path.dirname(__file__)
    entries = os.scandir(os.path.join(here, "reading"))
    reading = sorted(entry.path for entry in entries if entry.is_file())
    for path in [*courses.built_in_manifests(), edition.FILE, f"{here}/loader.py", *reading]:
        with suppress(OSError):
            found.append([path, *_size_and_time(path)])
    return found


def _size_and_time(file: str | int) -> tuple[int, int]:
    status = os.stat(file)
    return status.st_size, status.st_mtime_ns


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
