"""The worker process. It reads a program, then answers one request per line of JSON."""

from __future__ import annotations

import builtins
import io
import json
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NoReturn

from ..logic.errors import PlainError
from ..search.events import Recorder, recording_steps
from ..search.limits import OutOfTime, within
from ..solver.api import Solver
from ..solver.reference import kit_folder
from . import libraries, wire
from .program import Package, Program, StudentError
from .tracing import watching_tables

MEMORY = 2 * 2**30
_MOST_OUTPUT = 1500
_MOST_STEPS = 400


class _Output(io.TextIOBase):
    """Keeps the start of what is printed."""

    def __init__(self) -> None:
        self.text = ""

    def write(self, text: str) -> int:
        if len(self.text) < _MOST_OUTPUT:
            self.text += text
            if len(self.text) >= _MOST_OUTPUT:
                self.text = self.text[:_MOST_OUTPUT] + "…"
        return len(text)


def _no_keyboard(*_: object, **__: object) -> NoReturn:
    raise RuntimeError("nobody can type during a check: take out input() and breakpoint()")


class Jobs:
    """What a worker can be asked. What a job puts into `extra` is sent even if it then fails."""

    def __init__(self, package: Package) -> None:
        self.package = package
        self.extra: Any = None

    def call(self, name: str, arguments: list[Any]) -> Any:
        self.extra = arguments
        return self.package.function(name)(*arguments)

    def trace(self, name: str, arguments: list[Any]) -> Any:
        function = self.package.function(name)
        own, automatic = Recorder(_MOST_STEPS), Recorder(_MOST_STEPS)
        try:
            with recording_steps(own), watching_tables(self.package, arguments[0], automatic):
                return function(*arguments)
        finally:
            chosen = own if own.events else automatic
            self.extra = [event.data for event in chosen.events], bool(chosen.dropped)

    def solve(self, theory: str, options: dict[str, Any], formulas: Any, model: bool) -> Any:
        module, _, name = theory.rpartition(".")
        factory = getattr(self.package.module(module), name)
        solver = Solver(lambda: factory(**options))
        solver.add(*formulas)
        if solver.check() == "sat" and model:
            return "sat", {var.name: value for var, value in solver.model().items()}
        return solver.answer, solver.reason_unknown


def _attempt(package: Package, work: Callable[[], Any], seconds: float) -> dict[str, Any]:
    try:
        return {"value": within(seconds, work, cpu=True)}
    except BaseException as error:
        detail = ""
        match error:
            case OutOfTime():
                trouble = "time"
            case MemoryError():
                trouble = "memory"
            case libraries.HandedOver():
                trouble, detail = "library", str(error)
            case NotImplementedError():
                trouble, detail = "todo", getattr(error, "exercise", "")
            case StudentError():
                return {"trouble": "exception", "detail": str(error)}
            case PlainError() if not package.frames(error.__traceback__):
                return {"trouble": "exception", "detail": str(error)}
            case _:
                return {"trouble": "exception", "detail": package.explain(error)}
        return {"trouble": trouble, "detail": detail, "frames": package.frames(error.__traceback__)}


def _answer(jobs: Jobs, request: dict[str, Any]) -> dict[str, Any]:
    job, arguments = getattr(jobs, request["job"]), wire.decode(request["arguments"])
    jobs.extra = None
    sys.stdout = sys.stderr = output = _Output()
    reply = _attempt(jobs.package, lambda: wire.encode(job(*arguments)), request["seconds"])
    return reply | {"printed": output.text, "extra": wire.encode(jobs.extra)}


def main() -> None:
    # The pipes move out of reach of print() and input().
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    for descriptor in (0, 1, 2):
        os.dup2(nowhere, descriptor)
    builtins.input = sys.breakpointhook = _no_keyboard
    sys.set_int_max_str_digits(0)
    if sys.platform != "win32":
        import resource

        # macOS refuses the first. The second ends a runaway worker whose parent has died.
        for kind, limit in ((resource.RLIMIT_AS, MEMORY), (resource.RLIMIT_CPU, 600)):
            with suppress(ValueError, OSError):
                resource.setrlimit(kind, (limit, limit))
    program = Program.from_json(json.loads(requests.readline()))
    jobs = Jobs(Package(program, kit_folder("skeleton")))
    libraries.watch()
    reply: dict[str, Any] = {"ready": True}
    while True:
        replies.write(json.dumps(reply).encode() + b"\n")
        replies.flush()
        if not (line := requests.readline()):
            return
        reply = _answer(jobs, json.loads(line))


if __name__ == "__main__":
    main()
