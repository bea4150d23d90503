"""The files of labs 08 and 09, run through the student's validator or exporter."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import zip_longest
from random import Random
from typing import Any

from ...base.errors import PlainError
from ...labs.lab09_export.fingerprints import fingerprints
from ...runner.worker import Outcome, request
from ...smtlib import logics, scripts
from ...smtlib.models import reader as models
from ...smtlib.sexpr import write
from ...smtlib.source import ScriptError, Source
from ...terms.text import brief
from ..catalog import ROOTS, VALUES, Lab
from .judge import Exhibit, Fault, Judge
from .regression_files import SETUPS, Question

LOGIC = ":minimal-logic"
VERDICT, VERDICTS = ":model-status", ("valid", "invalid", "unknown")
_IRRATIONAL = re.compile(r"root-of-with|root-obj|real_algebraic_number")
_PARTIAL = re.compile(
    r"\((div|mod|Array|declare-datatypes?)\s|\(/\s(?!\s*(\(- )?[\d.]+\)?\s+[1-9])"
)


def _parts(name: str, text: str) -> tuple[dict[str, str], str, scripts.Reader]:
    """What a file says of itself, and its commands without that or any comment."""
    reader, said = scripts.Reader(Source.of_text(text, name)), {}
    for _ in reader:
        pass
    for command in reader.script.commands("set-info"):
        said[command.words[0]] = " ".join(command.words[1:]).strip("()")
    kept = []
    for item in scripts.Reader(Source.of_text(text, name)).rest:
        assert not isinstance(item, ScriptError)
        kept += [write(item)] * (getattr(item, "head", "") != "set-info")
        if kept[-1:] == ["(exit)"]:
            break
    return said, "\n".join(kept), reader


def _model(name: str, reader: scripts.Reader) -> str:
    try:
        return f"({' '.join(map(write, models.output(reader.rest).entries))})"
    except ScriptError as error:
        raise error.within(reader.source) from None
    except PlainError:
        raise PlainError(f"{name} needs a model after its (exit)") from None


def questions(lab: Lab, name: str, text: str) -> Iterator[Question]:
    said, problem, reader = _parts(name, text)
    setups = SETUPS[lab.number]
    if setups[0].job == "validate":
        if (status := said.get(VERDICT)) not in VERDICTS:
            raise PlainError(f"{name} needs (set-info {VERDICT} valid), invalid or unknown")
        whole = problem + _model(name, reader)
        needs: tuple[str, ...] = VALUES
        if _IRRATIONAL.search(whole):
            needs = (*VALUES, *ROOTS) if _PARTIAL.search(whole) else ROOTS
        setups = [setup for setup in setups if setup.exercises == needs]
    else:
        status = " ".join(sorted(said.get(LOGIC, "").split()))
        if not status or not all(map(logics.admitted, status.split())):
            raise PlainError(f"{name} needs (set-info {LOGIC} QF_IDL), or a list of logics")
    assert status is not None
    yield from (Question(name, text, [], status, setup) for setup in setups)


def altered(text: str, exported: str) -> Fault | None:
    """Does the export say something else than the script?"""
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


class Tooling(Judge[Question]):
    unit = "assertion"

    def cases(self, rng: Random) -> Iterable[Question]:
        return ()

    def arguments(self, case: Question) -> tuple[Any, ...]:
        _, problem, reader = _parts(case.file, case.text)
        return (problem, _model(case.file, reader)) if case.setup.job == "validate" else (problem,)

    def request(self, name: str, case: Question) -> bytes:
        return request(case.setup.job, *self.arguments(case))

    def size(self, case: Question) -> int:
        return len(re.findall(r"^\(assert", case.text, re.MULTILINE))

    def seconds(self, case: Question) -> float:
        """The first call also loads the validator."""
        return 20 + len(case.text) // 250

    def verdict(self, case: Question, outcome: Outcome) -> Fault | None:
        match case.setup.job, outcome.value:
            case "export", str(exported):
                return altered(case.text, exported)
            case "validate", (str(status), str(why)):
                text = f"The model is {case.status}, but your validator says:"
                if case.status == "unknown":
                    text = "The verdict should be unknown, but your validator says:"
                return None if status == case.status else Fault("answer", f"{text} {why:.1500}")
            case "classify", (list(found), str(why)):
                if sorted(map(str, found)) == case.status.split():
                    return None
                right = " and ".join(case.status.split())
                own, needs = brief(" and ".join(map(str, found))), why.partition("\n")[2]
                return Fault("answer", f"Minimal: {right}. You have {own}, for:\n{needs:.1500}")
        return Fault("answer", "Your code gave no answer.")

    def exhibit(self, case: Question, value: Any) -> Exhibit:
        lines = [line for line in case.text.splitlines() if line.startswith(("(assert", "  (def"))]
        return Exhibit([brief(line.strip(), 160) for line in lines], [], script=case.text)
