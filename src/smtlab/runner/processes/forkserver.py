"""A process that forks workers, on Linux. That takes a tenth of the time of starting Python.

It is started afresh, loads no judge, and is never told a program or what a secret file holds, so a
worker inherits none. When its parent has gone, it ends all workers and removes their folders.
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

from ..sandbox import jail, landlock, scratch, seccomp
from ..sandbox.jail import Jail
from . import main as worker_main


def _prepare(secrets: tuple[str, ...]) -> Jail | None:
    """Work out once what every worker with these secrets needs. Return their jail, if any."""
    if landlock.version() > 0:
        landlock.readable(secrets)
        # Without the filter, Landlock would let a worker change the modes of files.
        if seccomp.library():
            return None
    return jail.build(secrets)


def _become_worker(line: int, control: socket.socket, own_jail: Jail | None) -> NoReturn:
    try:
        control.close()
        os.setsid()
        worker_main.serve(line, line, jail=own_jail)
    finally:
        os._exit(0)


def _end(pid: int) -> None:
    """Kill it and its group. Its pid is not reused before the wait, so no other process is hit."""
    for kill in (os.kill, os.killpg):
        with suppress(OSError):
            kill(pid, signal.SIGKILL)
    os.waitpid(pid, 0)


def _has_been_killed(pid: int) -> bool:
    """Did SIGKILL end this worker? The last field of its `stat` file is its exit status."""
    with suppress(OSError, ValueError), open(f"/proc/{pid}/stat", "rb") as file:
        return int(file.read().split()[-1]) == signal.SIGKILL
    return False


def main() -> None:
    control = socket.socket(fileno=int(sys.argv[1]))
    folders: dict[int, str] = {}
    jails: dict[tuple[str, ...], Jail | None] = {}
    seccomp.library()
    gc.freeze()
    try:
        while True:
            message, lines, _, _ = socket.recv_fds(control, 2**16, 1)
            match json.loads(message or "null"):
                case ["start", secrets]:
                    folder, own_jail = "", None
                    if secrets is not None:
                        if (key := tuple(secrets)) not in jails:
                            jails[key] = _prepare(key)
                        own_jail = jails[key]
                        folder = own_jail.make_scratch() if own_jail else scratch.make()
                    if (pid := os.fork()) == 0:
                        _become_worker(lines[0], control, own_jail)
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
        for used in filter(None, jails.values()):
            scratch.remove(used.home)


if __name__ == "__main__":
    main()
