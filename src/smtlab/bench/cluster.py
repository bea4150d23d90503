"""A connection to a Dask cluster. A job carries all that it needs, so no files are shared."""

from __future__ import annotations

import logging
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, Generic, TypeVar

from ..base.errors import PlainError
from ..terms.text import counted

T = TypeVar("T")
_SECONDS_WITHOUT_WORKERS = 60


class Lethal(PlainError):
    """Several workers died while they ran this job."""


class Job(Generic[T]):
    """A call as one object, since Dask would search a bare dict or list for the names of tasks."""

    def __init__(self, function: Callable[..., T], *arguments: object) -> None:
        self._function, self._arguments = function, arguments

    def __call__(self) -> T:
        return self._function(*self._arguments)


class Connection:
    """`advice` is what to do when the workers have gone."""

    def __init__(self, address: str, advice: str = "") -> None:
        try:
            import distributed
        except ImportError:
            raise PlainError("--scheduler needs Dask: pip install distributed") from None
        # What goes wrong is reported here, in plain words.
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        self._dask: Any = distributed
        self._address, self._advice, self._is_closed = address, advice, False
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
        self.threads: int = sum(threads.values())
        self.description = f"{counted(len(threads), 'Dask worker')} at {address}"

    def run(self, job: Job[T]) -> T:
        result: T = self._result(self._client.submit(job, pure=False))
        return result

    def run_on_each(self, job: Job[T]) -> list[T]:
        asked = [
            self._client.submit(job, pure=False, workers=worker, allow_other_workers=True)
            for worker in self._client.nthreads()
        ]
        return [self._result(future) for future in asked]

    def tell_each(self, job: Job[None]) -> None:
        """Call a function on every worker that can be reached, even if all its threads are busy."""
        with suppress(Exception):
            self._client.run(job, on_error="ignore", callback_timeout=10)

    def _result(self, future: Any) -> Any:
        """Wait for a job. It fails if no worker is left, where Dask itself would wait for ever."""
        last_seen = time.monotonic()
        while not self._is_closed:
            try:
                try:
                    return future.result(timeout=5)
                except TimeoutError:
                    last_seen = time.monotonic() if self._client.nthreads() else last_seen
            except PlainError:
                raise
            except self._dask.KilledWorker:
                raise Lethal("it ended several Dask workers") from None
            except Exception as error:
                advice = "Is the same smtlab installed on every worker?"
                raise PlainError(f"the Dask cluster failed: {error!r:.300}. {advice}") from None
            if time.monotonic() - last_seen > _SECONDS_WITHOUT_WORKERS:
                break
        raise PlainError(f"{self._address} has no workers left. {self._advice}".strip())

    def close(self) -> None:
        self._is_closed = True
        self._client.close()
