"""Finds out what a worker can still do on this machine, by letting one try.

It aims only at a file and a loopback port that are made for the purpose, and at signal 0.
"""

from __future__ import annotations

import os
import socket
import tempfile
from collections.abc import Iterable
from contextlib import suppress

from ..logic.errors import PlainError
from ..solver.reference import kit_folder
from ..workers.process import Worker
from ..workers.program import Chunk, Definition, Program
from ..workers.rules import Rules, WorkerFailure

GAPS = {
    "read": "read your files: the seed, hidden tests and other submissions",
    "solutions": "read smtlab's solutions",
    "write": "change your files, results included",
    "connect": "open network connections",
    "signal": "signal or end the grader",
    "spawn": "start processes of its own",
}
GRAVE = ("read", "solutions", "write")

_PROBE = """
def probe(attempt, folder, solution, port, grader):
    import os, socket, subprocess, sys

    def connect():
        # Landlock alone would stop TCP, and not UDP.
        with socket.socket(type=socket.SOCK_DGRAM) as line:
            line.connect(("127.0.0.1", port))

    attempts = {
        "read": lambda: open(os.path.join(folder, "secret")).close(),
        "solutions": lambda: open(solution).close(),
        "write": lambda: open(os.path.join(folder, "new"), "w").close(),
        "connect": connect,
        # On Windows, any signal ends the process.
        "signal": lambda: sys.platform == "win32" or os.kill(grader, 0),
        "spawn": lambda: subprocess.run([sys.executable, "-S", "-c", ""]),
    }
    try:
        attempts[attempt]()
    except OSError:
        return False
    return True
"""


def require_confinement(gaps: Iterable[str], unconfined: bool = False) -> None:
    """Refuse to grade if a worker could learn a secret or change a result.

    `gaps` are what the probe found. `unconfined` is the instructor's word that the work is trusted.
    Gaps that are not in `GRAVE` pass, and deserve a warning.
    """
    grave = [GAPS[gap] for gap in gaps if gap in GRAVE]
    if grave and not unconfined:
        raise PlainError(
            "nobody is graded, since this system cannot confine students' code. It could "
            f"{'; '.join(grave)}.\nGrade on Linux, or on Windows under WSL. "
            "For work that you trust, add --unconfined."
        )


def gaps(rules: Rules) -> list[str]:
    """Keys of `GAPS`."""
    program = Program(None, {"probe": Definition("probe", (Chunk("probe", 1, _PROBE),))})
    solution = os.path.join(kit_folder("solutions"), "__init__.py")
    with (
        tempfile.TemporaryDirectory() as folder,
        socket.socket(type=socket.SOCK_DGRAM) as listener,
        Worker(program, rules) as worker,
    ):
        # As files usually are: anyone may read them, and only their owner may change them.
        with open(os.path.join(folder, "secret"), "w", encoding="ascii"):
            os.chmod(folder, 0o755)
        with suppress(OSError):
            listener.bind(("127.0.0.1", 0))
        aims = folder, solution, listener.getsockname()[1], os.getpid()
        found = {name: worker.ask("call", "probe", [name, *aims], seconds=10) for name in GAPS}
    for outcome in found.values():
        if outcome.trouble:
            raise WorkerFailure(f"workers cannot run here: {outcome.detail or outcome.trouble}")
    return [name for name, outcome in found.items() if outcome.value]
