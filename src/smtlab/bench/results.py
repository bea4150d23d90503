"""What each solver said about each problem, and what that amounts to."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from .scripts import Problem

DECIDED = ("sat", "unsat")


class Run(NamedTuple):
    """One solver on one problem. `memory` is its peak in bytes, where that is known.

    `ending` is `finished`, `timeout`, `memout`, `error` or `bad model`.
    """

    answers: tuple[str, ...]
    seconds: float
    ending: str = "finished"
    detail: str = ""
    memory: int | None = None


class Row(NamedTuple):
    """`outcomes` are `solved`, `wrong`, `unknown`, `timeout`, `memout` or `error`, by solver."""

    name: str
    logic: str
    statuses: tuple[str | None, ...]
    runs: Mapping[str, Run]
    outcomes: Mapping[str, str]
    flags: list[str]


def _disputes(problem: Problem, runs: Mapping[str, Run]) -> tuple[set[str], list[str]]:
    """Who is wrong, and why. With no `:status` the majority is right, and in a tie nobody is."""
    wrong = {solver for solver, run in runs.items() if run.ending == "bad model"}
    flags = [f"{solver}: {runs[solver].detail}" for solver in runs if solver in wrong]
    for index, status in enumerate(problem.statuses):
        said = {s: run.answers[index] for s, run in runs.items() if index < len(run.answers)}
        said = {solver: answer for solver, answer in said.items() if answer in DECIDED}
        votes = Counter(said.values())
        majority = None if votes["sat"] == votes["unsat"] else max(votes, key=votes.__getitem__)
        if against := {solver for solver in said if said[solver] != (status or majority)}:
            wrong |= against
            claims = [f":status says {status}"] if status else []
            claims += [f"{solver} says {answer}" for solver, answer in said.items()]
            which = f"check {index + 1}: " if len(problem.statuses) > 1 else ""
            flags.append(which + ", ".join(claims))
    return wrong, flags


def judge(problem: Problem, runs: Mapping[str, Run]) -> Row:
    """A problem is solved when all its checks are decided, and none of them wrongly."""
    wrong, flags = _disputes(problem, runs)

    def outcome(solver: str, run: Run) -> str:
        if solver in wrong:
            return "wrong"
        if run.ending != "finished":
            return run.ending
        return "solved" if all(answer in DECIDED for answer in run.answers) else "unknown"

    outcomes = {solver: outcome(solver, run) for solver, run in runs.items()}
    return Row(problem.name, problem.logic, problem.statuses, runs, outcomes, flags)


class Total(NamedTuple):
    files: int
    solved: int
    wrong: int
    seconds: float
    memory: int | None


class Results:
    """The rows so far. `skipped` pairs the names of what could not be run with the reasons."""

    def __init__(self, solvers: Sequence[str], timeout: float) -> None:
        self.solvers, self.timeout = list(solvers), timeout
        self.rows: list[Row] = []
        self.skipped: list[tuple[str, str]] = []

    def charged(self, row: Row, solver: str) -> float:
        """A run's time. An unsolved problem costs the full limit, so giving up gains nothing."""
        return row.runs[solver].seconds if row.outcomes[solver] == "solved" else self.timeout

    def total(self, solver: str, logic: str | None = None) -> Total:
        rows = [row for row in self.rows if logic in (None, row.logic)]
        outcomes = Counter(row.outcomes[solver] for row in rows)
        seconds = sum(self.charged(row, solver) for row in rows)
        memory = max(filter(None, (row.runs[solver].memory for row in rows)), default=None)
        return Total(len(rows), outcomes["solved"], outcomes["wrong"], seconds, memory)

    @property
    def flags(self) -> list[str]:
        return [f"{row.name}: {flag}" for row in self.rows for flag in row.flags]

    @property
    def errors(self) -> list[str]:
        """Each solver's first error, and how many more it had."""
        lines = []
        for solver in self.solvers:
            if rows := [row for row in self.rows if row.outcomes[solver] == "error"]:
                more = f" and {len(rows) - 1} more" if len(rows) > 1 else ""
                detail = rows[0].runs[solver].detail
                lines.append(f"{solver} failed on {rows[0].name}{more}: {detail}")
        return lines
