"""This lab's regression files, run through the student's exporter and classifier."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import zip_longest
from types import SimpleNamespace
from typing import Any

from ...base.errors import PlainError
from ...course.catalog import Run
from ...course.checking.files import ConstantAnswers, Question
from ...course.checking.judge import Fault
from ...runner.worker import Outcome, request
from ...smtlib import logics, scripts
from ...smtlib.source import Source
from ...solver.exporting import export
from ...solver.reference import reference
from ...terms.text import brief
from ..shared.tool_files import ToolFiles, split_script
from .fingerprints import fingerprints

LOGIC = ":minimal-logic"


def export_fault(text: str, exported: str) -> Fault | None:
    """The fault, unless the export has the same assertions as the script."""
    try:
        after = scripts.read(Source.of_text(exported, "your export"))
    except PlainError as error:
        return Fault("export", f"Your export cannot be read:\n{brief(str(error), 600)}")
    before = fingerprints(scripts.read(Source.of_text(text)))
    for old, new in zip_longest(before, fingerprints(after)):
        if old is None or new is None:
            return Fault("export", "Your export has another number of assertions.")
        if old[0] != new[0]:
            offset = next(place.offset for own, place in after if own is new[1])
            line = brief(exported[offset:].partition("\n")[0], 400)
            return Fault("export", f"This line of your export has another meaning:\n    {line}")
    return None


def _needs_a_new_name(text: str) -> bool:
    """True if an export that renames no bound variable would change the meaning."""
    parts = SimpleNamespace(**vars(reference("export")))
    parts.rename_bound = lambda *_: {}
    return export_fault(text, export(text, parts=parts)) is not None


class ExportFiles(ToolFiles):
    """The `status` of a question is the names of the file's minimal logics."""

    def questions(self, name: str, text: str) -> Iterator[Question]:
        info, _, _ = split_script(name, text)
        status = " ".join(sorted(info.get(LOGIC, "").split()))
        if not status or not all(map(logics.admitted, status.split())):
            raise PlainError(f"{name} needs (set-info {LOGIC} QF_IDL), or a list of logics")
        yield from (Question(name, text, [], status, run) for run in self.lab.runs)

    def constant_answers(self, run: Run, files: Mapping[str, list[Question]]) -> ConstantAnswers:
        if run.options["tool"] != "export":
            return super().constant_answers(run, files)
        refuted = {
            name: {"as is"} if _needs_a_new_name(asked[0].text) else set()
            for name, asked in files.items()
        }
        return ConstantAnswers(["as is"], refuted)

    def arguments_of(self, case: Question) -> tuple[Any, ...]:
        return (split_script(case.file, case.text)[1],)

    def request_for(self, name: str, case: Question) -> bytes:
        return request(case.run.options["tool"], *self.arguments_of(case))

    def outcome_fault(self, case: Question, outcome: Outcome) -> Fault | None:
        match case.run.options["tool"], outcome.value:
            case "export", str(exported):
                return export_fault(case.text, exported)
            case "classify", (list(found), str(why)):
                if sorted(map(str, found)) == case.status.split():
                    return None
                right = " and ".join(case.status.split())
                own, needs = brief(" and ".join(map(str, found))), why.partition("\n")[2]
                return Fault("answer", f"Minimal: {right}. You have {own}, for:\n{needs:.1500}")
        return Fault("answer", "Your code gave no answer.")
