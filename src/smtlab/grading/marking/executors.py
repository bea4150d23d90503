"""Where the jobs run: on this machine's cores, or on a Dask cluster."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence

from ...bench.cluster import Connection, Job, Lethal
from ...bench.results import Run
from ...terms.text import counted
from ..marks import Mark, attention
from . import jobs
from .exam import Exam
from .leaderboard_run import FAILED, LeaderboardTask
from .oral.questions import OralTask, Section


class Local:
    """Runs jobs on this machine. `width` is how many run at once."""

    def __init__(self, width: int | None) -> None:
        cores = getattr(os, "sched_getaffinity", lambda _: range(os.cpu_count() or 1))(0)
        self.width = width or len(cores)
        self.description = counted(self.width, "core")
        jobs.resume()

    def probe_confinement(self, exam: Exam) -> list[str]:
        return jobs.probe_confinement(exam)

    def mark(self, exam: Exam, files: Mapping[str, str], columns: Sequence[str]) -> list[Mark]:
        return jobs.mark(exam, files, columns)

    def time(self, exam: Exam, files: Mapping[str, str], task: LeaderboardTask) -> Run:
        return jobs.time(exam, files, task)

    def set_oral(self, exam: Exam, files: Mapping[str, str], task: OralTask) -> Section | None:
        return jobs.set_oral(exam, files, task)

    def close(self) -> None:
        jobs.halt()


class Cluster:
    """Runs jobs on Dask. A job carries all that it needs, so the machines need no shared files."""

    def __init__(self, address: str, width: int | None) -> None:
        self._connection = Connection(address, "Run this again to go on.")
        self.width = width or 2 * self._connection.threads
        self.description = self._connection.description

    def probe_confinement(self, exam: Exam) -> list[str]:
        found = self._connection.run_on_each(Job(jobs.probe_confinement, exam))
        return list(dict.fromkeys(action for unblocked in found for action in unblocked))

    def mark(self, exam: Exam, files: Mapping[str, str], columns: Sequence[str]) -> list[Mark]:
        try:
            return self._connection.run(Job(jobs.mark, exam, files, columns))
        except Lethal as error:
            return [attention(column, f"Grading failed: {error}.") for column in columns]

    def time(self, exam: Exam, files: Mapping[str, str], task: LeaderboardTask) -> Run:
        try:
            return self._connection.run(Job(jobs.time, exam, files, task))
        except Lethal as error:
            return Run((), 0, FAILED, str(error))

    def set_oral(self, exam: Exam, files: Mapping[str, str], task: OralTask) -> Section | None:
        try:
            return self._connection.run(Job(jobs.set_oral, exam, files, task))
        except Lethal:
            return None

    def close(self) -> None:
        self._connection.close()


Executor = Local | Cluster
