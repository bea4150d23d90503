"""Keeps a number of jobs under way, here or on a cluster, and reads no further ahead than that."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait

from ..base.errors import PlainError
from . import jobs
from .cluster import Connection, Job, Lethal
from .jobs import Plan
from .results import Row, judge
from .scripts import Problem


class Session:
    """A benchmark run. Closing it ends every solver that it started."""

    def __init__(self, plan: Plan, width: int, cluster: Connection | None = None) -> None:
        self._plan, self._width, self._cluster = plan, width, cluster
        self._pool = ThreadPoolExecutor(width)

    def _attempt(self, problem: Problem) -> Row | Problem:
        job = Job(jobs.attempt, self._plan, problem)
        try:
            runs = self._cluster.run(job) if self._cluster else job()
        except Lethal as error:
            return Problem(problem.name, fault=str(error))
        return judge(problem, runs) if runs else Problem(problem.name, fault="it was stopped")

    def run(self, problems: Iterable[Problem]) -> Iterator[Row | Problem]:
        """Yield each problem's row when it is done, or the problem itself if it has a `fault`."""
        pending: set[Future[Row | Problem]] = set()

        def finished(leaving: int) -> Iterator[Row | Problem]:
            while len(pending) > leaving:
                # With a time-out, since on Windows Ctrl-C cannot break an endless wait.
                for future in wait(pending, 0.5, FIRST_COMPLETED).done:
                    pending.remove(future)
                    yield future.result()

        unread, damage = iter(problems), None
        while True:
            try:
                problem = next(unread)
            except StopIteration:
                break
            except PlainError as error:
                damage = error  # What is under way is still worth having.
                break
            if problem.fault:
                yield problem
                continue
            pending.add(self._pool.submit(self._attempt, problem))
            yield from finished(leaving=self._width - 1)
        yield from finished(leaving=0)
        if damage:
            raise damage

    def close(self) -> None:
        jobs.halt(self._plan.token)
        if self._cluster:
            self._cluster.tell_each(Job(jobs.halt, self._plan.token))
        self._pool.shutdown(wait=self._cluster is None, cancel_futures=True)
