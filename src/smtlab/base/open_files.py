"""Files that another program has open, which Windows lets nobody replace or remove.

The same holds for a Windows drive under WSL, and for a network share. A spreadsheet keeps its file
until the user closes it. A virus scanner lets go within a moment, so each attempt is repeated.
"""

from __future__ import annotations

import errno
import os
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial

from .errors import PlainError

_PAUSES = (0.01, 0.04, 0.15, 0.3, 0.5)


class FileInUse(PlainError):
    def __init__(self, *paths: str) -> None:
        verb, them = ("is", "it") if len(paths) == 1 else ("are", "them")
        super().__init__(
            f"{' and '.join(paths)} {verb} open in another program, such as Excel, and cannot be "
            f"changed. Save and close {them} there, and then run this again."
        )


def is_cause_of(error: OSError, path: str) -> bool:
    """Windows says only "Access denied". This is the likely cause, if the file is not read-only."""
    is_denied = error.errno in (errno.EACCES, errno.EBUSY)
    places = path, os.path.dirname(os.path.abspath(path))
    return is_denied and os.path.isfile(path) and all(os.access(one, os.W_OK) for one in places)


def patiently(change: Callable[[], object], path: str) -> None:
    """Make a change to this file. Raise `FileInUse` if it stays open elsewhere for a second."""
    for pause in (*_PAUSES, 0):
        try:
            change()
        except OSError as error:
            if not is_cause_of(error, path):
                raise
            time.sleep(pause)
        else:
            return
    raise FileInUse(path)


def _try_out(path: str) -> None:
    """Neither step changes the file. Its holder may forbid writing, or renaming, or both."""
    os.close(os.open(path, os.O_WRONLY))
    os.rename(path, path)


def require_closed(paths: Iterable[str]) -> None:
    """Call this before changing any of several files that belong together."""
    held = []
    for path in filter(os.path.isfile, paths):
        try:
            with suppress(OSError):  # Any other obstacle is for the write itself to report.
                patiently(partial(_try_out, path), path)
        except FileInUse:
            held.append(path)
    if held:
        raise FileInUse(*held)
