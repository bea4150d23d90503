"""Lab 01 by hand: comparisons as bounds, and tests that expose faulty rewrites.

A rewrite is checked by trying values, so nothing here knows the rules of rewriting.
"""

from __future__ import annotations

import operator
import re
from collections.abc import Sequence
from functools import partial
from random import Random
from typing import NamedTuple

from ...course.paper import answers
from ...course.paper.problem import Block, PaperProblem, Unreadable
from ...structures.graph import Edge
from ...views.picture import label
from ..shared.paper_graphs import bound_text
from ..shared.paper_parts import first_fault

ZERO = "ZERO"
_NAMES = ("a", "b", "c", "x", "y", "z")
_INEQUALITIES = ("<", "≤", ">", "≥")
_MEANING = {
    "<": operator.lt,
    "≤": operator.le,
    ">": operator.gt,
    "≥": operator.ge,
    "=": operator.eq,
    "≠": operator.ne,
}


class Rule(NamedTuple):
    """It compares `y - x` with `n`. Its text leaves out an `x` that is ZERO, or an `n` of 0."""

    y: str
    x: str
    sign: str
    n: int
    is_number_first: bool = False
    is_negated: bool = False

    def holds(self, difference: int) -> bool:
        sides = (self.n, difference) if self.is_number_first else (difference, self.n)
        return bool(_MEANING[self.sign](*sides)) != self.is_negated

    def values_text(self, difference: int) -> str:
        """Values that have this difference."""
        return f"{self.y} = {label(difference)}" + ("" if self.x == ZERO else f", {self.x} = 0")

    def __str__(self) -> str:
        sides = [self.y if self.x == ZERO else f"{self.y} − {self.x}", label(self.n)]
        if self.n == 0:
            sides = [self.y, self.x]
        text = f" {self.sign} ".join(sides[::-1] if self.is_number_first else sides)
        return f"not ({text})" if self.is_negated else text


class Rewrite(NamedTuple):
    """What a rule was turned into: one of the `cases` holds, each with all its bounds."""

    rule: Rule
    cases: Sequence[Sequence[Edge]]

    def holds(self, difference: int) -> bool:
        value: dict[object, int] = {self.rule.y: difference, self.rule.x: 0}
        return any(
            all(value[target] - value[source] <= weight for source, target, weight in case)
            for case in self.cases
        )

    def disagreements(self) -> list[int]:
        """The values of `y - x` for which the two differ, of those near one of their numbers."""
        numbers = [self.rule.n, *(bound.weight for case in self.cases for bound in case)]
        near = {sign * n + step for n in numbers for sign in (1, -1) for step in (-1, 0, 1)}
        wrong = [value for value in near if self.holds(value) != self.rule.holds(value)]
        return sorted(wrong, key=lambda value: (abs(value - self.rule.n), value))

    def __str__(self) -> str:
        return " or ".join(" and ".join(map(bound_text, case)) for case in self.cases)


def _rules(random: Random) -> list[Rule]:
    """One of each of the five shapes, with four different inequalities and one = or ≠."""
    signs = random.sample([*_INEQUALITIES, random.choice("=≠")], 5)
    numbers = [size * random.choice((1, -1)) for size in random.sample(range(2, 10), 4)]
    rules = []
    for shape, (sign, n) in enumerate(zip(signs, [*numbers, 0], strict=True)):
        y, x = random.sample(_NAMES, 2)
        rules.append(Rule(y, ZERO if shape in (2, 3) else x, sign, n, shape in (1, 3)))
    negated = random.choice([rule for rule in rules if rule.sign in _INEQUALITIES])
    return [rule._replace(is_negated=rule == negated) for rule in random.sample(rules, 5)]


def _read_bound(text: str) -> Edge | None:
    """None if it has another form."""
    bare = re.sub(r"[\s()]", "", text)
    if not (parts := re.fullmatch(r"([A-Za-z]+)-([A-Za-z]+)<=([-+]?\d{1,9})", bare)):
        return None
    y, x = (answers.name(name, (*_NAMES, ZERO)) for name in parts.group(1, 2))
    return Edge(x, y, int(parts[3]))


