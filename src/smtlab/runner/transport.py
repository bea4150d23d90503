"""How a `Worker` reaches the code that it asks.

A transport starts a `serving.Server` for a program somewhere, and carries bytes to it and back.
`processes/` is the transport that uses a subprocess. A browser has no processes, so there
`in_process/` calls the server directly. It confines nothing, so it never grades.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Protocol

from .program import Program
from .rules import Rules

TimedRequest = tuple[bytes, float]
"""What `worker.request` makes, and the seconds of processor time that the job may take."""


class Connection(Protocol):
    """One running server. The worker closes it after any trouble, and then opens another."""

    def send(self, requests: Sequence[TimedRequest]) -> None:
        """Queue these requests, without waiting for the server."""

    def receive(self, seconds: float, budget: float) -> bytes | str:
        """The reply to the oldest unanswered request, or the trouble that there is in its place.

        The trouble is `hang` if the reply takes more than `seconds`, and `slow` once
        `seconds_spent` exceeds the `budget`. `worker.Outcome` lists the other kinds.
        """

    def seconds_spent(self, exact: bool = False) -> float:
        """The time that the server has used, measured so that its code cannot falsify it.

        Unless it must be `exact`, a recent reading will do.
        """

    def interrupt(self, unanswered: int) -> Iterator[bytes]:
        """End the running job as if its time were up. Yield the replies that then come at once."""

    def close(self) -> None:
        """End the server, and remove whatever it has left."""


class Transport(Protocol):
    def __call__(self, program: Program, rules: Rules, budget: float, /) -> Connection:
        """Start a server that may use `budget` seconds in all, or raise `WorkerFailure`.

        It must refuse rules that ask for confinement, if it has no means to confine.
        """
