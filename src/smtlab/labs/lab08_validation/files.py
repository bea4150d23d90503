"""This lab's regression files, run through the student's validator."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ...base.errors import PlainError
from ...course.checking.files import Question
from ...course.checking.judge import Fault
from ...runner.worker import Outcome, request
from ...smtlib import scripts
from ...smtlib.models import reader as models
from ...smtlib.sexpr import write
from ...smtlib.source import ScriptError
from ..shared.tool_files import ToolFiles, split_script
from .claims import VERDICT

_VERDICTS = ("valid", "invalid", "unknown")
_IRRATIONAL = re.compile(r"root-of-with|root-obj|real_algebraic_number")
_PARTIAL = re.compile(
    r"\((div|mod|Array|declare-datatypes?)\s|\(/\s(?!\s*(\(- )?[\d.]+\)?\s+[1-9])"
)


def _model(name: str, reader: scripts.Reader) -> str:
    try:
        return f"({' '.join(map(write, models.output(reader.rest).entries))})"
    except ScriptError as error:
        raise error.within(reader.source) from None
    except PlainError:
        raise PlainError(f"{name} needs a model after its (exit)") from None


class ValidationFiles(ToolFiles):
    """Each file belongs to one run: the one with the exercises that its model needs."""

    def questions(self, name: str, text: str) -> Iterator[Question]:
        info, problem, reader = split_script(name, text)
        if (status := info.get(VERDICT, "")) not in _VERDICTS:
            raise PlainError(f"{name} needs (set-info {VERDICT} valid), invalid or unknown")
        combined, kind = problem + _model(name, reader), "rational"
        if _IRRATIONAL.search(combined):
            kind = "both" if _PARTIAL.search(combined) else "irrational"
        for run in self.lab.runs:
            if run.options["files"] == kind:
                yield Question(name, text, [], status, run)

    def arguments_of(self, case: Question) -> tuple[Any, ...]:
        _, problem, reader = split_script(case.file, case.text)
        return problem, _model(case.file, reader)

    def request_for(self, name: str, case: Question) -> bytes:
        return request("validate", *self.arguments_of(case))

    def outcome_fault(self, case: Question, outcome: Outcome) -> Fault | None:
        match outcome.value:
            case (str(status), str(why)):
                text = f"The model is {case.status}, but your validator says:"
                if case.status == "unknown":
                    text = "The verdict should be unknown, but your validator says:"
                return None if status == case.status else Fault("answer", f"{text} {why:.1500}")
        return Fault("answer", "Your code gave no answer.")
