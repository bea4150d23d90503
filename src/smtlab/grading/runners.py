"""Where the jobs run: on this machine's cores, or on a Dask cluster."""

from __future__ import annotations

import logging
import os
import time
from collections.abc import Mapping, Sequence
from typing import Any

from ..logic.errors import PlainError
from ..logic.text import counted
from . import jobs
from .exam import Exam
from .marks import Mark, attention

_SECONDS_WITHOUT_WORKERS = 60


class Local:
    """`width` is the number of jobs to keep under way."""

    def __init__(self, width: int | None) -> None:
        cores = getattr(os, "sched_getaffinity", lambda _: range(os.cpu_count() or 1))(0)
        self.width = width or len(cores)
        self.description = counted(self.width, "core")
        jobs.resume()

    def survey(self, exam: Exam) -> list[str]:
        return jobs.survey(exam)

    def mark(self, exam: Exam, files: Mapping[str, str], columns: Sequence[str]) -> list[Mark]:
        return jobs.mark(exam, files, columns)

    def close(self) -> None:
        jobs.halt()


class Cluster:
    """A job carries all that it needs, so the machines share no files."""

    def __init__(self, address: str, width: int | None) -> None:
        try:
            import distributed
        except ImportError:
            raise PlainError("--scheduler needs Dask: pip install distributed") from None
        # What goes wrong is reported here, in plain words.
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        self._dask: Any = distributed
        self._address, self._is_closed = address, False
        try:
            # A client that fails on the scheme would hang, and complain, when Python ends.
            self._dask.comm.resolve_address(address)
            self._client = self._dask.Client(address, timeout=10, set_as_default=False)
        except Exception as error:
            raise PlainError(f"cannot reach the Dask scheduler at {address}: {error}") from None
        try:
            self._client.wait_for_workers(1, timeout=_SECONDS_WITHOUT_WORKERS)
        except Exception:
            self.close()
            raise PlainError(f"the Dask scheduler at {address} has no workers") from None
        threads = self._client.nthreads()
        self.width = width or 2 * sum(threads.values())
        self.description = f"{counted(len(threads), 'Dask worker')} at {address}"

    def survey(self, exam: Exam) -> list[str]:
        asked = [
            self._client.submit(jobs.survey, exam, pure=False, workers=w, allow_other_workers=True)
            for w in self._client.nthreads()
        ]
        return list(dict.fromkeys(gap for future in asked for gap in self._result(future)))

    def mark(self, exam: Exam, files: Mapping[str, str], columns: Sequence[str]) -> list[Mark]:
        # As one object, since Dask would search a bare dict or list for the names of tasks.
        job = _Job(exam, files, columns)
        try:
            return list(self._result(self._client.submit(job, pure=False)))
        except self._dask.KilledWorker:
            return [attention(c, "Grading failed: it ended several Dask workers.") for c in columns]

    def _result(self, future: Any) -> Any:
        """Dask runs a job again if its worker dies, but would wait for ever when none is left."""
        last_seen = time.monotonic()
        while not self._is_closed:
            try:
                try:
                    return future.result(timeout=5)
                except TimeoutError:
                    last_seen = time.monotonic() if self._client.nthreads() else last_seen
            except (PlainError, self._dask.KilledWorker):
                raise
            except Exception as error:
                advice = "Is the same smtlab installed on every worker?"
                raise PlainError(f"the Dask cluster failed: {error!r:.300}. {advice}") from None
            if time.monotonic() - last_seen > _SECONDS_WITHOUT_WORKERS:
                break
        raise PlainError(f"{self._address} has no workers left. Run this again to go on.")

    def close(self) -> None:
        self._is_closed = True
        self._client.close()


class _Job:
    def __init__(self, exam: Exam, files: Mapping[str, str], columns: Sequence[str]) -> None:
        self._arguments = exam, files, columns

    def __call__(self) -> list[Mark]:
        return jobs.mark(*self._arguments)


Runner = Local | Cluster
