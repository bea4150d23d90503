"""Lab 05 by hand: closing the classes, and explaining a conflict. A term is its text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise, product
from random import Random
from typing import NamedTuple

from ...course.paper import answers
from ...course.paper.problem import Block, PaperProblem, Unreadable
from ..shared.paper_distances import in_rows
from ..shared.paper_parts import unlabelled

Pair = tuple[str, str]
_CONSTANTS = "abcdeuvw"
_CONGRUENCE = (
    "Two applications are congruent if they have the same function, and their arguments are in "
    "the same classes one by one."
)


def arguments(term: str) -> list[str]:
    """A constant has none. A function's name is one letter."""
    return answers.items(term[2:-1])


def equation_text(pair: Pair) -> str:
    return " = ".join(pair)


def classes_text(classes: Iterable[Sequence[str]]) -> str:
    return ", ".join(f"{{{', '.join(own)}}}" for own in classes)


class Literals(NamedTuple):
    equations: Sequence[Pair]
    disequality: Pair | None = None

    def terms(self) -> list[str]:
        """With their subterms, the shortest first."""
        found = [term for pair in (*self.equations, self.disequality or ()) for term in pair]
        for term in found:  # It grows on the way.
            found += arguments(term)
        return sorted(set(found), key=lambda term: (len(term), term))

    def has(self, pair: Pair) -> bool:
        return pair in self.equations or pair[::-1] in self.equations


class _Classes:
    """Joins what it is told to, and draws no conclusion of its own."""

    def __init__(self, equations: Iterable[Pair] = ()) -> None:
        self._class: dict[str, frozenset[str]] = {}
        for pair in equations:
            self.join(*pair)

    def of(self, term: str) -> frozenset[str]:
        return self._class.get(term, frozenset([term]))

    def join(self, s: str, t: str) -> None:
        both = self.of(s) | self.of(t)
        self._class |= dict.fromkeys(both, both)

    def are_equal(self, s: str, t: str) -> bool:
        return t in self.of(s)

    def objection(self, s: str, t: str) -> str | None:
        """Why these two are not congruent."""
        if not (arguments(s) and arguments(t) and s[0] == t[0]):
            return f"{s} and {t} are not applications of one function"
        for x, y in zip(arguments(s), arguments(t), strict=True):
            if not self.are_equal(x, y):
                return f"the arguments {x} and {y} are not in one class by then"
        return None


class _Cascade:
    """Plants equations from which congruences follow, each from the one before."""

    def __init__(self, random: Random) -> None:
        self.random, self.unused = random, random.sample(_CONSTANTS, len(_CONSTANTS))
        self.bystander = self.unused.pop()
        self.ends = [self.unused.pop(), self.unused.pop()]
        """Two terms that are known to be equal."""
        self.equations: list[Pair] = [(self.ends[0], self.ends[1])]
        self.congruences: list[Pair] = []

    def _pattern(self) -> str:
        other = self.bystander
        return self.random.choice(["f({})", "f({})", f"g({{}}, {other})", f"g({other}, {{}})"])

    def apply(self) -> None:
        """Apply one function to both ends."""
        self.ends = list(map(self._pattern().format, self.ends))
        self.congruences.append((self.ends[0], self.ends[1]))

    def rename(self, side: int) -> None:
        """Go on from a new constant, which an equation ties to this end."""
        self.equations.append((self.ends[side], self.unused.pop()))
        self.ends[side] = self.equations[-1][1]

    def constants(self) -> list[str]:
        return [term for term in Literals(self.equations).terms() if not arguments(term)]

    def add_decoy(self) -> None:
        """An equation for a new application that is congruent to no other."""
        classes = _Classes([*self.equations, *self.congruences])
        terms = Literals([*self.equations, *self.congruences]).terms()
        while True:
            x, y, z = (self.random.choice(self.constants()) for _ in range(3))
            term = self.random.choice([f"f({x})", f"g({x}, {y})"])
            if all(classes.objection(term, other) for other in terms):
                self.equations.append((term, z))
                return

    def shuffled(self) -> list[Pair]:
        turned = [self.random.choice([(s, t), (t, s)]) for s, t in self.equations]
        return self.random.sample(turned, len(turned))


def _read_equations(line: str, terms: Sequence[str]) -> list[Pair]:
    """A remark such as "by congruence" is passed over, and "a = b = c" is two equations."""
    line = re.sub(r"(?i)[ ,:]*\(?\b(by congruence|congruence|given)\)?$", "", unlabelled(line))
    pairs: list[Pair] = []
    for item in answers.items(line):
        sides = [answers.name(side.strip(), terms) for side in re.split("[=≅]", item)]
        if len(sides) < 2:
            raise Unreadable(f"{sides[0]} is no equation.")
        pairs += pairwise(sides)
    return pairs


