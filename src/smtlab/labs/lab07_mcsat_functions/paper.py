"""Lab 07 by hand: the table of a trail, and the lemma for two applications that disagree.

A variable is its text, and so is an application, whose function's name is one letter.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from itertools import permutations
from random import Random
from typing import NamedTuple

from ...course.paper import answers
from ...course.paper.problem import Block, PaperProblem, Unreadable
from ...views.picture import label
from ..shared.paper_distances import in_rows
from ..shared.paper_mcsat import literals_in
from ..shared.paper_parts import first_fault, unlabelled

Values = Mapping[str, int | bool]
"""The value of each variable and application, in the order in which they were decided."""


def arguments(term: str) -> list[str]:
    return answers.items(term[2:-1])


def applications(values: Values) -> list[str]:
    return [term for term in values if arguments(term)]


def value_text(value: int | bool) -> str:
    return str(value).lower() if isinstance(value, bool) else label(value)


def point(term: str, values: Values) -> str:
    """The application with the values of its arguments, as in "g(0, 2)"."""
    return f"{term[0]}({', '.join(value_text(values[arg]) for arg in arguments(term))})"


class Run(NamedTuple):
    """Each value is decided on a level of its own. Then the solver goes back to level `back`."""

    values: Values
    back: int

    def level(self, term: str) -> int:
        return list(self.values).index(term) + 1

    def completed(self, term: str) -> int:
        """The level on which the application becomes complete."""
        return max(map(self.level, [term, *arguments(term)]))


def _entry_fault(run: Run, line: str, entered: list[str]) -> str | None:
    """If the line is right, its application joins those that were `entered`."""
    pattern = r"(?i)(.+?) ?: ?(\w) ?\((.+)\) ?= ?([^ ,]+)[ ,]+(?:(?:at|on) )?(?:level ?)?(\d{1,9})"
    if not (parts := re.fullmatch(pattern, line)):
        raise Unreadable(f"{label(line, 40)!r} is not an application, a point and a level.")
    values, level = run.values, int(parts[5])
    term = answers.name(parts[1], applications(values))
    key = list(map(answers.number, answers.items(parts[3])))
    if parts[2].lower() != term[0] or key != [values[arg] for arg in arguments(term)]:
        return f"{term} is entered under its function and the values of its arguments."
    if answers.number(parts[4]) != values[term]:
        return f"The trail gives {term} another value than {label(answers.number(parts[4]))}."
    if level < run.completed(term):
        late = next(part for part in (term, *arguments(term)) if run.level(part) > level)
        return f"On level {level}, {term} is not complete, since {late} has no value yet."
    if level > run.completed(term):
        return f"{term} is complete before level {level}."
    for other in applications(values):
        is_older = other in entered or run.completed(other) < level
        if is_older and point(other, values) == point(term, values):
            return f"The table has {point(term, values)} by then, and an entry is never replaced."
    if entered and run.completed(entered[-1]) > level:
        return f"{term} is entered before {entered[-1]}."
    entered.append(term)
    return None


class FillTheTable(PaperProblem[Run]):
    title = "Fill the table"
    form = (
        "Write one line for each entry, as in k(p): k(7) = 8, level 3. On a last line, name the "
        "applications whose entries stay, as in: k(p), k(q)"
    )
    steps = 7

    def pose(self, random: Random) -> Run:
        while True:
            x, y, z = random.sample("xyz", 3)
            pairs = [f"g({a}, {b})" for a, b in random.sample(list(permutations("xyz", 2)), 2)]
            terms = [f"f({x})", f"f({y})", f"f({z})", f"f(f({x}))", *pairs]
            numbers = random.sample(range(6), 3)
            values = {name: random.choice(numbers) for name in "xyz"}
            results: dict[str, int] = {}
            for term in terms:
                values[term] = results.setdefault(point(term, values), random.choice(numbers))
            run = Run(dict(random.sample(list(values.items()), 9)), random.randint(4, 7))
            # Two applications find their point taken. Some entries stay, and some go.
            early = sum(run.completed(term) <= run.back for term in terms)
            if len(results) == 4 and early in (2, 3):
                return run

    def statement(self, variant: Run) -> list[Block]:
        values = variant.values
        return [
            "MCSat decides these values, one on each level. An application is complete once it "
            "and its arguments have values. The function plugin then looks up its function and "
            "its arguments' values in the table, and enters it there if that point is new.",
            [
                ["level", *(str(variant.level(term)) for term in values)],
                ["variable", *values],
                ["value", *map(value_text, values.values())],
            ],
            "List the entries in the order in which they are made, each with its application, "
            f"point, result and level. Which stay after a backtrack to level {variant.back}?",
        ]

    def fault(self, variant: Run, answer: Sequence[str]) -> str | None:
        values, entered = variant.values, list[str]()
        entries = answer if "=" in answer[-1] else answer[:-1]
        for number, line in enumerate(entries, start=1):
            if fault := _entry_fault(variant, line, entered):
                return f"Line {number}: {fault}"
        known, last = applications(values), unlabelled(answer[-1])
        is_blank = len(entries) == len(answer) or last.lower() == "none"
        staying = [] if is_blank else [answers.name(term, known) for term in answers.items(last)]
        points = [point(term, values) for term in entered]
        if missing := [term for term in known if point(term, values) not in points]:
            return f"Your entries are right, but none of them has the point of {missing[0]}."
        if len(entries) == len(answer):
            return "Your table is right. Now say which entries stay after the backtrack."
        for term in staying:
            if term not in entered:
                return f"Your table is right, but {term} has no entry in it that could stay."
            if variant.completed(term) > variant.back:
                return f"Your table is right, but {term} is not complete after the backtrack."
        if any(variant.completed(term) <= variant.back for term in set(entered) - set(staying)):
            return f"Your table is right, but more stays: level {variant.back} itself is kept."
        return None


def _read_pair(values: Values, line: str) -> list[str]:
    terms = answers.items(re.sub(r"(?i)\band\b|&", ",", line))
    if len(terms) != 2:
        raise Unreadable("Put a comma between the two.")
    return [answers.name(term, applications(values)) for term in terms]


def _pair_fault(values: Values, line: str) -> str | None:
    first, second = _read_pair(values, line)
    for x, y in zip(arguments(first), arguments(second), strict=True):
        if values[x] != values[y]:
            return f"{x} and {y} have different values, so the results may differ too."
    if values[first] == values[second]:
        return "These two have the same result, so they agree."
    return None


def _lemma_fault(values: Values, pair_line: str, line: str) -> str | None:
    first, second = _read_pair(values, pair_line)
    sides = zip([*arguments(first), first], [*arguments(second), second], strict=True)
    pairs = [(x, y) for x, y in sides if x != y]
    mentioned = set()
    for is_positive, atom in literals_in(line):
        names = [answers.name(side.strip(), values) for side in re.split("!?=", atom, maxsplit=1)]
        are_boolean = [isinstance(values[name], bool) for name in names]
        if len(names) == 2 and any(are_boolean):
            return "There is no equation between Booleans. Use the variables as literals."
        if len(names) == 1 and not are_boolean[0]:
            return f"{names[0]} is a real, so it is no literal by itself."
        truth = values[names[0]] if len(names) == 1 else values[names[0]] == values[names[1]]
        text = atom.replace("!=", "≠")
        if (truth != ("!=" in atom)) == is_positive:
            text = text if is_positive else f"¬({text})" if len(names) == 2 else f"¬{text}"
            return f"{text} is true on the trail, but each literal of a conflict is false."
        if not any(set(names) <= set(pair) for pair in pairs) or len(set(names)) < len(names):
            return f"The lemma needs no literal about {' and '.join(names)}."
        mentioned |= set(names)
    for x, y in pairs:
        if not {x, y} <= mentioned:
            subject = "results" if x == first else "arguments"
            return (
                f"Some function makes this clause false, since it does not say enough about the "
                f"{subject} {x} and {y}."
            )
    return None


class CongruenceLemma(PaperProblem[Values]):
    title = "Write the congruence lemma"
    form = (
        "Write the two applications on one line, as in k(a, b), k(c, d). Write the lemma on the "
        "next, with literals such as a = b, a ≠ b, c and ¬c, and ∨ or | between them."
    )
    steps = 4
    answer_lines = 6

    def pose(self, random: Random) -> Values:
        truths, numbers = [True, False], random.sample(range(6), 3)
        values: dict[str, int | bool] = dict(zip("pqrs", random.sample(truths * 2, 4), strict=True))
        values |= zip("uvwxyz", random.sample(numbers * 2, 6), strict=True)
        # Each variable has one twin, of the same sort and with the same value.
        twin = {
            x: y
            for names in ("pqrs", "uvwxyz")
            for x, y in permutations(names, 2)
            if values[x] == values[y]
        }
        is_predicate, calls = random.random() < 0.5, dict[str, int | bool]()
        # Of three pairs of applications, the first disagrees, and the second agrees. The third
        # has different results too, but at different points.
        for kind in ("disagree", "agree", "apart"):
            while True:
                one = [random.choice("pqrs"), *random.sample("uvwxyz", 2)]
                other, kept = [twin[name] for name in one], random.choice((1, 2))
                other[kept] = one[kept]
                if kind == "apart":
                    other[3 - kept] = random.choice("uvwxyz")
                terms = [f"h({', '.join(own)})" for own in (one, other)]
                points = {point(term, values) for term in terms}
                is_new = points.isdisjoint(point(term, values) for term in calls)
                if is_new and twin[one[1]] != one[2] and (len(points) == 2) == (kind == "apart"):
                    break
            results = random.sample(truths if is_predicate else range(10), 2)
            calls |= zip(terms, results[:1] * 2 if kind == "agree" else results, strict=True)
        return values | dict(random.sample(list(calls.items()), 6))

    def statement(self, variant: Values) -> list[Block]:
        calls = applications(variant)
        names = [name for name in variant if name not in calls]
        return [
            "MCSat's trail has these values, and no function h could give them all.",
            [["variable", *names], ["value", *(value_text(variant[name]) for name in names)]],
            in_rows([f"{term} is {value_text(variant[term])}" for term in calls]),
            "Find the two applications that disagree, and write their lemma: a clause that is "
            "true for every function h, and whose literals are all false on the trail. It may "
            "have no needless literal, and no equation between Booleans.",
        ]

    def fault(self, variant: Values, answer: Sequence[str]) -> str | None:
        return first_fault(
            answer,
            [
                ("two applications", lambda line: _pair_fault(variant, line)),
                ("the lemma", lambda line: _lemma_fault(variant, unlabelled(answer[0]), line)),
            ],
        )
