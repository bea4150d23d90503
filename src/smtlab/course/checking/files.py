"""What a judge of a lab's `.smt2` files must say. `solver_files.py` has the usual one."""

from __future__ import annotations

import os
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from random import Random
from typing import NamedTuple

from ...smtlib.source import Source
from ...terms.terms import Term
from .. import disk
from ..catalog import Lab, Run
from .judge import Judge


class Question(NamedTuple):
    """One check of a file, in one of the lab's runs. Its `status` is the right answer."""

    file: str
    text: str
    formulas: list[Term]
    status: str
    run: Run


class ConstantAnswers(NamedTuple):
    """Answers that one could give to all files with no work, and those that each file refutes."""

    answers: list[str]
    refuted_by: dict[str, set[str]]


class FileJudge(Judge[Question]):
    pair_ending = r"[-_.]?(un)?sat\.smt2$"
    """Files whose names are the same without this pattern are graded as a pair."""

    def __init__(self, lab: Lab) -> None:
        self.lab = lab

    def inputs(self, rng: Random) -> Iterable[Question]:
        """None of its own: they all come from files."""
        return ()

    @abstractmethod
    def questions(self, name: str, text: str) -> Iterator[Question]:
        """For each run that suits the file. Raises `PlainError` if it is unfit for the lab."""

    def constant_answers(self, run: Run, files: Mapping[str, list[Question]]) -> ConstantAnswers:
        """By default, these are the files' right answers, and a file refutes all but its own."""
        answers = {asked[0].status for asked in files.values()}
        refuted = {name: answers - {asked[0].status} for name, asked in files.items()}
        return ConstantAnswers(sorted(answers), refuted)


def texts(lab: Lab, root: str | None) -> dict[str, str]:
    """The files, by the names that a student knows. Their own count too, but replace none."""
    found = lab.regression_files()
    folder = os.path.join(root or "", lab.regress)
    for name in disk.files_under(folder, (".smt2",)) if root else ():
        if f"{lab.regress}/{name}" not in found:
            found[f"{lab.regress}/{name}"] = "".join(Source.of_file(os.path.join(folder, name)))
    return dict(sorted(found.items()))
