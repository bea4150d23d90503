"""Keeps a workspace's given files in step with the kit, whenever the workspace is opened.

`smtlab solve` comes through here, and must start fast. So this module only finds out whether
anything has changed. `given_update.py` does the rest.
"""

from __future__ import annotations

import os
import zlib
from collections.abc import Iterator
from contextlib import suppress

from .. import __version__
from ..base.errors import PlainError
from ..base.paths import kit_folder
from . import courses, disk

_FINGERPRINT = os.path.join(".smtlab", "given-files")
# What `follow_kit` has returned, by workspace and fingerprint, since not every one can store that.
_homes: dict[tuple[str, str], str] = {}


def _file_states(folder: str) -> Iterator[tuple[str, int, int]]:
    with suppress(OSError), os.scandir(folder) as entries:
        for entry in entries:
            if not entry.is_dir(follow_symlinks=False):
                status = entry.stat(follow_symlinks=False)
                yield entry.path, status.st_size, status.st_mtime_ns
            elif entry.name != "__pycache__":
                yield from _file_states(entry.path)


def _fingerprint(root: str, own_labs: courses.OwnLabs) -> str:
    states = [*_file_states(kit_folder("skeleton")), *_file_states(os.path.join(root, "skeleton"))]
    return str(zlib.crc32(ascii([__version__, own_labs, states]).encode()))


def follow_kit(root: str, may_write: bool = True) -> str:
    """Bring the given files up to date, and return the folder whose `skeleton/` is to run.

    That is the workspace itself or, if its files had to stay as they are, a temporary copy.
    """
    if not os.path.isdir(os.path.join(root, "skeleton")):
        return root
    # A broken course file or an unreadable file is reported by the command that needs it.
    with suppress(PlainError):
        own_labs, path = courses.own_labs_around(root), os.path.join(root, _FINGERPRINT)
        fingerprint = _fingerprint(root, own_labs)
        if (root, fingerprint) in _homes:
            return _homes[root, fingerprint]
        with suppress(PlainError):
            if disk.read(path) == fingerprint:
                return root
        from .given_update import update, warn_of_restored_backups

        course = courses.with_own(own_labs)
        home = update(root, course, may_write)
        fingerprint = _fingerprint(root, own_labs)
        _homes[root, fingerprint] = home
        # After a warning the fingerprint is not stored, so that every command repeats it.
        if home == root and not warn_of_restored_backups(root, course) and may_write:
            with suppress(PlainError):
                disk.write(path, fingerprint)
        return home
    return root
