"""Lab 11 by hand: purification, and Nelson and Oppen's exchange of equalities."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from random import Random
from typing import NamedTuple

from ...course.paper import answers
from ...course.paper.problem import Block, PaperProblem, Unreadable
from ...preprocess.purification import ARITHMETIC, FUNCTIONS
from ...structures.sides import Side, read_fact
from ...terms.sorts import REAL
from ...terms.terms import Eq, Function, Term, Var
from ..shared.paper_sums import ONE, Call, Part, Sum, alone, combined, read_comparison, single

_FUNCTIONS = {name: Function(name, (REAL,), REAL) for name in "fg"}
_GIVEN = ("x", "y", "z")
_MOST_FORMULAS = 20


def formula_text(formula: Term) -> str:
    return re.sub(" ?[*·] ?", "", str(formula)).replace("-", "−")


class _Formula(NamedTuple):
    """A comparison says that `total` is below 0. A definition says that `name` is `total`."""

    number: int
    sign: str
    total: Sum
    name: str = ""

    @classmethod
    def read(cls, number: int, text: str) -> _Formula:
        left, sign, right = read_comparison(text, _FUNCTIONS)
        if sign != "=":
            return cls(number, sign, combined([(1, left), (-1, right)]))
        for one, other in ((left, right), (right, left)):
            if isinstance(name := single(one), str) and name not in _GIVEN:
                return cls(number, sign, other, name)
        raise Unreadable(f"Formula {number} has an =, so one side must be a new variable alone.")

    @property
    def side(self) -> str:
        is_application = self.name and isinstance(single(self.total), Call)
        return FUNCTIONS if is_application else ARITHMETIC

    @property
    def variables(self) -> set[str]:
        parts = [self.name, *_parts(self.total)]
        return {part for part in parts if part and isinstance(part, str)}

    @property
    def impurity(self) -> str | None:
        calls = [part for part in _parts(self.total) if isinstance(part, Call)]
        if calls and self.side == ARITHMETIC:
            return "an application is alien in a sum or a comparison"
        if any(single(dict(call.argument)) is None for call in calls):
            return "a sum, a product or a number is alien as an argument"
        return None


def _parts(total: Sum) -> Iterator[Part]:
    """At any depth."""
    for part in total:
        yield part
        if isinstance(part, Call):
            yield from _parts(dict(part.argument))


def _put_back(total: Sum, meanings: Mapping[str, Sum]) -> Sum:
    def meaning(part: Part) -> Sum:
        if isinstance(part, str):
            return meanings.get(part, alone(part))
        argument = _put_back(dict(part.argument), meanings)
        return alone(Call(part.function, frozenset(argument.items())))

    return combined((coefficient, meaning(part)) for part, coefficient in total.items())


def _meanings(formulas: Sequence[_Formula]) -> dict[str, Sum]:
    """What each new variable stands for, in terms of the given ones. Any order will do."""
    meanings: dict[str, Sum] = {}
    for _ in formulas:
        for formula in formulas:
            unknown = {x for x in _parts(formula.total) if isinstance(x, str)} - {ONE, *_GIVEN}
            if formula.name and formula.name not in meanings and unknown <= meanings.keys():
                meanings[formula.name] = _put_back(formula.total, meanings)
    return meanings


def _fault_of_meaning(given: Sequence[_Formula], formulas: Sequence[_Formula]) -> str | None:
    """None if putting the named terms back gives the formulas that were given."""
    meanings = _meanings(formulas)
    for formula in formulas:
        if unknown := sorted(formula.variables - {*_GIVEN, *meanings}):
            why = "has no definition that leads back to x, y and z"
            return f"Formula {formula.number}: {unknown[0]} {why}."
    wanted = [(one.sign, one.total) for one in given]
    found = {one.number: (one.sign, _put_back(one.total, meanings)) for one in formulas}
    comparisons = [one for one in formulas if not one.name]
    if wrong := [one for one in comparisons if found[one.number] not in wanted]:
        # The fault lies in the innermost definition that names no term of the problem, if any.
        calls = [part for one in given for part in _parts(one.total) if isinstance(part, Call)]
        terms = [*map(alone, calls), *(dict(call.argument) for call in calls)]
        if stray := [name for name, total in meanings.items() if total not in terms]:
            return (
                f"Put the named terms back into {stray[0]}. What it stands for is no application "
                "and no argument in the given formulas."
            )
        return (
            f"Formula {wrong[0].number}: with the named terms put back, it is neither of the "
            "given formulas."
        )
    for one in given:
        if (one.sign, one.total) not in found.values():
            return f"All your formulas are right, but none stands for given formula {one.number}."
    return None


class Purify(PaperProblem[Sequence[Term]]):
    title = "Purify"
    form = (
        "Write one line for each definition, as in v7 = h(v6), and one for each purified formula. "
        "End with the shared variables, as in: shared: p, v6"
    )
    steps = 7
    answer_lines = 10

    def pose(self, random: Random) -> Sequence[Term]:
        x, y, z = (Var(name, REAL) for name in random.sample(_GIVEN, 3))
        f, g = random.sample(list(_FUNCTIONS.values()), 2)
        n, m = random.sample(range(2, 7), 2)
        twice = f(random.choice([x + n, n * x, x - y, x + z]))
        inner = random.choice([twice + y, twice - m, z - twice, m * twice])
        deep = random.choice([g(inner), f(g(inner)), g(g(inner))])
        plain = random.choice([g(z), f(f(y)), g(f(z)), f(y)])
        sides = [
            random.choice([(deep, y + m), (deep + z, x), (deep - n, z), (m * deep, y)]),
            random.choice([(twice + n, plain), (plain - twice, x), (plain + y, twice)]),
        ]
        pairs = [random.sample(pair, 2) for pair in random.sample(sides, 2)]
        return [left <= right if random.random() < 0.5 else left < right for left, right in pairs]

    def statement(self, variant: Sequence[Term]) -> list[Block]:
        return [
            "Purify these two formulas, in which f and g are uninterpreted functions. An "
            "application is alien in a sum or a comparison. A sum, a product or a number is alien "
            "as an argument. Name each alien term by a new variable v1, v2, …, with a definition "
            "that is pure too.",
            list(map(formula_text, variant)),
            "The functions get the definitions of applications, and arithmetic gets the rest. "
            "Which variables are shared, that is, occur on both sides?",
        ]

    def fault(self, variant: Sequence[Term], answer: Sequence[str]) -> str | None:
        texts, claimed = list[str](), None
        for line in answer:
            if parts := re.fullmatch(r"shared(?: variables)? ?[:=]?(.*)", line, re.I):
                claimed = set(re.findall(r"[^\s,{}\[\]]+", parts[1].lower().replace("_", "")))
            else:
                texts += answers.items(re.sub(r"(?i)^(arithmetic|functions?) ?:", "", line))
        if len(texts) > _MOST_FORMULAS:
            raise Unreadable(f"An answer here has at most {_MOST_FORMULAS} formulas.")
        formulas = [_Formula.read(number, text) for number, text in enumerate(texts, start=1)]
        for formula in formulas:
            if formula.impurity:
                return f"Your formula {formula.number} is not pure: {formula.impurity}."
            if formula.name and any(formula.name == f.name for f in formulas[: formula.number - 1]):
                return f"Formula {formula.number}: {formula.name} names another term already."
        stated = answers.lines("\n".join(map(formula_text, variant)))
        given = [_Formula.read(number, text) for number, text in enumerate(stated, start=1)]
        if fault := _fault_of_meaning(given, formulas):
            return fault
        if claimed is None:
            return "Your formulas are right. Now add a line with the shared variables."
        own = {
            side: {x for formula in formulas if formula.side == side for x in formula.variables}
            for side in (ARITHMETIC, FUNCTIONS)
        }
        for side, variables in own.items():
            if lacking := sorted(claimed - variables):
                return f"Your formulas are right, but {lacking[0]:.20} is in no formula of {side}."
        if claimed != own[ARITHMETIC] & own[FUNCTIONS]:
            return "Your formulas are right, but a further variable occurs on both sides."
        return None


class Difference(NamedTuple):
    """It says `low <= high + offset`, or the same with `<`."""

    low: Var
    high: Var
    offset: int
    is_strict: bool = False

    @property
    def formula(self) -> Term:
        left = self.low + -self.offset if self.offset < 0 else self.low
        right = self.high + self.offset if self.offset > 0 else self.high
        return left < right if self.is_strict else left <= right


class TwoSides(NamedTuple):
    shared: tuple[Var, ...]
    differences: tuple[Difference, ...]
    definitions: tuple[Term, ...]

    def arithmetic(self) -> Side:
        formulas = [difference.formula for difference in self.differences]
        return Side(ARITHMETIC, formulas, self._arithmetic_allows)

    def sides(self) -> list[Side]:
        """Both decide by trying everything, which only so small a problem allows."""
        arithmetic, decide = self.arithmetic(), _functions_by_trial(self).decide
        return [arithmetic, Side(FUNCTIONS, self.definitions, decide, arithmetic.messages)]

    def _arithmetic_allows(self, facts: list[Term]) -> bool:
        """Add up the bounds in every way, and look for one that is false or breaks a fact."""
        # Each variable is a digit of one number, so that adding numbers adds sums of variables.
        code: dict[Term, int] = {x: 32**place for place, x in enumerate(self.shared)}
        read = list(map(read_fact, facts))
        for x, y, is_equal in read:
            if is_equal:
                code = {v: code[x] if own == code[y] else own for v, own in code.items()}
        sums = [(0, 0, False)]
        for low, high, offset, is_strict in self.differences:
            left = code[low] - code[high]
            sums += [(own + left, n + offset, strict or is_strict) for own, n, strict in sums]
        if any(own == 0 and (n < 0 or (n == 0 and strict)) for own, n, strict in sums):
            return False
        at_most_0 = {own for own, n, _ in sums if n <= 0}
        gaps = [code[x] - code[y] for x, y, is_equal in read if not is_equal]
        return not any(gap in at_most_0 and -gap in at_most_0 for gap in gaps)


@lru_cache(4)
def _functions_by_trial(problem: TwoSides) -> Side:
    return Side.by_trial(FUNCTIONS, problem.definitions, problem.shared)


class ExchangeEqualities(PaperProblem[TwoSides]):
    title = "Exchange equalities"
    form = (
        "Write one line for each message, with the side that finds it, as in: functions: x = y. "
        "In the last line, write contradiction in place of an equation."
    )
    steps = 5

    def pose(self, random: Random) -> TwoSides:
        shared = tuple(Var(name, REAL) for name in "abcdpqrs")
        # The sides find a = b, c = d, p = q and r = s by turns, and each needs the one before.
        a, b, c, d, p, q, r, s = random.sample(shared, 8)
        f, g = random.sample(list(_FUNCTIONS.values()), 2)
        n, m, k = (random.choice([-1, 1]) * size for size in random.sample(range(1, 5), 3))
        base = random.choice([r, s])
        differences = [
            *(Difference(a, base, n), Difference(base, b, -n), Difference(b, a, 0)),
            *(Difference(p, c, m), Difference(d, q, -m), Difference(q, p, 0)),
            Difference(r, s, 0, is_strict=True),
            Difference(random.choice([a, b, r, s]), random.choice([c, d, p, q]), k),
        ]
        definitions = [Eq(c, f(a)), Eq(d, f(b)), Eq(r, g(p)), Eq(s, g(q))]
        definitions += [
            Eq(random.choice([p, q, r]), g(random.choice([a, b]))),
            Eq(random.choice([a, b, s]), f(random.choice([c, d]))),
        ]
        return TwoSides(
            shared, tuple(random.sample(differences, 8)), tuple(random.sample(definitions, 6))
        )

    def statement(self, variant: TwoSides) -> list[Block]:
        formulas = [difference.formula for difference in variant.differences]
        return [
            "All variables are real, and are shared. Each side has a solution by itself. Show by "
            "Nelson and Oppen's method that together they have none. A side passes on an equation "
            "between two variables if it follows from its own formulas and the equations so far, "
            "until one side finds a contradiction.",
            [
                "arithmetic: " + ",    ".join(map(formula_text, formulas[:4])) + ",",
                ",    ".join(map(formula_text, formulas[4:])),
                "functions: " + ",    ".join(map(formula_text, variant.definitions)),
            ],
        ]

    def fault(self, variant: TwoSides, answer: Sequence[str]) -> str | None:
        sides, facts = variant.sides(), list[Term]()
        shared = {x.name: x for x in variant.shared}
        for number, line in enumerate(answer, start=1):
            parts = re.fullmatch(r"([a-z]+) ?[:, ] ?(.+)", line.lower())
            if not (parts and (own := [s for s in sides if s.name.startswith(parts[1])])):
                raise Unreadable(f"Line {number} does not start with arithmetic: or functions:")
            side, step = own[0], f"Step {number}:"
            [other] = [one for one in sides if one is not side]
            if parts[2] in ("contradiction", "conflict", "unsat", "false", "⊥"):
                if side.allows(facts):
                    return (
                        f"{step} the side of {side.name} has a solution with the equations so far."
                    )
                return None
            for item in answers.items(parts[2]):
                if len(names := item.split("=")) != 2:
                    raise Unreadable(f"Line {number} has neither an equation nor a contradiction.")
                x, y = (shared[answers.name(name.strip(), shared)] for name in names)
                if not side.implies(facts, equation := Eq(x, y)):
                    hint = " The other side knows more." if other.implies(facts, equation) else ""
                    return (
                        f"{step} with the equations so far, the side of {side.name} still has a "
                        f"solution in which {x} and {y} differ.{hint}"
                    )
                if equation not in facts:
                    facts.append(equation)
        return "All your steps are right, but no side has reported a contradiction yet."