def _rewrite_fault(rule: Rule, line: str) -> str | None:
    if not re.search("[<>=]", line):
        raise Unreadable("It has no comparison.")
    cases: list[list[Edge]] = []
    for case in re.split(r"(?i)\bor\b|\|+", line):
        cases.append([])
        for text in re.split(r"(?i)\band\b|&+|,|\^", case):
            if (bound := _read_bound(text)) is None:
                return (
                    f"{label(text.strip(), 40)!r} is no bound. A bound is a variable minus a "
                    "variable, then ≤, then an integer. ZERO counts as a variable."
                )
            if not set(bound[:2]) <= {rule.y, rule.x}:
                return f"{bound_text(bound)} is about other variables than {rule}."
            cases[-1].append(bound)
    if not (wrong := Rewrite(rule, cases).disagreements()):
        return None
    theirs, yours = ("true", "false") if rule.holds(wrong[0]) else ("false", "true")
    return f"With {rule.values_text(wrong[0])}, {rule} is {theirs}, but your formula is {yours}."


class RewriteToBounds(PaperProblem[Sequence[Rule]]):
    title = "Rewrite to bounds"
    form = "Write one line for each formula, as in: p − q ≤ 3 or q − p ≤ −7"
    steps = 5
    answer_lines = 6

    def pose(self, random: Random) -> list[Rule]:
        return _rules(random)

    def statement(self, variant: Sequence[Rule]) -> list[Block]:
        return [
            "All variables are integers. A bound has the form y − x ≤ n, with two variables and an "
            "integer. ZERO is a variable whose value is always 0. Rewrite each formula into one "
            "bound that means the same. Where one will not do, join two by ∧ (and) or ∨ (or).",
            [f"{number}.  {rule}" for number, rule in enumerate(variant, start=1)],
        ]

    def fault(self, variant: Sequence[Rule], answer: Sequence[str]) -> str | None:
        parts = [(f"the bounds for {rule}", partial(_rewrite_fault, rule)) for rule in variant]
        return first_fault(answer, parts)


def _near_rewrite(rule: Rule, mistakes: int, random: Random) -> Rewrite:
    """Guesses bounds until they misjudge just so many values of the difference."""

    def guess(source: str, target: str) -> Edge:
        return Edge(source, target, random.choice((rule.n, -rule.n)) + random.randint(-1, 1))

    while True:
        one, other = guess(rule.x, rule.y), guess(rule.y, rule.x)
        shapes = {"=": [[one, other]], "≠": [[one], [other]]}
        rewrite = Rewrite(rule, shapes.get(rule.sign, [[random.choice((one, other))]]))
        if len(rewrite.disagreements()) == mistakes:
            return rewrite


def _test_fault(rewrite: Rewrite, line: str) -> str | None:
    rule = rewrite.rule
    if line.lower() in ("right", "correct", "ok"):
        if rewrite.disagreements():
            return f"This rewrite is faulty. Try the values around the point where {rule} changes."
        return None
    if not (parts := re.fullmatch(r"(?i)(.*?)[:, ]+(sat|unsat)", line)):
        raise Unreadable("It should end in sat or unsat, or be the word right.")
    names = [name for name in (rule.y, rule.x) if name != ZERO]
    value = {ZERO: 0} | answers.values(parts[1], [*names, ZERO])
    if missing := [name for name in names if name not in value]:
        raise Unreadable(f"There is no value for {missing[0]}.")
    if value[ZERO] != 0 or any(number.denominator != 1 for number in value.values()):
        return "All values are integers, and that of ZERO is 0."
    difference = int(value[rule.y] - value[rule.x])
    truth = rule.holds(difference)
    if truth == rewrite.holds(difference):
        return (
            f"With these values, {rule} and its rewrite are both {str(truth).lower()}, so the "
            "test exposes nothing."
        )
    if truth != (parts[2].lower() == "sat"):
        return "These values expose the fault. But a test states the formula's own answer."
    return None


class ExposeTheRewrites(PaperProblem[Sequence[Rewrite]]):
    title = "Expose the faulty rewrites"
    form = "Write one line for each rewrite: either a test, as in p = 4, q = 0: unsat, or: right"
    steps = 5
    answer_lines = 6

    def pose(self, random: Random) -> list[Rewrite]:
        rules, right = _rules(random), random.randrange(5)
        return [
            _near_rewrite(rule, 0 if at == right else 1, random) for at, rule in enumerate(rules)
        ]

    def statement(self, variant: Sequence[Rewrite]) -> list[Block]:
        rows = [[str(at), str(one.rule), str(one)] for at, one in enumerate(variant, start=1)]
        return [
            "All variables are integers, and ZERO is always 0. Only one of these rewrites is "
            "right. Expose each other one by a test: values under which the formula and its "
            "rewrite differ, and the true answer, which is sat if the formula holds for them.",
            [["", "formula", "rewritten to"], *rows],
        ]

    def fault(self, variant: Sequence[Rewrite], answer: Sequence[str]) -> str | None:
        parts = [(f"your verdict on {one.rule}", partial(_test_fault, one)) for one in variant]
        return first_fault(answer, parts)
