"""Runs the statements that an exercise needs, as a notebook's kernel would.

A statement that fails, or that takes too long, is passed over. It matters only if the exercise then
misses a name.
"""

from __future__ import annotations
import __future__

import builtins
import io
import os
import re
import signal
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any, NamedTuple, NoReturn

from ..base.browser import IN_BROWSER
from ..base.time_limits import OutOfTime, within

BELOW, SPARE = "below", "spare"
# The function that `%run FILE.py` is translated to.
RUN_SCRIPT = "__run_script__"
KERNEL_NAMES = ("display", "get_ipython", RUN_SCRIPT)
SECONDS_PER_STATEMENT = 2
# After so many statements were cut short, the others get a twentieth of that time.
MOST_SLOW_STATEMENTS = 3

TimeLimit = Callable[[float, Callable[[], Any]], Any]
"""Calls a function and returns its result. After so many seconds, it raises `OutOfTime` in it."""


class Chunk(NamedTuple):
    """One top-level statement, which starts on this line of this cell or file.

    One that stands `BELOW` the exercise's check only supplies names that are still missing. A
    `SPARE` one runs only if another fails, since that leaves a name with its earlier value.
    """

    origin: str
    line: int
    source: str
    role: str = ""

    @property
    def may_be_slow(self) -> bool:
        """If so it has a time limit of its own, apart from that of the exercise's call."""
        is_import = self.source.startswith(("import ", "from ")) and not self.source.endswith("*")
        return not self.source.startswith("def ") and (self.role == SPARE or not is_import)


class Failure(NamedTuple):
    chunk: Chunk
    error: BaseException

    def missed(self, name: str) -> bool:
        return isinstance(self.error, NameError) and self.error.name == name

    def mentions(self, name: str) -> bool:
        return name in re.findall(r"\w+", self.chunk.source)

    @property
    def may_set_any_name(self) -> bool:
        return self.chunk.source.endswith("import *") or RUN_SCRIPT in self.chunk.source


class _IdleShell:
    """What `get_ipython()` gives: its magics and shell commands do nothing."""

    def __getattr__(self, name: str) -> Callable[..., None]:
        return lambda *_, **__: None


class _Nowhere(io.StringIO):
    def write(self, text: str) -> int:
        return len(text)


def _display(*objects: object, **_: object) -> None:
    print(*objects)


def _no_keyboard(*_: object) -> NoReturn:
    raise EOFError("nobody can type while an exercise is loaded")


@contextmanager
def _unattended() -> Iterator[None]:
    """Nothing is shown, and nothing waits."""
    sleep, ask, is_loading = time.sleep, builtins.input, True
    # A module that is imported meanwhile may keep this function, so it must work again afterwards.
    time.sleep = lambda seconds: None if is_loading else sleep(seconds)
    builtins.input = _no_keyboard
    try:
        with redirect_stdout(_Nowhere()), redirect_stderr(_Nowhere()):
            yield
    finally:
        time.sleep, builtins.input, is_loading = sleep, ask, False


def limit_statement(seconds: float, work: Callable[[], None]) -> None:
    """A `TimeLimit`. If a job's timer is running, it is paused, and used for this statement."""
    if sys.platform == "win32" or IN_BROWSER or not signal.getitimer(signal.ITIMER_PROF)[0]:
        within(seconds, work, cpu=True)
        return
    left, interval = signal.getitimer(signal.ITIMER_PROF)
    try:
        signal.setitimer(signal.ITIMER_PROF, seconds, interval)
        work()
    finally:
        signal.setitimer(signal.ITIMER_PROF, max(left, 0.01), interval)


def _execute(chunk: Chunk, names: dict[str, Any]) -> None:
    """Annotations are evaluated only where something may look at them, and need not be valid."""
    text = "\n" * (chunk.line - 1) + chunk.source
    unevaluated = __future__.annotations.compiler_flag
    if chunk.source.startswith(("class ", "@")):
        try:
            exec(compile(text, chunk.origin, "exec", dont_inherit=True), names)
            return
        except (NameError, TypeError, AttributeError):
            pass
    exec(compile(text, chunk.origin, "exec", unevaluated), names)


class Runner:
    """Fills the namespaces of one program. `%run` looks for its file in the `folders`."""

    def __init__(self, folders: Sequence[str], time_factor: float, limit: TimeLimit) -> None:
        self._limit = limit
        self._folders, self._seconds = folders, SECONDS_PER_STATEMENT * time_factor
        self._too_slow: dict[tuple[str, int, str], BaseException] = {}

    def _run_script(self, name: str, names: dict[str, Any]) -> None:
        """As IPython's `%run`: in a namespace of its own, which is copied even after an error."""
        paths = (os.path.normpath(os.path.join(folder, name)) for folder in self._folders)
        path = next(filter(os.path.isfile, paths), name)
        own: dict[str, Any] = {"__name__": "__main__", "__file__": path}
        try:
            with io.open_code(path) as file:
                exec(compile(file.read(), path, "exec", dont_inherit=True), own)
        finally:
            names.update({key: value for key, value in own.items() if not key.startswith("__")})

    def _attempt(self, chunk: Chunk, names: dict[str, Any]) -> BaseException | None:
        if chunk[:3] in self._too_slow:
            return self._too_slow[chunk[:3]]
        seconds = self._seconds / (1 if len(self._too_slow) < MOST_SLOW_STATEMENTS else 20)
        try:
            if chunk.may_be_slow:
                self._limit(seconds, lambda: _execute(chunk, names))
            else:
                _execute(chunk, names)
        except KeyboardInterrupt:
            raise
        except OutOfTime as stop:
            if not chunk.may_be_slow:
                raise
            error = TimeoutError(f"this statement was stopped after {seconds:g} s")
            return self._too_slow.setdefault(chunk[:3], error.with_traceback(stop.__traceback__))
        except BaseException as error:
            return error
        return None

    def _run(self, chunks: Sequence[Chunk], names: dict[str, Any]) -> list[Failure]:
        return [Failure(c, error) for c in chunks if (error := self._attempt(c, names)) is not None]

    def fill(self, names: dict[str, Any], chunks: Sequence[Chunk]) -> list[Failure]:
        """Run the chunks in this namespace, and return those that failed."""
        names["display"] = getattr(builtins, "display", _display)
        names["get_ipython"] = _IdleShell
        names[RUN_SCRIPT] = lambda name: self._run_script(name, names)
        at_start = dict(names)
        with _unattended():
            failures = self._run([chunk for chunk in chunks if not chunk.role], names)
            if failures and any(chunk.role == SPARE for chunk in chunks):
                names.clear()
                names.update(at_start)
                failures = self._run([chunk for chunk in chunks if chunk.role != BELOW], names)
            at_check = {
                n: value for n, value in names.items() if at_start.get(n, names) is not value
            }
            failures += self._run([chunk for chunk in chunks if chunk.role == BELOW], names)
            names.update(at_check)
            # What lacked a name that stands further down can run now.
            failures = [failure for failure in failures if failure.chunk.role != SPARE]
            for failure in list(failures):
                if isinstance(failure.error, NameError) and failure.error.name in names:
                    failures.remove(failure)
                    failures += self._run([failure.chunk], names)
            names.update(at_check)
        return failures
