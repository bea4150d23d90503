"""Tries an exercise on a judge's inputs, shrinks the first that fails, and words the result."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Generic, NamedTuple

from ..logic.text import counted
from ..smtlib import printer
from ..workers.process import Outcome, Worker
from .judges.base import Case, Exhibit, Fault, Judge
from .results import Counterexample, Result

# Shrinking is bounded by work done, not by the clock, so its result is the same on any machine.
_BUDGET = 40_000
_COST_OF_A_CALL, _COST_OF_A_WAIT = 10, 2500
_MOST_LINES = 12
_SLOW = ("time", "memory")
_VERBS = {
    "exception": "raised an exception",
    "time": "did not finish",
    "hang": "did not finish",
    "memory": "ran out of memory",
    "crash": "ended its process",
}


class _Failure(NamedTuple, Generic[Case]):
    case: Case
    fault: Fault
    outcome: Outcome


def trouble(outcome: Outcome, seconds: float) -> Fault:
    at = f" It was at:\n{outcome.frames}" if outcome.frames else ""
    match outcome.trouble:
        case "exception":
            return Fault(outcome.detail.partition(":")[0], outcome.detail)
        case "time" | "hang":
            text = f"It was stopped after {seconds:g} s. Is there a loop that never ends?{at}"
        case "memory":
            text = f"Does a loop keep adding to a list?{at}"
        case "library":
            text = (
                f"It hands the work to {outcome.detail}. That is a fine choice anywhere else, but "
                f"writing this part is the exercise.\n{outcome.frames}"
            )
        case "todo":
            text = f"It reached a line that marks work as not started.\n{outcome.frames}"
        case _:
            text = "Python itself stopped. Does the code call exit(), or recurse without end?"
    return Fault(outcome.trouble, text.rstrip())


class Trial(Generic[Case]):
    def __init__(self, name: str, judge: Judge[Case], worker: Worker) -> None:
        self.name, self.judge, self.worker = name, judge, worker

    def _try(self, case: Case, hurry: bool = False) -> _Failure[Case] | None:
        seconds = self.judge.seconds(case) / (20 if hurry else 1)
        outcome = self.judge.ask(self.worker, self.name, case, seconds)
        fault = trouble(outcome, seconds) if outcome.trouble else self.judge.verdict(case, outcome)
        return fault and _Failure(case, fault, outcome)

    def run(self, cases: Iterable[Case]) -> Result:
        count = 0
        for case in cases:
            count += 1
            if failure := self._try(case):
                return self._result(failure)
        return Result(self.name, "passed", f"{self.name}: {self.judge.success(count)}")

    def _shrink(self, first: _Failure[Case]) -> _Failure[Case]:
        best, budget = first, _BUDGET
        candidates = iter(self.judge.smaller(best.case))
        while budget > 0 and (case := next(candidates, None)) is not None:
            failure = self._try(case, hurry=True)
            budget -= _COST_OF_A_CALL + self.judge.size(case)
            if failure and failure.outcome.trouble in (*_SLOW, "hang", "crash"):
                budget -= _COST_OF_A_WAIT
            if failure and failure.fault.kind == first.fault.kind:
                best, candidates = failure, iter(self.judge.smaller(case))
        if best is not first and best.outcome.trouble in _SLOW:
            # It was tried in a hurry, so it must fail with the full time too.
            return self._try(best.case) or first
        return best

    def _result(self, first: _Failure[Case]) -> Result:
        name, judge, kind = self.name, self.judge, first.outcome.trouble
        if kind == "todo":
            return Result(name, "todo", f"{name}: not finished. {first.fault.text}")
        if kind == "library":
            return Result(name, "failed", f"{name}: {first.fault.text}", mistake="library")
        case, fault, outcome = first if kind == "hang" else self._shrink(first)
        mistake, advice = self._diagnose(case, fault, outcome)
        exhibit = judge.exhibit(case, outcome.value)
        headline = f"{name}: {_VERBS.get(outcome.trouble, 'wrong' if exhibit else 'not yet')}"
        if exhibit and exhibit.lines:
            headline += f" on {counted(judge.size(case), judge.unit)}"
            if judge.size(case) < judge.size(first.case):
                headline += f" (shrunk from {judge.size(first.case)})"
        explanation = "\n".join(filter(None, [fault.text, advice]))
        parts = [headline, _listing(exhibit.lines) if exhibit else "", explanation]
        if outcome.printed.strip():
            parts.append(f"It printed:\n{_listing(outcome.printed.splitlines())}")
        if exhibit and 0 < len(exhibit.arguments) < 300:
            parts.append(f"To try it yourself:\n    {name}({exhibit.arguments})")
        example = _counterexample(exhibit, f"{headline}\n{explanation}") if exhibit else None
        return Result(
            name, "failed", "\n\n".join(filter(None, parts)), example, mistake, fault.score
        )

    def _diagnose(self, case: Case, fault: Fault, outcome: Outcome) -> tuple[str | None, str]:
        if outcome.trouble in ("hang", "crash"):
            return None, ""
        if outcome.trouble not in _SLOW:
            self.worker.stop()
            if self._try(case) is None:
                return "state", (
                    "It gets this input right when it is the first one. Does it keep something "
                    "from call to call, in a global variable or a default argument?"
                )
        mistake = self.judge.mistake(case, fault, lambda other: not self._try(other, hurry=True))
        return mistake, self.judge.mistakes[mistake] if mistake else ""


def _listing(lines: list[str]) -> str:
    if len(lines) > _MOST_LINES:
        lines = [*lines[: _MOST_LINES - 1], f"… and {len(lines) - _MOST_LINES + 1} more lines"]
    return "\n".join(f"    {line}" for line in lines)


def _counterexample(exhibit: Exhibit, comment: str) -> Counterexample | None:
    if not exhibit.constraints and not exhibit.status:
        return None
    script = printer.script(exhibit.constraints, exhibit.status, f"{comment}\n{exhibit.remark}")
    return Counterexample(script, len(exhibit.constraints), exhibit.picture)
