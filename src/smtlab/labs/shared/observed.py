"""What the judges of MCSat's exercises share."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping
from random import Random
from typing import Any

from ...arith.linear import Constraint, Rational, plain
from ...course.checking.judge import Case, Fault, Judge
from ...mcsat.trail import Trail
from ...runner.worker import Outcome, request
from ...terms.sorts import REAL
from ...terms.terms import Eq, Num, Term, Var
from .driven import changed

NAMES = ("x", "y", "z", "w")


class ObservedJudge(Judge[Case]):
    """It sees the result of one call, and the arguments as that call leaves them."""

    size_unit = "constraint"

    def allowed(self, case: Case) -> int | None:
        """The most work that the call may take, if it is counted."""
        return None

    @abstractmethod
    def inspect(self, case: Case, result: Any, after: list[Any]) -> Fault | None:
        """An exception here means that something is not of the right form."""

    def request_for(self, name: str, case: Case) -> bytes:
        return request("observe", name, self.arguments_of(case), self.allowed(case) is not None)

    def outcome_fault(self, case: Case, outcome: Outcome) -> Fault | None:
        try:
            result, after, work = outcome.value
            if fault := self.inspect(case, result, after):
                return fault
            work, allowed = int(work), self.allowed(case)
        except Exception:
            text = (
                "The result, or something that you changed, is not of the form that is described."
            )
            return Fault("form", text)
        if allowed is not None and work > allowed:
            text = f"The result is right, but it took {work:,} steps of work, where {allowed:,} are"
            return Fault("work", f"{text} plenty. A step is a line run, or an entry copied.")
        return None


def returned(value: Any) -> Any:
    """The result in a reply, for an exhibit."""
    return value[0] if isinstance(value, tuple) and len(value) == 3 else None


def only_grew(after: Trail, before: Trail) -> Fault | None:
    """The fault, unless the trail changed only by new atoms and by `imply` and `evaluated`."""
    expected, count = Trail(), len(before.entries)
    for name in Trail.__slots__:
        setattr(expected, name, getattr(before, name).copy())
    for literal in after.atom.keys() - before.atom.keys():
        expected.atom[literal], expected.value[literal] = after.atom[literal], None
    for literal in after.entries[count:]:
        if expected.value[literal] is not None:
            return Fault("twice", f"It assigns {after.text(literal)}, which is assigned already.")
        expected.evaluated(literal, after.level[literal])
        expected.reason[literal] = after.reason[literal]
    return changed(after, expected)


def numbered(letter: str, count: int) -> list[str]:
    return [f"{letter}{index}" for index in range(1, count + 1)]


def number(rng: Random, is_plain: bool) -> Rational:
    """Often 0, and sometimes beyond what a float tells apart."""
    small = Rational(rng.randint(-4, 4), 1 if is_plain else rng.choice([1, 1, 2, 3, 7]))
    return (
        small if is_plain or rng.random() < 0.8 else small + Rational(rng.choice([1, -1]), 10**25)
    )


def coefficient(rng: Random, is_plain: bool) -> Rational:
    if is_plain:
        return Rational(rng.choice([1, -1, 2, -2]))
    choices = [(1, 1), (-1, 1), (1, 2), (-3, 1), (7, 1), (-2, 5), (10**20 + 1, 1)]
    return Rational(*rng.choice(choices))


def through(parts: Mapping[str, Rational], relation: str, point: Mapping[str, Any]) -> Constraint:
    """The constraint whose boundary passes through the point."""
    return Constraint(
        dict(parts), relation, sum((a * point[x] for x, a in parts.items()), Rational(0))
    )


def pins(point: Mapping[str, Any]) -> list[Term]:
    return [Eq(Var(name, REAL), Num(plain(value), REAL)) for name, value in point.items()]


def spoken(point: Mapping[str, Any]) -> str:
    return ", ".join(f"{name} ↦ {value}" for name, value in point.items())