class CloseTheClasses(PaperProblem[Literals]):
    title = "Close the classes"
    form = (
        "Write one line for each union by congruence, as in f(p) = f(q). Then write the classes "
        "of more than one term, as in {p, q}, {r, f(p), f(q)}"
    )
    steps = 5
    answer_lines = 9

    def pose(self, random: Random) -> Literals:
        cascade = _Cascade(random)
        nested = random.choice(list(product((0, 1), (0, 1))))
        for level in (0, 1):
            cascade.apply()
            for side in (0, 1):
                if (level, side) != nested:
                    cascade.rename(side)
        cascade.apply()
        # The last union joins the class of a new constant with an older one.
        cascade.equations.append((cascade.ends[0], random.choice(cascade.constants())))
        cascade.rename(1)
        cascade.add_decoy()
        return Literals(cascade.shuffled())

    def statement(self, variant: Literals) -> list[Block]:
        return [
            "Find the congruence closure of these equations, on their terms and subterms. First "
            "join the two sides of each. Then, as long as two congruent applications are in "
            f"different classes, join those classes. {_CONGRUENCE}",
            in_rows(list(map(equation_text, variant.equations)), 4),
        ]

    def fault(self, variant: Literals, answer: Sequence[str]) -> str | None:
        terms, classes = variant.terms(), _Classes(variant.equations)
        unions = [line for line in answer if "{" not in line]
        steps = [pair for line in unions for pair in _read_equations(line, terms)]
        for number, (s, t) in enumerate(steps, start=1):
            if not classes.are_equal(s, t) and (objection := classes.objection(s, t)):
                return f"Step {number}: {s} = {t} is no congruence, since {objection}."
            classes.join(s, t)
        for pair in combinations(terms, 2):
            if not classes.are_equal(*pair) and not classes.objection(*pair):
                return (
                    f"Your unions are right, but the classes are not closed: {pair[0]} is "
                    "congruent to an application in another class."
                )
        text = " ".join(unlabelled(line) for line in answer if "{" in line)
        if re.sub(r"\{[^{}]*\}|[, ]", "", text):
            raise Unreadable("Each class stands between { and }, with nothing else on its line.")
        listed = [
            [answers.name(term, terms) for term in answers.items(inside)]
            for inside in re.findall(r"\{([^{}]*)\}", text)
        ]
        for own in filter(None, listed):
            if strangers := [term for term in own if not classes.are_equal(own[0], term)]:
                return f"Your unions are right, but they do not join {own[0]} and {strangers[0]}."
            if classes.of(own[0]) != set(own):
                return f"Your unions are right, but {classes_text([own])} lacks a term."
        for term in terms:
            if len(classes.of(term)) > 1 and not any(term in own for own in listed):
                return f"Your unions are right, but the class of {term} is not listed."
        return None


class ExplainTheConflict(PaperProblem[Literals]):
    title = "Explain the conflict"
    form = "Write one equation on each line, as in: p = q; f(p) = f(q)"
    steps = 4
    answer_lines = 9

    def pose(self, random: Random) -> Literals:
        cascade = _Cascade(random)
        renamed = random.sample(list(product((0, 1, 2), (0, 1))), 4)
        for level in (0, 1, 2):
            if level:
                cascade.apply()
            for side in (0, 1):
                if (level, side) in renamed:
                    cascade.rename(side)
        cascade.equations.append((random.choice(cascade.constants()), cascade.unused.pop()))
        cascade.add_decoy()
        cascade.add_decoy()
        return Literals(cascade.shuffled(), (cascade.ends[0], cascade.ends[1]))

    def statement(self, variant: Literals) -> list[Block]:
        assert variant.disequality
        return [
            f"These equations break the disequality {' ≠ '.join(variant.disequality)}.",
            in_rows(list(map(equation_text, variant.equations)), 4),
            "Explain why. Start with each term in a class of its own, and join classes until both "
            "sides are in one. Each step is one of the equations, or joins two congruent "
            f"applications. Use no equation that is not needed. {_CONGRUENCE}",
        ]

    def fault(self, variant: Literals, answer: Sequence[str]) -> str | None:
        assert variant.disequality
        terms, (left, right) = variant.terms(), variant.disequality
        # The disequality belongs to the conflict, so it may be listed too.
        own = {f"{s}!={t}".replace(" ", "") for s, t in ((left, right), (right, left))}
        lines = [line for line in answer if line.replace(" ", "") not in own]
        steps = [pair for line in lines for pair in _read_equations(line, terms)]

        def follow(without: Pair | None = None) -> tuple[bool, list[str]]:
            """Whether the steps that are justified join the two sides, and the others' faults."""
            classes, faults = _Classes(), []
            for number, (s, t) in enumerate(steps, start=1):
                is_given = variant.has((s, t)) and without not in ((s, t), (t, s))
                if is_given or classes.are_equal(s, t) or not classes.objection(s, t):
                    classes.join(s, t)
                else:
                    faults.append(
                        f"Step {number}: {s} = {t} is not given. Nor is it a congruence, since "
                        f"{classes.objection(s, t)}."
                    )
            return classes.are_equal(left, right), faults

        is_joined, faults = follow()
        if faults:
            return faults[0]
        if not is_joined:
            return f"All your steps are right, but {left} and {right} are not in one class yet."
        for number, pair in enumerate(steps, start=1):
            if variant.has(pair) and follow(without=pair)[0]:
                return (
                    f"Step {number}: the two sides are equal without {equation_text(pair)} too. A "
                    "needless equation makes the learned clause weaker."
                )
        return None
