"""One student's solver on one file of the leaderboard, timed from outside its worker."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from ...base.errors import PlainError
from ...bench.results import Run
from ...course import build
from ...course.catalog import Course
from ...runner.program import Program
from ...runner.rules import Rules
from ...runner.worker import Worker
from ...smtlib.source import Source
from ...solver.script import problems
from ...terms.terms import And, Term
from ..marks import one_line
from .discovery import MOST_VERSIONS, SubmittedCode

# Further endings of a run: the student has written nothing; smtlab or the machine is at fault.
NO_SOLVER, FAILED = "no solver", "failed"
_ENDINGS = {"time": "timeout", "hang": "timeout", "slow": "timeout", "memory": "memout"}
_SECONDS_TO_SPARE = 5


class LeaderboardTask(NamedTuple):
    """It holds no `:status` and no file name. `places` says which version of an exercise counted.

    `released` are exercises that everyone was handed solved, if the course lets those take part.
    """

    text: str
    seconds: float
    places: dict[str, str]
    released: list[str]


@lru_cache(32)
def _checks(text: str) -> list[list[Term]]:
    """Each as one formula, since only within a term does the wire keep what is shared."""
    asked = [problem.formulas for problem in problems(Source.of_text(text))]
    return [[And(*formulas)] if len(formulas) > 1 else formulas for formulas in asked]


@lru_cache(1)
def _code(course: Course, files: tuple[tuple[str, str], ...]) -> SubmittedCode:
    return SubmittedCode(course, dict(files))


def _program(course: Course, files: Mapping[str, str], task: LeaderboardTask) -> Program | None:
    """Right or wrong, an exercise is the student's own: the reference mends nothing here."""
    code, own = _code(course, tuple(files.items())), {}
    for name in (name for name in course.exercises if name not in task.released):
        if versions := [v for v in code.versions(name)[:MOST_VERSIONS] if v.definition.chunks]:
            own[name] = next((v for v in versions if v.place == task.places.get(name)), versions[0])
    given = {name: build.solved_definition(course, name) for name in task.released}
    # Solving needs none of the labs' own jobs.
    return code.program(own, given)._replace(labs=()) if own else None


def _timed(program: Program, task: LeaderboardTask, rules: Rules) -> Run:
    answers: list[str] = []
    budget = (2 * task.seconds + _SECONDS_TO_SPARE) / rules.time_factor
    # A new worker for each file, so that no file's time depends on those before it.
    with Worker(program, rules, budget) as worker:
        started, spent = worker.clock(), 0.0
        for formulas in _checks(task.text):
            outcome = worker.ask("solve", None, {}, formulas, False, seconds=task.seconds - spent)
            if outcome.trouble:
                detail = one_line(outcome.detail or outcome.trouble)[:300]
                return Run(tuple(answers), spent, _ENDINGS.get(outcome.trouble, "error"), detail)
            match outcome.value:
                case ("sat" | "unsat" | "unknown" as answer, _):
                    answers.append(answer)
                case _:
                    return Run(tuple(answers), spent, "error", "it gave no answer")
            spent = worker.clock() - started
            if spent >= task.seconds:
                return Run(tuple(answers), spent, "timeout")
    return Run(tuple(answers), spent)


def run(course: Course, files: Mapping[str, str], task: LeaderboardTask, rules: Rules) -> Run:
    try:
        program = _program(course, files, task)
        return _timed(program, task, rules) if program else Run((), 0, NO_SOLVER)
    except PlainError as error:
        return Run((), 0, FAILED, one_line(str(error)))
    except Exception as error:
        return Run((), 0, FAILED, f"{type(error).__name__} in smtlab itself")
