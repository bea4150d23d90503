"""What a SAT host needs of a theory that follows its trail. `cdclt.link.Link` provides it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Protocol

from .clauses import Clause, Literal


class Propagator(Protocol):
    """The host appends each `wanted` literal to `queue` when it becomes true.

    The theory has assumed the first `head` literals of the queue.
    """

    wanted: set[Literal]
    queue: list[Literal]
    head: int

    def catch_up(self, is_true: Callable[[Literal], object]) -> bool:
        """Queue the true literals that became wanted only after they were assigned, if any."""

    def advance(self) -> Clause | None:
        """Assume the rest of the queue. On a conflict, return a clause that is false."""

    def implied(self) -> list[Literal]:
        """Literals that follow from those assumed, and were not reported before."""

    def reason(self, literal: Literal) -> Clause:
        """The clause that forces an implied literal, with that literal first."""

    def trivial_reason(self, literal: Literal) -> Clause:
        """As `reason`, but it blames all earlier literals and runs none of the theory's code."""

    def phase(self, variable: int) -> bool | None:
        """The value to try first for a variable, or None to leave that to the host."""

    def preferences(self) -> list[Literal]:
        """Literals to try first, for a host that cannot ask for `phase` at each decision."""

    def backtrack(self, size: int) -> None:
        """Keep only the first `size` literals of the queue."""
