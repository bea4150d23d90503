"""The base of the judges that see an exercise's result, and what it did to its arguments."""

from __future__ import annotations

from abc import abstractmethod
from typing import Any

from ...course.checking.judge import Case, Fault, Judge
from ...runner.worker import Outcome, request
from .driven import MALFORMED, too_many_steps


class ObservedJudge(Judge[Case]):
    """Each input is one call, which the job `observe` of `runner/jobs.py` makes."""

    size_unit = "constraint"

    def step_limit(self, case: Case) -> int | None:
        """The most execution steps that the call may take. None if they are not counted."""
        return None

    @abstractmethod
    def inspect(self, case: Case, result: Any, after: list[Any]) -> Fault | None:
        """`after` is the arguments after the call. An exception counts as a malformed reply."""

    def request_for(self, name: str, case: Case) -> bytes:
        return request("observe", name, self.arguments_of(case), self.step_limit(case) is not None)

    def outcome_fault(self, case: Case, outcome: Outcome) -> Fault | None:
        try:
            result, after, steps = outcome.value
            fault = self.inspect(case, result, after)
            return fault or too_many_steps(int(steps), self.step_limit(case))
        except Exception:
            return MALFORMED


def returned(value: Any) -> Any:
    """The exercise's result within a reply, for `exhibit_of`. None if there is none."""
    return value[0] if isinstance(value, tuple) and len(value) == 3 else None
