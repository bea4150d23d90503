"""How often Python looks for cycles of garbage.

Terms, clauses and decoded replies are many small objects that form no cycles. At Python's default
rate, looking through them takes up to a third of the time.
"""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager

RARE_COLLECTIONS = 200_000, 30, 30
"""Thresholds for `gc.set_threshold`."""


@contextmanager
def collecting_rarely() -> Iterator[None]:
    """For a part of a process in which other code runs too: a worker, or a kernel."""
    before = gc.get_threshold()
    gc.set_threshold(*RARE_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*before)
