"""Lab 06 by hand: a feasible set, and the lemma that explains an empty one."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import partial
from itertools import pairwise
from random import Random
from typing import NamedTuple

from ...arith.linear import Constraint, plain
from ...course.paper import answers
from ...course.paper.problem import Block, PaperProblem, Unreadable
from ...views.picture import label
from ..shared.paper_distances import in_rows
from ..shared.paper_mcsat import literals_in
from ..shared.paper_parts import Part, first_fault, unlabelled
from .paper_constraints import constraint, constraint_text, holds, read_constraint, read_sum


class Situation(NamedTuple):
    """The constraints are true on the trail, x has a value, and y has none.

    With that value, each changes its truth where y is one of the `limits`.
    """

    constraints: Mapping[str, Constraint]
    x: int
    limits: Sequence[int]

    def allows(self, name: str, y: Fraction) -> bool:
        return holds(self.constraints[name], {"x": self.x, "y": y})

    def blocks(self) -> list[Block]:
        texts = [f"{name}:  {constraint_text(one)}" for name, one in self.constraints.items()]
        return [
            f"x and y are reals. On the trail, x has the value {label(self.x)}, y has none, and "
            "these constraints are true.",
            in_rows(texts, 4 if len(texts) == 4 else 3),
        ]


def _situation(units: Sequence[tuple[int, str, int]], random: Random) -> Situation:
    """For each `(sign, relation, limit)`, one that comes to `sign·y relation sign·limit`."""
    x, constraints = random.choice((-2, -1, 1, 2, 3)), []
    for sign, relation, limit in random.sample(units, len(units)):
        a, b = random.choice((-3, -2, -1, 1, 2, 3)), sign * random.randint(1, 4)
        constraints.append(constraint({"x": a, "y": b}, relation, a * x + b * limit))
    limits = sorted({limit for _, _, limit in units})
    return Situation(dict(zip("ABCDE", constraints, strict=False)), x, limits)


def _probes(points: Iterable[Fraction | int]) -> list[Fraction]:
    """The points, and one from each stretch between or beyond them."""
    own = sorted(set(map(Fraction, points)))
    return [own[0] - 1, own[-1] + 1, *((a + b) / 2 for a, b in pairwise(own)), *own]


def _unit_fault(situation: Situation, name: str, line: str) -> str | None:
    claim = read_constraint(line, "xy")
    if claim.variables != ("y",) or abs(claim.coefficients["y"]) != 1:
        return f"Put in the value of x, and solve {name} for y, so that y stands alone on one side."
    for y in _probes([*situation.limits, plain(claim.bound / claim.coefficients["y"])]):
        if (is_allowed := situation.allows(name, y)) != holds(claim, {"y": y}):
            theirs, yours = ("allows", "does not") if is_allowed else ("rules out", "allows it")
            return f"{name} {theirs} y = {label(y)}, but your line {yours}."
    return None


def _set_fault(situation: Situation, line: str) -> str | None:
    pattern = (
        r"(?i)(?:y (?:in|∈) )?([\[(])([^,]+),([^\])]+)([\])]) ?(?:(?:without|except|\\|-)(.+))?"
    )
    if not (parts := re.fullmatch(pattern, line)):
        raise Unreadable("Write it as one interval, and the values that it lacks.")
    low, high = answers.number(parts[2]), answers.number(parts[3])
    holes = list(map(answers.number, answers.items((parts[5] or "").strip(" {}"))))
    for y in _probes([*situation.limits, low, high, *holes]):
        is_above = y >= low if parts[1] == "[" else y > low
        is_below = y <= high if parts[4] == "]" else y < high
        is_inside = is_above and is_below and y not in holes
        against = [name for name in situation.constraints if not situation.allows(name, y)]
        if is_inside and against:
            return f"Your set has {label(y)}, which {against[0]} rules out."
        if not is_inside and not against:
            return f"Your set lacks {label(y)}, which every constraint allows."
    return None


class FeasibleSet(PaperProblem[Situation]):
    title = "What is left for y?"
    form = (
        "Write one line for each constraint, as in y < 20. Then write the set, as in "
        "[15, 20) without 17, where a square bracket includes its end."
    )
    steps = 6

    def pose(self, random: Random) -> Situation:
        low = random.randint(-5, 1)
        high = low + random.randint(3, 5)
        units = [(random.choice((1, -1)), "!=", random.randint(low + 1, high - 1))]
        # On one side, the two bounds differ only in being strict.
        tied = random.choice((1, -1))
        for sign, limit in ((-1, low), (1, high)):
            one, other = random.sample(("<", "<="), 2)
            further = limit if sign == tied else limit + sign * random.randint(1, 2)
            units += [(sign, one, limit), (sign, other, further)]
        return _situation(units, random)

    def statement(self, variant: Situation) -> list[Block]:
        return [
            *variant.blocks(),
            "Turn each into a bound on y, or a value that y must not have. Then give the feasible "
            "set of y: the numbers that satisfy them all.",
        ]

    def fault(self, variant: Situation, answer: Sequence[str]) -> str | None:
        parts: list[Part] = [
            (f"what {name} says about y", partial(_unit_fault, variant, name))
            for name in variant.constraints
        ]
        return first_fault(answer, [*parts, ("the feasible set", partial(_set_fault, variant))])


def _multipliers(situation: Situation, line: str) -> dict[str, Fraction]:
    found = read_sum(line, situation.constraints)
    if "" in found:
        raise Unreadable("Each number should multiply a constraint.")
    return {name: factor for name, factor in found.items() if factor}


def _added_up(situation: Situation, line: str) -> Constraint:
    """The sum of the multiples that the line names."""
    parts = [
        situation.constraints[name].scaled(factor)
        for name, factor in _multipliers(situation, line).items()
    ]
    total = {name: sum(part.coefficients[name] for part in parts) for name in "xy"}
    relation = "<" if any(part.relation == "<" for part in parts) else "<="
    return constraint(total, relation, sum(part.bound for part in parts))


def _sum_fault(situation: Situation, line: str) -> str | None:
    multipliers = _multipliers(situation, line)
    if any(factor < 0 for factor in multipliers.values()):
        return "A multiplier must be positive, since a negative one turns an inequality round."
    if len(multipliers) != 2:
        return "Add two constraints: a lower bound on y, and an upper one."
    probes = _probes(situation.limits)
    for y in probes:
        if all(situation.allows(name, y) for name in multipliers):
            return f"{' and '.join(multipliers)} both allow y = {label(y)}, so they do not clash."
    if left := _added_up(situation, line).coefficients.get("y"):
        return f"y must cancel, but in this sum its coefficient is {label(plain(left))}."
    return None


def _lemma_fault(situation: Situation, sum_line: str, line: str) -> str | None:
    premises, total = _multipliers(situation, sum_line), _added_up(situation, sum_line)
    named, conclusions = [], []
    for is_positive, atom in literals_in(line):
        if re.search("[<>=]", atom):
            read = read_constraint(atom, "xy")
            conclusions.append(read if is_positive else read.negated())
            continue
        named.append(name := answers.name(atom, situation.constraints))
        if is_positive:
            return f"{name} is true on the trail, but each literal of a conflict is false."
        if name not in premises:
            return f"{name} is no premise of your sum."
    if missing := [name for name in premises if name not in named]:
        return f"The conclusion follows only if {missing[0]} holds, and the clause must say so."
    if len(conclusions) != 1:
        return "Beside its premises, the clause has one new atom: their sum."
    claim, total = conclusions[0].reduced(), total.reduced()
    if claim.coefficients != total.coefficients or claim.bound != total.bound:
        return (
            "Your new atom is not the sum from line 1, nor a positive multiple of it. Multiply "
            "both sides of each premise, and mind that a change of sign turns the relation round."
        )
    if claim.relation != total.relation:
        return "Look at the relation. A sum of inequalities is strict exactly if one of them is."
    return None


class FourierMotzkinLemma(PaperProblem[Situation]):
    title = "Explain the empty set"
    form = "Write the sum on one line, as in 7P + 2Q, and the lemma on the next: ¬P ∨ ¬Q ∨ 9x > 4"
    steps = 4

    def pose(self, random: Random) -> Situation:
        while True:
            high = random.randint(-3, 3)
            low = high + random.randint(1, 2)
            # Only the first two clash.
            limits = [(-1, low), (1, high), (-1, high - 1), (1, low + 1)]
            units = [(sign, random.choice(("<", "<=")), limit) for sign, limit in limits]
            situation = _situation(units, random)
            rows = [one.coefficients for one in situation.constraints.values()]
            # x does not cancel with y, and no two constraints can just be added as they are.
            if (
                len({row["x"] / row["y"] for row in rows})
                == len({abs(row["y"]) for row in rows})
                == 4
            ):
                return situation

    def statement(self, variant: Situation) -> list[Block]:
        return [
            *variant.blocks(),
            "No value is left for y. Find the two constraints that are to blame, and add positive "
            "multiples of them so that y cancels. Then write MCSat's lemma: a clause that says "
            "that those two imply their sum, and whose literals are all false on the trail.",
        ]

    def fault(self, variant: Situation, answer: Sequence[str]) -> str | None:
        return first_fault(
            answer,
            [
                ("a sum of two constraints", partial(_sum_fault, variant)),
                ("the lemma", partial(_lemma_fault, variant, unlabelled(answer[0]))),
            ],
        )
