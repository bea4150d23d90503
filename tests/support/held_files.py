"""Holding a file as Excel does: others may read it, but not write, replace or remove it."""

import builtins
import errno
import os
import sys
from contextlib import ExitStack, contextmanager
from unittest.mock import patch

FILE_SHARE_READ = 1


@contextmanager
def _held_by_windows(path):
    import _winapi

    access = _winapi.GENERIC_READ | _winapi.GENERIC_WRITE
    handle = _winapi.CreateFile(path, access, FILE_SHARE_READ, 0, _winapi.OPEN_EXISTING, 0, 0)
    try:
        yield
    finally:
        _winapi.CloseHandle(handle)


@contextmanager
def _held_in_pretence(path):
    def guarded(function, changed):
        def call(*arguments, **keywords):
            name = changed(*arguments, **keywords)
            if isinstance(name, (str, os.PathLike)) and os.path.abspath(name) == path:
                raise PermissionError(errno.EACCES, "Access denied")
            return function(*arguments, **keywords)

        return call

    changes = [
        (os, "replace", lambda _, target: target),
        (os, "rename", lambda source, _: source),
        (os, "remove", lambda name: name),
        (builtins, "open", lambda name, mode="r", *_, **__: "r" not in mode and name),
    ]
    with ExitStack() as stack:
        for module, name, changed in changes:
            stack.enter_context(patch.object(module, name, guarded(getattr(module, name), changed)))
        yield


def held(path):
    """Only Windows really does this. Elsewhere, it is played for the code in this process."""
    return (_held_by_windows if sys.platform == "win32" else _held_in_pretence)(
        os.path.abspath(path)
    )
