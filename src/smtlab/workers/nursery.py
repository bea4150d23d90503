"""A process that forks workers, on Linux. That takes a tenth of the time of starting Python.

It is started afresh and is never told a secret or a program, so a worker inherits none. When its
parent has gone, it ends all workers and removes their folders.
"""

from __future__ import annotations

import gc
import json
import os
import signal
import socket
import sys
from contextlib import suppress
from typing import NoReturn

from . import child, scratch, seccomp, visible


def _become_worker(line: int, control: socket.socket) -> NoReturn:
    try:
        control.close()
        os.setsid()
        child.serve(line, line)
    finally:
        os._exit(0)


def _end(pid: int) -> None:
    """Its number stays taken until the wait, so no other process can be hit."""
    for kill in (os.kill, os.killpg):
        with suppress(OSError):
            kill(pid, signal.SIGKILL)
    os.waitpid(pid, 0)


def _has_been_killed(pid: int) -> bool:
    """Asked of a worker that has closed its line. Only the system's own record can tell."""
    with suppress(OSError, ValueError), open(f"/proc/{pid}/stat", "rb") as file:
        return int(file.read().split()[-1]) == signal.SIGKILL
    return False


def main() -> None:
    control = socket.socket(fileno=int(sys.argv[1]))
    folders: dict[int, str] = {}
    seccomp.library()
    gc.freeze()
    try:
        while True:
            message, lines, _, _ = socket.recv_fds(control, 2**16, 1)
            match json.loads(message or "null"):
                case ["start", secrets]:
                    if secrets is not None:
                        # Worked out here, it is remembered for every later worker.
                        visible.readable(tuple(secrets))
                    folder = "" if secrets is None else scratch.make()
                    if (pid := os.fork()) == 0:
                        _become_worker(lines[0], control)
                    os.close(lines[0])
                    folders[pid] = folder
                    reply: object = [pid, folder]
                case ["end", pid]:
                    reply = _has_been_killed(pid)
                    _end(pid)
                    scratch.remove(folders.pop(pid))
                case _:
                    return
            control.send(json.dumps(reply).encode())
    finally:
        for pid, folder in folders.items():
            _end(pid)
            scratch.remove(folder)


if __name__ == "__main__":
    main()
