"""What the judges share whose exercises work on a network or an e-graph."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable
from random import Random
from typing import Any, NamedTuple

from ...course.checking.judge import Case, Fault, Judge, shown
from ...runner.worker import Outcome, request

Step = tuple[Any, ...]
PUSH, POP = ("push",), ("pop",)


class Seen(NamedTuple):
    """The result of one call and the state after it. Both come from the student, unchecked."""

    result: Any
    state: Any


class DrivenJudge(Judge[Case]):
    """Its `arguments` are a state and steps, for a `Driver` of `runner/jobs.py`."""

    size_unit = "constraint"
    worker_job = "drive"

    def allowed(self, case: Case) -> int | None:
        """The most work that one call may take, if it is counted."""
        return None

    @abstractmethod
    def inspect(self, case: Case, seen: list[Seen]) -> Fault | None: ...

    def request_for(self, name: str, case: Case) -> bytes:
        return request(
            self.worker_job, name, *self.arguments_of(case), self.allowed(case) is not None
        )

    def seconds_for(self, case: Case) -> float:
        return min(super().seconds_for(case), 6) if self.allowed(case) is None else 6

    def outcome_fault(self, case: Case, outcome: Outcome) -> Fault | None:
        try:
            steps = self.arguments_of(case)[1]
            if len(outcome.value) != sum(1 for step in steps if step[0] in ("call", "assert")):
                raise ValueError
            if fault := self.inspect(case, [Seen(*entry[:2]) for entry in outcome.value]):
                return fault
            work, allowed = max((int(e[2]) for e in outcome.value), default=0), self.allowed(case)
        except Exception:
            text = "The result, or a field that you changed, is not of the form that is described."
            return Fault("form", text)
        if allowed is not None and work > allowed:
            text = (
                f"The result is right, but one call took {work:,} steps of work, where {allowed:,}"
            )
            return Fault("work", f"{text} are plenty. A step is a line run, or an entry copied.")
        return None


def difference(state: Any, expected: Any, names: Iterable[str]) -> tuple[str, str] | None:
    """The first of these fields that is not as expected, and the first place in it, in words."""
    for name in names:
        place, got, wanted = name, getattr(state, name), getattr(expected, name)
        if got == wanted:
            continue
        while isinstance(got, dict) and isinstance(wanted, dict):
            key = next(k for k in (*wanted, *got) if got.get(k, ...) != wanted.get(k, ...))
            place, got, wanted = f"{place}[{key!r}]", got.get(key, ...), wanted.get(key, ...)
        have, want = ("missing" if value is ... else shown(value) for value in (got, wanted))
        return name, f"{place} is {have}, but should be {want}."
    return None


def changed(state: Any, before: Any, but: Iterable[str] = ()) -> Fault | None:
    found = difference(state, before, [name for name in before.__slots__ if name not in but])
    return found and Fault("changes", f"It changes what it should leave alone: {found[1]}")


def balanced(steps: Iterable[Step]) -> tuple[Step, ...]:
    """Without each `pop` that has no `push`."""
    kept, depth = [], 0
    for step in steps:
        if step == PUSH:
            depth += 1
        elif step == POP:
            if depth == 0:
                continue
            depth -= 1
        kept.append(step)
    return tuple(kept)


def with_scopes(rng: Random, steps: list[Step]) -> tuple[Step, ...]:
    return balanced(s for step in steps for s in (*rng.choice([(), (), (PUSH,), (POP,)]), step))
