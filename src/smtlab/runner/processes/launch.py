"""Starting a worker's process, and the socket or pipes that lead to it."""

from __future__ import annotations

import atexit
import json
import os
import queue
import select
import socket
import subprocess
import sys
import threading
from contextlib import suppress
from functools import cache
from typing import Any, Protocol

from ..rules import Rules, WorkerFailure
from ..sandbox import scratch

IS_WORKER = "SMTLAB_WORKER"
CAN_FORK = sys.platform == "linux"
IS_MACOS = sys.platform == "darwin"
_CHUNK = 2**16
_QUIET = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
# All that Python needs to start and to find its libraries. The rest may hold passwords.
_PASSED_ON = """
    PATH HOME USERPROFILE APPDATA SYSTEMROOT TMPDIR TEMP LANG LC_ALL LD_LIBRARY_PATH MPLCONFIGDIR
    PYTHONHOME PYTHONPATH PYTHONUSERBASE PYTHONNOUSERSITE PYTHONDONTWRITEBYTECODE
"""
_SETTINGS = {
    IS_WORKER: "1",
    "PYTHONHASHSEED": "0",
    "MPLBACKEND": "agg",
    "OPENBLAS_NUM_THREADS": "1",
    # Each further arena reserves 64 MiB of the memory limit.
    "MALLOC_ARENA_MAX": "1",
}


class Process(Protocol):
    pid: int
    scratch: str

    def send(self, data: bytes) -> None:
        """This never waits, although the other side may not be reading."""

    def receive(self, seconds: float) -> bytes | None:
        """Some bytes; `b""` if the other side has closed; None if nothing came in that time."""

    def end(self) -> bool:
        """End it. Return whether something else had killed it before."""


def _python(module: str, *arguments: str, **options: Any) -> subprocess.Popen[bytes]:
    kept = {name: os.environ[name] for name in _PASSED_ON.split() if name in os.environ}
    command = [sys.executable, "-P", "-m", module, *arguments]
    return subprocess.Popen(command, env=kept | _SETTINGS, start_new_session=True, **options)


class _Forkserver:
    """This process's end of `forkserver.py`, which starts on demand."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._running: tuple[subprocess.Popen[bytes], socket.socket] | None = None
        atexit.register(self.close)

    def close(self) -> None:
        running, self._running = self._running, None
        if running:
            running[1].close()
            running[0].wait()

    def ask(self, message: object, *descriptors: int) -> Any:
        with self._lock:
            if self._running is None:
                ours, theirs = socket.socketpair(socket.AF_UNIX, socket.SOCK_SEQPACKET)
                with theirs:
                    number = theirs.fileno()
                    self._running = (
                        _python(
                            f"{__package__}.forkserver", str(number), pass_fds=[number], **_QUIET
                        ),
                        ours,
                    )
            control = self._running[1]
            try:
                socket.send_fds(control, [json.dumps(message).encode()], descriptors)
                return json.loads(control.recv(_CHUNK))
            except BaseException as error:
                # After an interruption too, or the next question would get this one's answer.
                self.close()
                if isinstance(error, (OSError, ValueError)):
                    raise WorkerFailure("the process that starts workers has died") from None
                raise


_forkserver = _Forkserver()


class _Forked:
    def __init__(self, rules: Rules) -> None:
        self._socket, theirs = socket.socketpair()
        with theirs:
            secrets = rules.secrets if rules.confined else None
            self.pid, self.scratch = _forkserver.ask(["start", secrets], theirs.fileno())
        self._socket.setblocking(False)
        self._unsent = b""
        self._poll = select.poll()

    def send(self, data: bytes) -> None:
        self._unsent += data
        with suppress(OSError):
            self._unsent = self._unsent[self._socket.send(self._unsent) :]

    def receive(self, seconds: float) -> bytes | None:
        events = select.POLLIN | select.POLLOUT if self._unsent else select.POLLIN
        self._poll.register(self._socket, events)
        if not self._poll.poll(1000 * seconds):
            return None
        if self._unsent:
            self.send(b"")
        try:
            return self._socket.recv(_CHUNK)
        except BlockingIOError:
            return None
        except OSError:
            return b""

    def end(self) -> bool:
        with self._socket:
            return bool(_forkserver.ask(["end", self.pid]))


@cache
def _does_seatbelt_work(secrets: tuple[str, ...]) -> bool:
    """If not, workers go without it: `submit` still checks, and grading's probe finds the gaps."""
    folder = scratch.make()
    try:
        return _python("smtlab.runner.sandbox.seatbelt", *secrets, cwd=folder, **_QUIET).wait() == 0
    finally:
        scratch.remove(folder)


def _end_children(parent: subprocess.Popen[bytes]) -> None:
    """Kill them, and wait until their files are closed.

    On Windows, a virtual environment's python.exe has the real Python as its child, and a folder
    cannot be removed while a process works in it.
    """
    import psutil

    with suppress(psutil.Error):
        children = psutil.Process(parent.pid).children(recursive=True)
        for child in children:
            with suppress(psutil.Error):
                child.kill()
        psutil.wait_procs(children, timeout=5)


class _Spawned:
    """For any system. Windows cannot wait on a pipe with a time limit, so threads do."""

    def __init__(self, rules: Rules) -> None:
        has_seatbelt = rules.confined and IS_MACOS and _does_seatbelt_work(rules.secrets)
        options = ["--seatbelt"] if has_seatbelt else []
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        self._process = _python(f"{__package__}.main", *options, bufsize=0, **pipes)
        self.pid, self.scratch = self._process.pid, scratch.make() if rules.confined else ""
        self._outgoing: queue.Queue[bytes] = queue.Queue()
        self._incoming: queue.Queue[bytes] = queue.Queue(16)
        self._has_ended = False
        for work in (self._write, self._read):
            threading.Thread(target=work, daemon=True).start()

    def _write(self) -> None:
        assert self._process.stdin
        with suppress(OSError), self._process.stdin as pipe:
            while data := self._outgoing.get():
                while data:
                    data = data[pipe.write(data) :]

    def _read(self) -> None:
        assert self._process.stdout
        with suppress(OSError), self._process.stdout as pipe:
            while not self._has_ended and (data := pipe.read(_CHUNK)):
                self._incoming.put(data)
        self._incoming.put(b"")

    def send(self, data: bytes) -> None:
        self._outgoing.put(data)

    def receive(self, seconds: float) -> bytes | None:
        try:
            return self._incoming.get(timeout=seconds)
        except queue.Empty:
            return None

    def end(self) -> bool:
        self._has_ended = True
        if sys.platform == "win32":
            _end_children(self._process)
        else:
            with suppress(OSError):
                os.killpg(self.pid, 9)
        self._process.kill()
        self._process.wait()
        self._outgoing.put(b"")
        while self.receive(0):
            pass
        scratch.remove(self.scratch)
        return False


def launch(rules: Rules) -> Process:
    try:
        return _Forked(rules) if CAN_FORK else _Spawned(rules)
    except OSError as error:
        raise WorkerFailure(f"smtlab could not start a worker: {error}") from None
