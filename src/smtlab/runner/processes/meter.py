"""Watches a worker from outside, since its code can switch off any clock inside.

Its start is not counted, nor is time that it spends waiting for a processor. So a slow or busy
machine changes no verdict.
"""

from __future__ import annotations

import time
from typing import Any

from ..rules import MOST_THREADS, Rules, WorkerFailure
from ..sandbox import scratch

_INTERVAL = 0.05
# Only Linux tells a process that sleeps from one that waits for a processor, a disk or a virus
# scanner. Elsewhere, this share of its idle time counts: enough to end code that sleeps for ever.
_SHARE_OF_UNEXPLAINED_IDLING = 0.1


class Meter:
    """`spent` is the seconds that the process has computed, or slept while a reply was due.

    Both count from when the meter is made, which is once the worker is ready.
    """

    def __init__(self, pid: int, scratch_folder: str, rules: Rules) -> None:
        self._pid, self._scratch, self._rules = pid, scratch_folder, rules
        self._handle: Any = None
        self._computed = self._slept = self._waited = 0.0
        self.read(is_waiting=False)
        self._computed_at_start = self._computed

    @property
    def spent(self) -> float:
        return self._computed - self._computed_at_start + self._slept

    def until_due(self) -> float:
        return self._due - time.monotonic()

    def add_wait(self, seconds: float) -> None:
        """The asker has waited so long for a reply. Only such time can count as sleep."""
        self._waited += seconds

    def read(self, is_waiting: bool) -> str:
        """Bring `spent` up to date. Return the trouble, if another limit is broken."""
        import psutil

        self._due = time.monotonic() + _INTERVAL
        waited, self._waited = min(self._waited, _INTERVAL), 0.0
        try:
            process = self._handle = self._handle or psutil.Process(self._pid)
            with process.oneshot():
                computed = sum(process.cpu_times()[:2])
                state, threads = process.status(), process.num_threads()
                memory = process.memory_info().rss
        except psutil.NoSuchProcess:
            return ""
        except psutil.Error as error:
            raise WorkerFailure(f"smtlab cannot watch its worker: {error}") from None
        if is_waiting and computed == self._computed:
            if not psutil.LINUX:
                self._slept += _SHARE_OF_UNEXPLAINED_IDLING * waited
            elif state not in ("running", "disk-sleep", "stopped"):
                self._slept += waited
        self._computed = computed
        if memory > self._rules.memory_mb * 2**20:
            return "memory"
        if threads > MOST_THREADS:
            return "threads"
        return "disk" if self._scratch and scratch.is_overfull(self._scratch) else ""
