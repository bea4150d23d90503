"""Regression files in pairs, so that an answer that is always the same earns nothing."""

from __future__ import annotations

import re
from collections.abc import Mapping
from itertools import cycle
from types import SimpleNamespace

from ...course.catalog import OWN, Lab
from ...course.checking import regression, tooling
from ...course.checking.regression_files import Question, Setup, setups
from ...course.checking.trial import Sheet
from ...model.model import Model
from ...solver.api import Solver
from ...solver.exporting import export
from ...solver.reference import reference
from ...terms.terms import Truth
from ...terms.walk import map_atoms

Pair = tuple[str, ...]
Caught = dict[str, set[str]]


def is_visible(name: str) -> bool:
    return name.startswith("regress/")


def _holds_at_zero(question: Question) -> bool:
    fixed = map_atoms(question.formulas, lambda atom: Truth(Model({}).evaluate(atom)))
    return regression.by_trial(fixed)[0] == "sat"


def _needs_a_conflict(question: Question) -> bool:
    """The given code refutes some files by itself, through its lemmas."""
    setup = question.setup
    if setup.job != "solve" or setup.is_mcsat or setup.theory in (o.theory for o in OWN.values()):
        return True
    module, _, name = setup.theory.rpartition(".")
    theory = getattr(reference(module), name)(**setup.options)
    theory.check = lambda literals: []
    theory.splits = list
    theory.assume = theory.backtrack = lambda _: None
    return Solver(lambda: theory).check(*question.formulas) == "sat"


def _rules_out(questions: list[Question]) -> set[str]:
    """Which of the constant answers a file catches: `sat`, `unsat`, and a model of zeros."""
    caught = set()
    for question in questions:
        if question.status == "unsat":
            caught.update(["sat"] * _needs_a_conflict(question))
        elif question.setup.models and _holds_at_zero(question):
            caught.add("unsat")
        else:
            caught.update(["unsat", "zeros"])
    return caught


def _needs_a_new_name(text: str) -> bool:
    parts = SimpleNamespace(**vars(reference("export")))
    parts.rename_bound = lambda *_: {}
    return tooling.altered(text, export(text, parts=parts)) is not None


def _caught(setup: Setup, files: Mapping[str, list[Question]]) -> tuple[list[str], Caught]:
    """The constant answers, and those of them that each file catches."""
    if not setup.is_tool:
        return ["sat", "zeros", "unsat"], {n: _rules_out(asked) for n, asked in files.items()}
    if setup.job == "export":
        texts = {name: asked[0].text for name, asked in files.items()}
        return ["as is"], {
            n: {"as is"} if _needs_a_new_name(t) else set() for n, t in texts.items()
        }
    answers = {asked[0].status for asked in files.values()}
    return sorted(answers), {name: answers - {asked[0].status} for name, asked in files.items()}


def paired(setup: Setup, questions: Mapping[str, list[Question]]) -> list[Pair]:
    """`x-sat.smt2` goes with `x-unsat.smt2`. A pair that a constant would pass borrows a file.

    What a visible pair borrows is visible, so that a student can see why the pair failed.
    """
    groups: dict[str, list[str]] = {}
    ending = r"-[^-/]*\.smt2$" if setup.is_tool else r"[-_.]?(un)?sat\.smt2$"
    for name in questions:
        groups.setdefault(re.sub(ending, "", name), []).append(name)
    constants, caught = _caught(setup, questions)
    for constant in constants:
        able = sorted((n for n in questions if constant in caught[n]), key=is_visible)
        pools = {True: cycle(list(filter(is_visible, able)) or able), False: cycle(able)}
        for group in groups.values():
            if able and not any(constant in caught[name] for name in group):
                group.append(next(pools[is_visible(group[0])]))
    return list({frozenset(group): tuple(group) for group in groups.values()}.values())


class Paper:
    """The files of one lab that one setup runs, ready to be asked."""

    def __init__(self, setup: Setup, questions: Mapping[str, list[Question]]) -> None:
        own = {name: [q for q in asked if q.setup == setup] for name, asked in questions.items()}
        own = {name: asked for name, asked in own.items() if asked}
        self.setup, self.pairs, self.judge = setup, paired(setup, own), regression.judge_for(setup)
        self.sheets = {name: Sheet(name, self.judge, asked) for name, asked in own.items()}


def papers(lab: Lab, files: Mapping[str, str]) -> list[Paper]:
    questions = {name: list(regression.questions(lab, name, text)) for name, text in files.items()}
    return [Paper(setup, questions) for setup in setups(lab)]
