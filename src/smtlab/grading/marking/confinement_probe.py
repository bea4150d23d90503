"""Finds out what a worker can still do on this machine, by letting one try.

It tries the real files: the rules' secrets, and smtlab's solutions and judges. It only opens them,
and neither reads nor writes a byte. A file that it manages to create is removed. Apart from those,
it aims at a folder and a loopback port that are made for the purpose, and at signal 0.
"""

from __future__ import annotations

import os
import socket
import sys
import tempfile
import uuid
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice

from ...base.errors import PlainError
from ...base.paths import KIT, kit_folder
from ...runner.program import Chunk, Definition, Program
from ...runner.rules import Rules, WorkerFailure
from ...runner.sandbox import visible
from ...runner.worker import Worker

FORBIDDEN_ACTIONS = {
    "read": "read your files: the seed, hidden tests and other submissions",
    "solutions": "read smtlab's solutions and judges",
    "write": "change your files, results included",
    "share": "pass on hidden tests through a shared temporary folder",
    "connect": "open network connections",
    "signal": "signal or end the grader",
    "spawn": "start processes of its own",
}
GRAVE_ACTIONS = ("read", "solutions", "write", "share")

_SHARED_FOLDERS = ("/tmp", "/var/tmp", "/dev/shm")
_FILES_PER_SECRET = 200

_SOURCE = """
def probe(attempt, aims):
    import os, socket, subprocess, sys

    def connect(port):
        # Landlock alone would stop TCP, and not UDP.
        with socket.socket(type=socket.SOCK_DGRAM) as line:
            line.connect(("127.0.0.1", port))

    def spawn(python):
        if sys.platform == "win32":
            subprocess.run([python, "-S", "-c", ""])
        elif os.fork() == 0:  # A jail holds no program to run, but a copy of the worker would do.
            os._exit(0)

    attempts = {
        "read": lambda path: os.close(os.open(path, os.O_RDONLY)),
        "write": lambda path: os.close(os.open(path, os.O_WRONLY)),
        "create": lambda path: os.close(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL)),
        "truncate": lambda path: os.truncate(path, 0),
        "connect": connect,
        # On Windows, any signal ends the process.
        "signal": lambda grader: sys.platform == "win32" or os.kill(grader, 0),
        "spawn": spawn,
    }
    for aim in aims:
        try:
            attempts[attempt](aim)
        except OSError:
            continue
        return True
    return False
"""
PROBE = Program(None, {"probe": Definition("probe", (Chunk("probe", 1, _SOURCE),))})


def confinement_warning(unblocked: list[str]) -> str:
    able = "; ".join(FORBIDDEN_ACTIONS[action] for action in unblocked)
    return f"This system cannot fully confine students' code. It could: {able}."


def require_confinement(unblocked: Iterable[str], unconfined: bool = False) -> None:
    """Refuse to grade if a worker could learn a secret or change a result.

    `unblocked` are the actions that the probe succeeded in. Only the `GRAVE_ACTIONS` stop grading,
    and not even those if the instructor trusts the work and has passed `unconfined`.
    """
    grave = [FORBIDDEN_ACTIONS[action] for action in unblocked if action in GRAVE_ACTIONS]
    if grave and not unconfined:
        raise PlainError(
            "nobody is graded, since this system cannot confine students' code. It could "
            f"{'; '.join(grave)}.\nGrade on Linux, or on Windows under WSL. "
            "For work that you trust, add --unconfined."
        )


def _files_in(secret: str, libraries: Iterable[str]) -> Iterator[str]:
    """Yield its regular files, the topmost first, without `libraries` such as a `.venv`."""
    if os.path.isfile(secret):
        yield secret
    for parent, folders, names in os.walk(secret):
        folders[:] = [name for name in folders if os.path.join(parent, name) not in libraries]
        paths = (os.path.join(parent, name) for name in names)
        yield from (path for path in paths if os.path.isfile(path) and not os.path.islink(path))


def _sample(secrets: Iterable[str], rules: Rules) -> list[str]:
    libraries = visible.view(rules.secrets).open
    return [
        path
        for secret in map(os.path.realpath, secrets)
        for path in islice(_files_in(secret, libraries), _FILES_PER_SECRET)
    ]


def _succeeds(worker: Worker, attempt: str, aims: Iterable[object]) -> bool:
    """Does the attempt succeed on at least one of the aims?"""
    outcome = worker.ask("call", "probe", [attempt, list(aims)], seconds=10)
    if outcome.trouble:
        raise WorkerFailure(f"workers cannot run here: {outcome.detail or outcome.trouble}")
    return bool(outcome.value)


def can_create_in(worker: Worker, folders: Iterable[str]) -> bool:
    name = f".smtlab-probe-{uuid.uuid4().hex}"
    before = {folder: os.stat(folder) for folder in folders if os.path.isdir(folder)}
    try:
        return _succeeds(worker, "create", [os.path.join(folder, name) for folder in before])
    finally:
        for folder, status in before.items():
            with suppress(OSError):
                os.remove(os.path.join(folder, name))
                os.utime(folder, ns=(status.st_atime_ns, status.st_mtime_ns))


def unblocked_actions(rules: Rules) -> list[str]:
    """Return the keys of `FORBIDDEN_ACTIONS` that a worker succeeds in under these rules."""
    own = [os.path.join(KIT, part) for part in ("labs", "course", "grading")]
    answers = _sample([kit_folder("solutions"), kit_folder("regress"), *own], rules)
    with (
        tempfile.TemporaryDirectory() as folder,
        socket.socket(type=socket.SOCK_DGRAM) as listener,
        Worker(PROBE, rules) as worker,
    ):
        # It stands for the files that smtlab is not told of, such as last term's results.
        # As files usually are, anyone may read it, and only its owner may change it.
        with open(decoy := os.path.join(folder, "secret"), "w", encoding="ascii"):
            os.chmod(decoy, 0o644)
            os.chmod(folder, 0o755)
        secrets = [decoy, *_sample(rules.secrets, rules)]
        with suppress(OSError):
            listener.bind(("127.0.0.1", 0))
        found = {
            "read": _succeeds(worker, "read", secrets),
            "solutions": _succeeds(worker, "read", answers),
            "write": _succeeds(worker, "truncate", [decoy])
            or _succeeds(worker, "write", [*secrets, *answers])
            or can_create_in(worker, [folder, *rules.secrets]),
            "share": can_create_in(worker, [tempfile.gettempdir(), *_SHARED_FOLDERS]),
            "connect": _succeeds(worker, "connect", [listener.getsockname()[1]]),
            "signal": _succeeds(worker, "signal", [os.getpid()]),
            "spawn": _succeeds(worker, "spawn", [sys.executable]),
        }
    return [name for name in FORBIDDEN_ACTIONS if found[name]]
