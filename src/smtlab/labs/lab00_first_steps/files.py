"""This lab's regression files. The student's encoding replaces each one's first formula."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ...base.errors import PlainError
from ...course.checking.files import Question
from ...course.checking.solver_files import SolverFiles, by_trial
from ...preprocess.differences import into_shapes
from ...runner.worker import Outcome, Worker
from ...structures.job_shop import JobShop
from ...terms.sorts import BOOL
from ...terms.terms import Term
from ...terms.unsupported import Unsupported


def require_supported(formulas: list[Term]) -> None:
    """Raises `Unsupported` unless all atoms are difference constraints over the integers."""
    into_shapes(formulas)


def shop_in(text: str) -> tuple[JobShop, int] | None:
    """The shop and deadline in comments such as `; job stool: saw 3` and `; deadline 7`."""
    jobs = {
        name: [(machine, int(hours)) for machine, hours in re.findall(r"(\w+) (\d{1,9})", steps)]
        for name, steps in re.findall(r"^\s*; *job +(\w+) *: *(.*)$", text, re.MULTILINE)
    }
    deadline = re.search(r"^\s*; *deadline +(\d{1,9})\s*$", text, re.MULTILINE)
    return (JobShop(**jobs), int(deadline[1])) if deadline and jobs else None


class EncodingFiles(SolverFiles):
    def questions(self, name: str, text: str) -> Iterator[Question]:
        for question in super().questions(name, text):
            if shop_in(text) is None:
                raise PlainError(f"{name} needs comments like `; job a: saw 3` and `; deadline 7`")
            yield question

    def parts_of(self, assertions: list[Term]) -> list[Term]:
        return assertions

    def smaller(self, case: Question) -> Iterator[Question]:
        return iter(())

    def needs_a_conflict(self, question: Question) -> bool:
        return True

    def request_for(self, name: str, case: Question) -> None:
        return None

    def ask_worker(self, worker: Worker, name: str, case: Question, seconds: float) -> Outcome:
        found = shop_in(case.text)
        assert found is not None
        shop, deadline = found
        calls: list[tuple[str, tuple[Any, ...]]] = [("machine_constraints", (shop.tasks,))]
        calls += [("job_constraints", (job, deadline)) for job in shop.jobs.values()]
        formulas = case.formulas[1:]
        for name, arguments in calls:
            outcome = worker.ask("call", name, arguments, seconds=seconds)
            if outcome.trouble:
                return outcome
            if not isinstance(outcome.value, Term) or outcome.value.sort != BOOL:
                return Outcome(trouble="exception", detail=f"{name} returned no formula")
            formulas.append(outcome.value)
        try:
            return Outcome(by_trial(formulas))
        except Unsupported as error:
            return Outcome(trouble="exception", detail=str(error))
