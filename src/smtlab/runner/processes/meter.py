"""Watches a worker from outside, since its code can switch off any clock inside.

Time that it spends waiting for a processor is not counted, so a busy machine changes no verdict.
"""

from __future__ import annotations

import time
from typing import Any

from ..rules import MOST_THREADS, Rules, WorkerFailure
from ..sandbox import scratch
from .launch import Process

_INTERVAL = 0.05


class Meter:
    """`spent` is the seconds that the process has computed, or slept while a reply was due."""

    def __init__(self, process: Process, rules: Rules) -> None:
        self._process, self._rules = process, rules
        self._handle: Any = None
        self._due = time.monotonic() + _INTERVAL
        self._computed = self._slept = 0.0

    @property
    def spent(self) -> float:
        return self._computed + self._slept

    def until_due(self) -> float:
        return self._due - time.monotonic()

    def read(self, is_waiting: bool) -> str:
        """Bring `spent` up to date. Return the trouble, if another limit is broken."""
        import psutil

        self._due = time.monotonic() + _INTERVAL
        try:
            self._handle = self._handle or psutil.Process(self._process.pid)
            # A virtual environment's python.exe only starts the real one.
            parts = [self._handle, *(self._handle.children() if psutil.WINDOWS else ())]
            with parts[-1].oneshot():
                computed = sum(parts[-1].cpu_times()[:2])
                state, threads = parts[-1].status(), parts[-1].num_threads()
                memory = parts[-1].memory_info().rss
        except psutil.NoSuchProcess:
            return ""
        except psutil.Error as error:
            raise WorkerFailure(f"smtlab cannot watch its worker: {error}") from None
        # Only Linux tells a process that sleeps from one that waits for a processor.
        is_asleep = not psutil.LINUX or state not in ("running", "disk-sleep", "stopped")
        if is_waiting and is_asleep and computed == self._computed:
            self._slept += _INTERVAL
        self._computed = computed
        if memory > self._rules.memory_mb * 2**20:
            return "memory"
        if threads > MOST_THREADS:
            return "threads"
        return (
            "disk" if self._process.scratch and scratch.is_overfull(self._process.scratch) else ""
        )
