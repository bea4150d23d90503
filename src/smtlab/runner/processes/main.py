"""A worker's process. It reads a program, confines itself, then answers one request per line."""

from __future__ import annotations

import builtins
import json
import os
import random
import signal
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import smtlab

from ...base.paths import kit_folder
from ...base.time_limits import OutOfTime, within
from .. import libraries, stand_ins
from ..program import Package, Program
from ..rules import Rules
from ..sandbox import confinement
from ..serving import Server

if TYPE_CHECKING:
    from ..sandbox.jail import Jail


def _limit_by_signal(seconds: float, work: Callable[[], Any]) -> Any:
    """As `within`, whose thread would cost more than most calls do. Windows has no such signal."""
    if sys.platform == "win32":
        return within(seconds, work, cpu=True)
    running = True

    def expire(*_: object) -> None:
        if running:
            raise OutOfTime

    signal.signal(signal.SIGPROF, expire)
    try:
        # The timer repeats, in case the student's code catches the first exception.
        signal.setitimer(signal.ITIMER_PROF, seconds, 0.02)
        return work()
    finally:
        running = False
        signal.setitimer(signal.ITIMER_PROF, 0)


def _set_up(line: bytes, jail: Jail | None, seatbelt: bool) -> Server:
    data, (factor, memory, confined, secrets), folder, budget = json.loads(line)
    rules = Rules(factor, memory, confined, tuple(secrets))
    folder = confinement.enter(rules, folder, budget, jail, seatbelt)
    program = Program.from_json(data).unpacked(folder)
    package = Package(program, kit_folder("skeleton"), factor)
    vars(smtlab).update(stand_ins.for_the_facade(package))
    builtins.input = sys.breakpointhook = stand_ins.no_keyboard
    sys.set_int_max_str_digits(0)
    random.seed(0)
    libraries.watch()
    # This comes last, so that these modules are found before `libraries` refuses their package.
    for lab in program.labs:
        lab.make_importable()
    return Server(package, _limit_by_signal)


def serve(source: int, sink: int, jail: Jail | None = None, seatbelt: bool = False) -> None:
    """Read requests from the descriptor `source`, and write the replies to `sink`."""
    # Copies are used, and the originals go to the null device, so that print() cannot reach them.
    requests, replies = os.fdopen(os.dup(source), "rb"), os.fdopen(os.dup(sink), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    for descriptor in {0, 1, 2, source, sink}:
        os.dup2(nowhere, descriptor)

    def reply(data: bytes) -> None:
        replies.write(data + b"\n")
        replies.flush()

    try:
        server = _set_up(requests.readline(), jail, seatbelt)
    except Exception as error:
        reply(repr(error).encode())
        return
    reply(b"ready %d" % os.getpid())
    for line in requests:
        seconds, _, request = line.partition(b" ")
        reply(server.answer(request, float(seconds)))


if __name__ == "__main__":
    serve(0, 1, seatbelt="--seatbelt" in sys.argv)
