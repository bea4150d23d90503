"""Job shops, the course's running example. This is the problem only, not its encoding."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ..terms.terms import Var


class Task(NamedTuple):
    """One step of a job. `start` is the unknown time at which it takes its machine."""

    start: Var
    machine: str
    duration: int


def end_of(task: Task, times: Mapping[Var, int]) -> int:
    """When the task ends, given the start times."""
    return times[task.start] + task.duration


class JobShop:
    """`jobs` maps each job's name to its tasks, in the order in which they must run."""

    def __init__(self, **jobs: Iterable[tuple[str, int]]) -> None:
        """`JobShop(stool=[("saw", 3), ("drill", 2)])` has the unknowns `stool_1` and `stool_2`."""
        self.jobs = {
            name: [Task(Var(f"{name}_{i}"), *step) for i, step in enumerate(steps, start=1)]
            for name, steps in jobs.items()
        }

    @property
    def tasks(self) -> list[Task]:
        return [task for job in self.jobs.values() for task in job]

    def __repr__(self) -> str:
        return "\n".join(
            f"{name}: " + ", then ".join(f"{task.machine} for {task.duration}" for task in job)
            for name, job in self.jobs.items()
        )
