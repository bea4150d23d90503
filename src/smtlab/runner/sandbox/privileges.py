"""Giving up root, capabilities and the means to regain them, on Linux. See capabilities(7)."""

from __future__ import annotations

import ctypes
import os
import signal
import stat
import struct
from collections.abc import Iterable
from contextlib import suppress

# No account has one of these user ids: systemd keeps them for short-lived users.
_SPARE_USERS = range(61184, 65520)
_SET_DEATH_SIGNAL, _KEEP_CAPABILITIES, _NO_NEW_PRIVILEGES = 1, 8, 38
_READ_ANY_FILE = 1 << 2
_CAPABILITIES_V3 = 0x20080522

_libc = ctypes.CDLL(None, use_errno=True)


def call(function: str, *arguments: int | bytes | None) -> None:
    """Call a function of the C library. Raise `OSError` from errno unless it returns 0."""
    words = [ctypes.c_ulong(one) if isinstance(one, int) else one for one in arguments]
    if getattr(_libc, function)(*words) != 0:
        raise OSError(ctypes.get_errno(), f"{function}: {os.strerror(ctypes.get_errno())}")


def _prctl(option: int, value: int) -> None:
    call("prctl", option, value, 0, 0, 0)


def spare_user() -> int:
    """An unused user id. It is derived from the process id, so that workers do not share one."""
    return _SPARE_USERS[os.getpid() % len(_SPARE_USERS)]


def become_another_user(scratch: str) -> None:
    """Change from root to a spare user, who gets `scratch`. `drop_capabilities` must follow."""
    user = spare_user()
    os.setgroups([])
    os.setresgid(user, user, user)
    _prctl(_KEEP_CAPABILITIES, 1)
    os.chown(scratch, user, user)
    try:
        os.setresuid(user, user, user)
    except OSError:
        os.chown(scratch, 0, 0)
        raise


def drop_capabilities(may_read_any_file: bool = False) -> None:
    kept = _READ_ANY_FILE if may_read_any_file else 0
    header = ctypes.create_string_buffer(struct.pack("=Ii", _CAPABILITIES_V3, 0))
    call("capset", header.raw, struct.pack("=6I", kept, kept, 0, 0, 0, 0))


def can_read_any_file() -> bool:
    """True if the process has CAP_DAC_READ_SEARCH. Root has it, but by default not in Docker."""
    with suppress(OSError), open("/proc/self/status", encoding="ascii", errors="replace") as file:
        held = next(line.split()[1] for line in file if line.startswith("CapPrm"))
        return bool(int(held, 16) & _READ_ANY_FILE)
    return False


def _has_mode(path: str, bits: int) -> bool:
    return os.stat(path).st_mode & bits == bits


def can_anyone_reach(path: str) -> bool:
    """True if all folders above it let every user through."""
    above = os.path.dirname(path)
    return above == path or (_has_mode(above, stat.S_IXOTH) and can_anyone_reach(above))


def can_anyone_read(paths: Iterable[str]) -> bool:
    return all(_has_mode(path, stat.S_IROTH) and can_anyone_reach(path) for path in paths)


def die_with_parent() -> None:
    """Call this after any change of user, which would clear the setting."""
    _prctl(_SET_DEATH_SIGNAL, signal.SIGKILL)


def forbid_new_privileges() -> None:
    _prctl(_NO_NEW_PRIVILEGES, 1)
