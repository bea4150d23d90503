"""The base of the judges that run an exercise on a state, such as a network or an e-graph."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterable
from random import Random
from typing import Any, NamedTuple

from ...course.checking.judge import Case, Fault, Judge, shown
from ...runner.worker import Outcome, request

# A command for the driver: its kind, and then its arguments.
Step = tuple[Any, ...]
PUSH, POP = ("push",), ("pop",)
MALFORMED = Fault(
    "form", "The result, or something that you changed, is not of the form that is described."
)


class Seen(NamedTuple):
    """The result of one call and the state after it. Both come from the student, unchecked."""

    result: Any
    state: Any


class DrivenJudge(Judge[Case]):
    """`arguments_of` gives a state and a list of `Step`s, for a `Driver` of `runner/jobs.py`."""

    size_unit = "constraint"
    worker_job = "drive"

    def step_limit(self, case: Case) -> int | None:
        """The most execution steps that one call may take. None if they are not counted."""
        return None

    @abstractmethod
    def inspect(self, case: Case, seen: list[Seen]) -> Fault | None:
        """Judge the calls, in order. An exception here is reported as a malformed reply."""

    def request_for(self, name: str, case: Case) -> bytes:
        counts_steps = self.step_limit(case) is not None
        return request(self.worker_job, name, *self.arguments_of(case), counts_steps)

    def seconds_for(self, case: Case) -> float:
        return min(super().seconds_for(case), 6) if self.step_limit(case) is None else 6

    def outcome_fault(self, case: Case, outcome: Outcome) -> Fault | None:
        try:
            calls = [step for step in self.arguments_of(case)[1] if step[0] in ("call", "assert")]
            if len(outcome.value) != len(calls):
                return MALFORMED
            if fault := self.inspect(case, [Seen(*entry[:2]) for entry in outcome.value]):
                return fault
            most_steps = max((int(entry[2]) for entry in outcome.value), default=0)
        except Exception:
            return MALFORMED
        return too_many_steps(most_steps, self.step_limit(case))

    def likely_mistake(
        self, case: Case, fault: Fault, passes: Callable[[Case], bool]
    ) -> str | None:
        if fault.kind in ("time", "memory") and "endless" in self.mistakes:
            return "endless"
        return super().likely_mistake(case, fault, passes)


def too_many_steps(steps: int, limit: int | None) -> Fault | None:
    """The fault of a call whose result is right, if it took more steps than the limit."""
    if limit is None or steps <= limit:
        return None
    return Fault(
        "work",
        f"The result is right, but one call took {steps:,} steps, where {limit:,} are plenty. "
        "A step is a line run, or an entry copied.",
    )


def difference(state: Any, expected: Any, names: Iterable[str]) -> tuple[str, str] | None:
    """The name of the first of these fields that differs, and a sentence that says where."""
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
    """The fault, if `state` differs from `before` in any field that `but` does not name."""
    found = difference(state, before, [name for name in before.__slots__ if name not in but])
    return found and Fault("changes", f"It changes what it should leave alone: {found[1]}")


def balanced(steps: Iterable[Step]) -> tuple[Step, ...]:
    """The steps, less each `pop` that has no matching `push`."""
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
    """The steps, with `push` and `pop` inserted at random."""
    return balanced(s for step in steps for s in (*rng.choice([(), (), (PUSH,), (POP,)]), step))
