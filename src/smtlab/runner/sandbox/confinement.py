"""What a worker does to itself before it runs anyone's code. None of it can be undone.

It uses whatever the system offers. Grading's confinement probe finds out whether that is enough.
"""

from __future__ import annotations

import os
import sys
import tempfile
from contextlib import suppress
from typing import TYPE_CHECKING

from .. import rules
from ..rules import Rules
from . import visible

if TYPE_CHECKING:
    from .jail import Jail


def _set_limit(name: str, value: int) -> None:
    if sys.platform != "win32":
        import resource

        # macOS refuses some, and nobody may raise a limit that is lower already.
        with suppress(ValueError, OSError):
            resource.setrlimit(getattr(resource, f"RLIMIT_{name}"), (value, value))


def _drop_root(scratch: str, has_landlock: bool) -> None:
    """Outside a jail: become another user, unless that user could not read Python, as under /root.

    With Landlock, the process can keep CAP_DAC_READ_SEARCH, since Landlock limits what it reads.
    If neither works, it keeps the user id 0, but drops all capabilities.
    """
    from . import privileges

    keeps_reading = has_landlock and privileges.can_read_any_file()
    if keeps_reading or (
        privileges.can_anyone_read(visible.python_folders())
        and privileges.can_anyone_reach(scratch)
    ):
        with suppress(OSError):  # A container may have no other user.
            privileges.become_another_user(scratch)
    with suppress(OSError):
        privileges.drop_capabilities(may_read_any_file=keeps_reading)


def _confine_on_linux(scratch: str, secrets: tuple[str, ...], jail: Jail | None) -> str:
    from . import landlock, privileges, seccomp

    # If the machine runs out of memory, it should end a worker and not the grader.
    with suppress(OSError), open("/proc/self/oom_score_adj", "w", encoding="ascii") as file:
        file.write("1000")
    has_landlock = landlock.version() > 0
    if jail:
        scratch = jail.enter(scratch)
    elif os.geteuid() == 0:
        _drop_root(scratch, has_landlock)
    privileges.die_with_parent()
    privileges.forbid_new_privileges()
    if has_landlock:
        own = {scratch: landlock.WRITE, os.devnull: landlock.WRITE_FILE}
        landlock.restrict(landlock.readable(secrets) | own)
    if not seccomp.restrict():
        # Without seccomp, only this limit stops new processes. On Linux it stops threads too.
        _set_limit("NPROC", 0)
    return scratch


def enter(given: Rules, folder: str, seconds: float, jail: Jail | None, seatbelt: bool) -> str:
    """Change into the folder and apply the limits. Return its path, which a jail may change.

    `seconds` is the total processor time. The parent has tested any `jail` or `seatbelt`.
    """
    os.chdir(folder)
    for kind in ("AS", "DATA"):
        _set_limit(kind, given.memory_mb * 2**20)
    # This is for a runaway worker whose parent has died. A living parent ends it far sooner.
    _set_limit("CPU", int(4 * seconds) + 60)
    _set_limit("CORE", 0)
    if not given.confined:
        return folder
    _set_limit("FSIZE", rules.LARGEST_FILE)
    _set_limit("NOFILE", rules.MOST_OPEN_FILES)
    if seatbelt:
        from .seatbelt import restrict

        restrict(given.secrets, folder)
    elif sys.platform == "linux":
        folder = _confine_on_linux(folder, given.secrets, jail)
    else:
        _set_limit("NPROC", 0)
    os.environ.update(dict.fromkeys(("HOME", "TMPDIR", "TEMP", "MPLCONFIGDIR"), folder))
    tempfile.tempdir = folder
    return folder
