"""The worker process. It reads a program, then answers one request per line."""

from __future__ import annotations

import builtins
import io
import json
import os
import random
import signal
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NoReturn

import smtlab

from ..base.errors import PlainError
from ..base.events import Recorder, recording_steps
from ..base.paths import kit_folder
from ..base.time_limits import OutOfTime, within
from ..smtlib.source import Source
from ..solver.api import Solver
from ..terms.terms import Term
from ..terms.walk import atoms
from . import codec, driving, libraries, stand_ins
from .program import Package, Program, StudentError
from .rules import Rules
from .sandbox import confinement
from .tracing import watching_tables

if TYPE_CHECKING:
    from .sandbox.jail import Jail

_MOST_OUTPUT = 1500
_MOST_STEPS, _MOST_PIVOTS = 400, 24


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
        return self.package.function(name)(*arguments)

    def call_and_show(self, name: str, arguments: list[Any]) -> Any:
        """Also send the arguments back, as the call leaves them."""
        self.extra = arguments
        return self.call(name, arguments)

    def drive(self, name: str, state: Any, steps: list[Any], counts: bool) -> Any:
        return list(driving.drive(self.package.function(name), state, steps, counts))

    def observe(self, name: str, arguments: list[Any], counts: bool) -> Any:
        return driving.observe(self.package.function(name), arguments, counts)

    def on_trees(self, name: str, packed: Any) -> Any:
        """As `observe`, for arguments that hold trees."""
        from .wire_trees import pack, unpack

        return pack(driving.observe(self.package.function(name), unpack(packed), False))

    def validate(self, problem: str, model: str) -> Any:
        verdict = smtlab.validate(problem, model, parts=self.package.module("validation"))
        return verdict.status, str(verdict)

    def classify(self, text: str) -> Any:
        found = smtlab.detect_logic(text, parts=self.package.module("export"))
        return [found.logic, *found.others], found.why()

    def export(self, text: str) -> str:
        """The logic stays as it is, so that only the exercises on printing take part."""
        from ..smtlib.printing.script_writer import Writer
        from ..smtlib.scripts import read

        writer = Writer(read(Source.of_text(text)), self.package.module("export"))
        return "\n".join(line for _, line in writer.lines())

    def show_drive(self, name: str, state: Any, steps: list[Any]) -> None:
        """As `drive`, but the steps before a failure are sent too."""
        self.extra = []
        for seen in driving.drive(self.package.function(name), state, steps, False):
            self.extra.append(seen)

    def show_tableau(self, name: str, tableau: Any, arguments: list[Any]) -> Any:
        """The tableau is sent back with its history, even after a failure."""
        self.extra, tableau.history, tableau.budget = tableau, [], _MOST_PIVOTS
        return self.call(name, [tableau, *arguments])

    def trace(self, name: str, arguments: list[Any], graph: Any) -> Any:
        function = self.package.function(name)
        own, automatic = Recorder(_MOST_STEPS), Recorder(_MOST_STEPS)
        try:
            with recording_steps(own), watching_tables(self.package, graph, automatic):
                return function(*arguments)
        finally:
            chosen = own if own.events else automatic
            self.extra = [event.data for event in chosen.events], bool(chosen.dropped)

    def rewrite(self, module: str, given: list[Term]) -> Any:
        """The atoms rewritten, and the negation of each bound in the results."""
        theory = self.package.module(module)
        results = theory.rewrite(given)
        return results, {bound: theory.negated(bound) for bound in atoms(*results)}

    def solve(
        self,
        theory: str,
        options: dict[str, Any],
        formulas: Any,
        model: bool,
        sat: str | None = None,
        debug: bool = False,
    ) -> Any:
        module, _, name = theory.rpartition(".")
        factory = getattr(self.package.module(module), name)
        solver = Solver(lambda: factory(**options), sat=sat, debug=debug)
        solver.add(*formulas)
        if solver.check() == "sat" and model:
            found = solver.model()
            tables: Any = {(function.name,): table for function, table in found.tables.items()}
            return "sat", {**{var.name: value for var, value in found.items()}, **tables}
        if solver.reason_unknown == "memout":
            raise MemoryError
        return solver.answer, solver.reason_unknown


def _timed(seconds: float, work: Callable[[], Any]) -> Any:
    """As `within`, but by a signal where there is one: a thread per call costs more than most."""
    if sys.platform == "win32":
        return within(seconds, work, cpu=True)
    running = True

    def expire(*_: object) -> None:
        if running:
            raise OutOfTime

    signal.signal(signal.SIGPROF, expire)
    try:
        # It strikes again and again, in case the first one is swallowed.
        signal.setitimer(signal.ITIMER_PROF, seconds, 0.02)
        return work()
    finally:
        running = False
        signal.setitimer(signal.ITIMER_PROF, 0)


def _attempt(package: Package, work: Callable[[], Any], seconds: float) -> dict[str, Any]:
    try:
        return {"value": _timed(seconds, work)}
    except BaseException as raised:
        error, detail = package.cause(raised), ""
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


def _answer(jobs: Jobs, line: bytes) -> dict[str, Any]:
    seconds, _, request = line.partition(b" ")
    name, encoded = json.loads(request)
    job, arguments = getattr(jobs, name), codec.decode(encoded)
    jobs.extra = None
    sys.stdout = sys.stderr = output = _Output()
    reply = _attempt(jobs.package, lambda: codec.encode(job(*arguments)), float(seconds))
    if output.text:
        reply["printed"] = output.text
    if jobs.extra is not None:
        reply["extra"] = codec.encode(jobs.extra)
    return reply


def _set_up(line: bytes, jail: Jail | None, seatbelt: bool) -> Jobs:
    data, (factor, memory, confined, secrets), folder, budget = json.loads(line)
    rules = Rules(factor, memory, confined, tuple(secrets))
    folder = confinement.enter(rules, folder, budget, jail, seatbelt)
    package = Package(Program.from_json(data).unpacked(folder), kit_folder("skeleton"), factor)
    vars(smtlab).update(stand_ins.for_the_course(package))
    builtins.input = sys.breakpointhook = _no_keyboard
    sys.set_int_max_str_digits(0)
    random.seed(0)
    libraries.watch()
    return Jobs(package)


def serve(source: int, sink: int, jail: Jail | None = None, seatbelt: bool = False) -> None:
    """Answer the requests on one descriptor through the other."""
    # They move out of reach of print() and input().
    requests, replies = os.fdopen(os.dup(source), "rb"), os.fdopen(os.dup(sink), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    for descriptor in {0, 1, 2, source, sink}:
        os.dup2(nowhere, descriptor)

    def say(text: str) -> None:
        replies.write(text.encode() + b"\n")
        replies.flush()

    try:
        jobs = _set_up(requests.readline(), jail, seatbelt)
    except Exception as error:
        say(repr(error))
        return
    say("ready")
    for line in requests:
        say(json.dumps(_answer(jobs, line)))


if __name__ == "__main__":
    serve(0, 1, seatbelt="--seatbelt" in sys.argv)
