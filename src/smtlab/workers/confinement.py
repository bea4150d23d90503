"""What a worker does to itself before it runs anyone's code. None of it can be undone."""

from __future__ import annotations

import os
import signal
import stat
import struct
import sys
import tempfile
from contextlib import suppress

from . import rules
from .rules import Rules

_NOBODY = 65534
_SET_DEATH_SIGNAL, _KEEP_CAPABILITIES, _NO_NEW_PRIVILEGES = 1, 8, 38
_READ_ANY_FILE = 1 << 2
_CAPABILITIES_V3 = 0x20080522


def _set_limit(name: str, value: int) -> None:
    if sys.platform != "win32":
        import resource

        # macOS refuses some, and nobody may raise a limit that is lower already.
        with suppress(ValueError, OSError):
            resource.setrlimit(getattr(resource, f"RLIMIT_{name}"), (value, value))


def _control(option: int, value: int) -> None:
    import ctypes

    ctypes.CDLL(None).prctl(option, *map(ctypes.c_ulong, (value, 0, 0, 0)))


def _keep_only(capabilities: int) -> bool:
    import ctypes

    header = ctypes.create_string_buffer(struct.pack("=Ii", _CAPABILITIES_V3, 0))
    sets = struct.pack("=6I", capabilities, capabilities, 0, 0, 0, 0)
    return bool(ctypes.CDLL(None).capset(header, sets) == 0)


def _is_open_to_all(path: str) -> bool:
    """Can any user read this folder, if it exists, and reach it?"""
    needed = stat.S_IROTH | stat.S_IXOTH
    while True:
        if os.path.isdir(path) and os.stat(path).st_mode & needed != needed:
            return False
        if path == os.path.dirname(path):
            return True
        path, needed = os.path.dirname(path), stat.S_IXOTH


def _may_read_any_file() -> bool:
    with suppress(OSError), open("/proc/self/status", encoding="ascii", errors="replace") as file:
        held = next(line.split()[1] for line in file if line.startswith("CapPrm"))
        return bool(int(held, 16) & _READ_ANY_FILE)
    return False


def _drop_root(scratch: str, has_landlock: bool) -> None:
    """Become `nobody`, unless that would put Python itself out of reach, as under /root.

    There, one capability keeps it in reach, and Landlock decides what can be read. Failing that,
    the process keeps root's number without any of its powers.
    """
    from .visible import python_folders

    is_open = all(map(_is_open_to_all, [*python_folders(), os.path.join(scratch, "any")]))
    keeps = not is_open and has_landlock and _may_read_any_file()
    if is_open or keeps:
        with suppress(OSError):
            os.chown(scratch, _NOBODY, _NOBODY)
            os.setgroups([])
            os.setresgid(_NOBODY, _NOBODY, _NOBODY)
            _control(_KEEP_CAPABILITIES, 1)
            os.setresuid(_NOBODY, _NOBODY, _NOBODY)
    _keep_only(_READ_ANY_FILE if keeps else 0)


def _shut_in(scratch: str, secrets: tuple[str, ...]) -> bool:
    """Whether system calls are now filtered."""
    from . import landlock, seccomp, visible

    # If the machine runs out of memory, it should end a worker and not the grader.
    with suppress(OSError), open("/proc/self/oom_score_adj", "w", encoding="ascii") as file:
        file.write("1000")
    has_landlock = landlock.version() > 0
    if os.geteuid() == 0:
        _drop_root(scratch, has_landlock)
    # A change of user clears this, so it comes after.
    _control(_SET_DEATH_SIGNAL, signal.SIGKILL)
    _control(_NO_NEW_PRIVILEGES, 1)
    if has_landlock:
        own = {scratch: landlock.WRITE, os.devnull: landlock.WRITE}
        landlock.restrict(visible.readable(secrets) | own)
    return seccomp.restrict()


def enter(given: Rules, folder: str, seconds: float) -> None:
    """Go into the folder, and take on the limits. `seconds` is processor time in all."""
    os.chdir(folder)
    for kind in ("AS", "DATA"):
        _set_limit(kind, given.memory_mb * 2**20)
    # This only ends a runaway worker whose parent has died. A living one acts far sooner.
    _set_limit("CPU", int(4 * seconds) + 60)
    _set_limit("CORE", 0)
    if not given.confined:
        return
    os.environ.update(dict.fromkeys(("HOME", "TMPDIR", "TEMP", "MPLCONFIGDIR"), folder))
    tempfile.tempdir = folder
    _set_limit("FSIZE", rules.LARGEST_FILE)
    _set_limit("NOFILE", rules.MOST_OPEN_FILES)
    if not (sys.platform == "linux" and _shut_in(folder, given.secrets)):
        # The filter tells threads from processes. On Linux, this limit forbids both.
        _set_limit("NPROC", 0)
