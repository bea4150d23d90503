"""Asking a student's code, which runs behind a transport and may do anything at all."""

from __future__ import annotations

import json
from collections.abc import Generator, Sequence
from typing import Any, NamedTuple, Self

from ..base import interrupts
from ..base.browser import IN_BROWSER
from . import codec, lab_code
from .lab_errors import LabError, Origin, last_lab_line
from .namespace import MOST_SLOW_STATEMENTS, SECONDS_PER_STATEMENT
from .program import Program
from .rules import Rules, WorkerFailure
from .transport import Connection, TimedRequest, Transport

_LONGEST_TEXT = 4000
_BATCH = 64
_REPORTED_BY_SERVERS = ("", "exception", "time", "memory", "library", "todo")


class Outcome(NamedTuple):
    """What came of a request: a `value`, or else `trouble`.

    The server reports `exception`, `time`, `memory`, `library` and `todo` itself. The transport
    ends it for `hang`, `slow` (its budget is spent), `threads`, `disk`, `flood` and `crash`.
    An exception has a `lab_error` if it seems to be the fault of an instructor's own lab.
    """

    value: Any = None
    trouble: str = ""
    detail: str = ""
    frames: str = ""
    printed: str = ""
    extra: Any = None
    lab_error: LabError | None = None


def request(job: str, *arguments: object) -> bytes:
    """A call of a function in `jobs.py`, or of one that a lab lists under `jobs`."""
    return codec.as_json([job, codec.encode(arguments)])


def usual_transport(program: Program, rules: Rules, budget: float) -> Connection:
    """A new process, except in a browser."""
    if IN_BROWSER:
        from .in_process.connection import InProcessConnection

        return InProcessConnection(program, rules, budget)
    from .processes.connection import ProcessConnection

    return ProcessConnection(program, rules, budget)


class Worker:
    """Runs jobs on one program. Its server starts on demand, and again after it has ended.

    All those servers together have `budget` seconds, times the rules' factor.
    """

    def __init__(
        self,
        program: Program,
        rules: Rules | None = None,
        budget: float = 60,
        transport: Transport = usual_transport,
    ) -> None:
        self._program, self._transport = program, transport
        self.rules = rules or Rules()
        self.budget = budget * self.rules.time_factor
        self._left = self.budget
        self._connection: Connection | None = None
        self._lab_types = lab_code.types_of(program.labs)
        chunks = (
            chunk for definition in program.definitions.values() for chunk in definition.chunks
        )
        # An exercise is loaded at its first call, and the time for that is not the call's.
        slowest = (MOST_SLOW_STATEMENTS + 1) * SECONDS_PER_STATEMENT * self.rules.time_factor
        self._seconds_to_load = slowest if any(chunk.may_be_slow for chunk in chunks) else 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        try:
            self.stop()
        except WorkerFailure:
            if failure is None:
                raise

    def _connected(self) -> Connection:
        if self._connection is None:
            self._connection = self._transport(self._program, self.rules, self.budget)
        return self._connection

    def stop(self) -> None:
        """End the server, so that the next request finds no trace of the earlier ones."""
        connection, self._connection = self._connection, None
        if connection is not None:
            self._left -= connection.seconds_spent()
            connection.close()

    def clock(self) -> float:
        """The seconds used so far, as the transport measures them and not as a reply claims.

        It starts the server, so that the difference of two readings leaves out the start.
        """
        return self.budget - self._left + self._connected().seconds_spent(exact=True)

    def ask(self, job: str, *arguments: object, seconds: float) -> Outcome:
        """Run a job, with this much processor time."""
        [reply] = self.exchange([(request(job, *arguments), seconds)])
        return self.outcome(reply)

    def exchange(self, requests: Sequence[TimedRequest]) -> Generator[bytes | str, None, None]:
        """Each reply as it came, up to the trouble that ended the server. Close it when done.

        Requests go in batches, since waking another process takes longer than most calls.
        """
        sent = answered = 0
        try:
            for text, seconds in requests:
                if self._left <= 0:
                    yield "slow"
                    return
                if self._connection is None:
                    sent = answered
                connection = self._connected()
                if sent == answered:
                    batch = requests[sent : sent + _BATCH]
                    connection.send(batch)
                    sent += len(batch)
                # The server ends a job itself, unless that sleeps or is in one long call of C code.
                patience = 1.5 * seconds + 0.1 + self._seconds_to_load
                try:
                    reply = connection.receive(patience, self._left)
                except KeyboardInterrupt as stop:
                    interrupts.note_place(stop, self._current_frames(connection, sent - answered))
                    raise
                if isinstance(reply, str):
                    self.stop()
                    if reply == "crash":
                        self._require_known_job(text)
                    yield reply
                    return
                answered += 1
                yield reply
        finally:
            if answered < sent:
                self.stop()

    def _require_known_job(self, text: bytes) -> None:
        """A server crashes on a job that it lacks. That is the lab's fault, not the student's."""
        from .jobs import KIT_JOBS

        job = json.loads(text)[0]
        if job not in KIT_JOBS and job not in lab_code.jobs_of(self._program.labs):
            raise WorkerFailure(f"a judge asks for the job {job!r}, which no lab.toml lists")

    def _current_frames(self, connection: Connection, unanswered: int) -> str:
        """Where the student's code is. The reply to an interrupted job says so."""
        for reply in connection.interrupt(unanswered):
            if b'"frames"' in reply:
                frames = self.outcome(reply).frames
                if frames or self._connection is None:
                    return frames
        return ""

    def outcome(self, reply: bytes | str) -> Outcome:
        """Decode what `exchange` gave. A reply that cannot be decoded counts as a crash."""
        if isinstance(reply, str):
            return Outcome(trouble=reply)
        try:
            data = json.loads(reply)
            keys = ("trouble", "detail", "frames", "printed")
            texts = [str(data.get(key, ""))[:_LONGEST_TEXT] for key in keys]
            value = codec.decode(data.get("value"), self._lab_types)
            extra = codec.decode(data.get("extra"), self._lab_types)
            if texts[0] in _REPORTED_BY_SERVERS:
                claim = self._claimed(data.get("lab")) if texts[0] == "exception" else None
                return Outcome(value, texts[0], texts[1], texts[2], texts[3], extra, claim)
        except Exception as error:
            if origin := last_lab_line(error, self._program):
                return self._undecodable(origin, is_refusal=isinstance(error, ValueError))
        self.stop()
        return Outcome(trouble="crash")

    def _claimed(self, claim: object) -> LabError | None:
        """What a server blames on the lab. Only a line that the lab has is believed."""
        match claim:
            case [str(path), int(line), str(exception), str(text)]:
                origin = Origin(path, line, exception, text[:_LONGEST_TEXT])
                if origin.is_in(self._program):
                    return origin.as_error()
        return None

    def _undecodable(self, origin: Origin, is_refusal: bool) -> Outcome:
        """A lab's `from_plain` has raised. By a `ValueError`, it refuses the student's value."""
        detail = (
            f"{origin.exception}: {origin.text[:_LONGEST_TEXT]}\n"
            f"  {origin.path}, line {origin.line}, while reading what you returned"
        )
        error = None if is_refusal else origin.as_error()
        return Outcome(trouble="exception", detail=detail, lab_error=error)
