"""What a worker may use and see."""

from __future__ import annotations

from typing import NamedTuple

from ..base.errors import PlainError

LARGEST_FILE = 4 * 2**20
MOST_SCRATCH_BYTES, MOST_SCRATCH_FILES = 32 * 2**20, 1000
MOST_OPEN_FILES = 64
MOST_THREADS = 32
LONGEST_REPLY = 4 * 2**20


class Rules(NamedTuple):
    """`time_factor` multiplies every time limit.

    A `confined` worker runs in an empty folder of its own, and is shut in as far as the system
    allows. It cannot read the `secrets` even if they lie among Python's libraries.
    """

    time_factor: float = 1
    memory_mb: int = 512
    confined: bool = False
    secrets: tuple[str, ...] = ()


class WorkerFailure(PlainError):
    """The kit or the machine failed. It says nothing about the student's code."""
