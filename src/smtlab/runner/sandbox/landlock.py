"""Landlock, with which any Linux process can give up its access to files. See landlock(7)."""

from __future__ import annotations

import ctypes
import os
import struct
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache

from . import visible

_CREATE_RULESET, _ADD_RULE, _RESTRICT_SELF = 444, 445, 446
_WRITE, READ_FILE, LIST = 1 << 1, 1 << 2, 1 << 3
_REMOVE, _MAKE_FOLDER, _MAKE_FILE, _TRUNCATE = 3 << 4, 1 << 7, 1 << 8, 1 << 14
READ = READ_FILE | LIST
WRITE = READ | _WRITE | _REMOVE | _MAKE_FOLDER | _MAKE_FILE | _TRUNCATE
# Landlock refuses the rights of a folder for any other file.
WRITE_FILE = READ_FILE | _WRITE | _TRUNCATE

_libc = ctypes.CDLL(None, use_errno=True)


def _call(*arguments: int | bytes | None) -> int:
    words = [ctypes.c_long(a) if isinstance(a, int) else a for a in arguments]
    result: int = _libc.syscall(*words)
    if result < 0:
        raise OSError(ctypes.get_errno(), f"Landlock: {os.strerror(ctypes.get_errno())}")
    return result


def version() -> int:
    """The kernel's version of the Landlock ABI, or 0 if it has no Landlock."""
    try:
        return _call(_CREATE_RULESET, None, 0, 1)
    except OSError:
        return 0


def _parts_without(path: str, closed: Sequence[str]) -> Iterator[str]:
    """Paths that cover `path` except for the closed ones.

    A Landlock rule covers all that lies below its path, so it cannot have exceptions.
    """
    if path in closed:
        return
    inside = [secret for secret in closed if visible.is_within(secret, path)]
    if not inside:
        yield path
        return
    with suppress(OSError), os.scandir(path) as entries:
        for entry in entries:
            if not entry.is_symlink():
                yield from _parts_without(entry.path, inside)


@cache
def readable(secrets: tuple[str, ...]) -> dict[str, int]:
    """The rights that make up a worker's view, by path."""
    view = visible.view(secrets)
    folders = filter(os.path.isdir, visible.python_folders())
    rights = dict.fromkeys(filter(view.allows, folders), LIST)
    for place, opens in view.borders():
        if opens:
            for piece in _parts_without(place, view.closed):
                rights[piece] = READ if os.path.isdir(piece) else READ_FILE
    return rights | {"/dev/urandom": READ_FILE}


def restrict(rights: Mapping[str, int]) -> None:
    """Keep only these rights, under these paths. Newer kernels also deny TCP and signals."""
    abi = version()
    known = (1 << {1: 13, 2: 14, 3: 15, 4: 15}.get(abi, 16)) - 1
    handled = struct.pack("=QQQ", known, 3 if abi >= 4 else 0, 3 if abi >= 6 else 0)
    ruleset = _call(_CREATE_RULESET, handled, len(handled), 0)
    for path, wanted in rights.items():
        try:
            place = os.open(path, os.O_PATH)
        except OSError:
            continue
        _call(_ADD_RULE, ruleset, 1, struct.pack("=Qi", wanted & known, place), 0)
        os.close(place)
    _call(_RESTRICT_SELF, ruleset, 0)
    os.close(ruleset)
