"""Regression files in pairs, so that an answer that is always the same earns nothing."""

from __future__ import annotations

import re
from collections.abc import Mapping
from itertools import cycle

from ...base.errors import PlainError
from ...course.catalog import Lab, Run
from ...course.checking.files import FileJudge, Question
from ...course.checking.lab_judges import file_judge_of
from ...course.checking.trial import Sheet

Pair = tuple[str, ...]


def is_visible(name: str) -> bool:
    return name.startswith("regress/")


def paired(judge: FileJudge, run: Run, questions: Mapping[str, list[Question]]) -> list[Pair]:
    """Pair `x-sat.smt2` with `x-unsat.smt2`. A pair earns points only if all its files pass.

    If a constant answer would pass a pair, a file that it fails is added. A visible pair gets a
    visible file where there is one, so that a student can see why the pair failed.
    """
    groups: dict[str, list[str]] = {}
    for name in questions:
        groups.setdefault(re.sub(judge.pair_ending, "", name), []).append(name)
    constants, caught = judge.constant_answers(run, questions)
    for constant in constants:
        able = sorted((n for n in questions if constant in caught[n]), key=is_visible)
        for_visible, for_hidden = cycle(list(filter(is_visible, able)) or able), cycle(able)
        for group in groups.values():
            if able and not any(constant in caught[name] for name in group):
                group.append(next(for_visible if is_visible(group[0]) else for_hidden))
    return list({frozenset(group): tuple(group) for group in groups.values()}.values())


class RegressionSuite:
    """The regression files for one `Run` of a lab, with their questions and their pairs."""

    def __init__(self, judge: FileJudge, run: Run, questions: Mapping[str, list[Question]]) -> None:
        own = {name: [q for q in asked if q.run == run] for name, asked in questions.items()}
        own = {name: asked for name, asked in own.items() if asked}
        self.run, self.judge, self.pairs = run, judge, paired(judge, run, own)
        self.sheets = {name: Sheet(name, judge, asked) for name, asked in own.items()}


def suites(lab: Lab, files: Mapping[str, str]) -> list[RegressionSuite]:
    judge = file_judge_of(lab)
    questions = {name: list(judge.questions(name, text)) for name, text in files.items()}
    found = [RegressionSuite(judge, run, questions) for run in lab.runs]
    for number, suite in enumerate(found, start=1):
        if not suite.pairs:
            raise PlainError(f"no regression file of lab {lab.number} suits its run {number}")
    return found
