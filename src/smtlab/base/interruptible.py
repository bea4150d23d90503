"""Runs a long call of FLINT in another process, since nothing can interrupt it in this one.

That happens only under a time limit, and only if the caller expects the call to be long.
"""

from __future__ import annotations

import sys
import time
from collections.abc import Callable
from contextvars import ContextVar
from typing import IO, Any, TypeVar

T = TypeVar("T")
deadline: ContextVar[float | None] = ContextVar("deadline", default=None)
"""When the present time limit ends, by `time.monotonic`."""
_idle: list[Any] = []


def _mpoly(kind: str, names: tuple[str, ...], ordering: Any, terms: dict[Any, Any]) -> Any:
    import flint

    return getattr(flint, f"{kind}_ctx").get(names, ordering).from_dict(terms)


def _send(value: Any, sink: IO[bytes]) -> None:
    import pickle

    class Packer(pickle.Pickler):
        def reducer_override(self, one: Any) -> Any:
            if (kind := type(one).__name__) not in ("fmpq_mpoly", "fmpz_mpoly"):
                return NotImplemented
            context = one.context()
            return _mpoly, (kind, context.names(), context.ordering().value, one.to_dict())

    Packer(sink).dump(value)
    sink.flush()


def _started() -> Any:
    import atexit
    import subprocess

    command = [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"]
    pipe = subprocess.PIPE
    process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL)
    atexit.register(_end, process)
    return process


def _end(process: Any) -> None:
    process.kill()
    process.communicate()


def call(is_long: bool, function: Callable[..., T], *arguments: Any) -> T:
    """`function(*arguments)`. It must be a module's own function, and must change nothing."""
    if not is_long or (end := deadline.get()) is None:
        return function(*arguments)
    import pickle
    import threading

    process, replies = _idle.pop() if _idle else _started(), []
    # A bare lock, since an Event is written in Python and could be interrupted halfway.
    waiting = threading.Lock()
    waiting.acquire()

    def talk() -> None:
        try:
            _send((end - time.monotonic(), function, arguments), process.stdin)
            replies.append(pickle.load(process.stdout))
        except (EOFError, OSError, ValueError, pickle.PickleError):
            # FLINT aborts when it finds no memory.
            replies.append((None, MemoryError()))
        finally:
            waiting.release()

    try:
        threading.Thread(target=talk, daemon=True).start()
        while not waiting.acquire(timeout=0.02):
            pass
        result, error = replies[0]
        if error is not None:
            raise error
    except BaseException:
        process.kill()
        raise
    _idle.append(process)
    return result  # type: ignore[no-any-return]


def serve() -> None:
    import pickle
    import signal

    while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
        seconds, function, arguments = pickle.load(sys.stdin.buffer)
        # It must not outlive a caller that was killed.
        alarm = getattr(signal, "alarm", lambda seconds: None)  # Windows has none.
        alarm(int(min(max(seconds, 0), 1e8)) + 5)
        try:
            reply: Any = function(*arguments), None
        except Exception as error:
            reply = None, error
        alarm(0)
        _send(reply, sys.stdout.buffer)
