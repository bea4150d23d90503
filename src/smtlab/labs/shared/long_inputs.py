"""Inputs whose answers are long or deep, to catch code that stops after a fixed number of steps.

Random inputs have short answers, however large they are. So these are built by rule, in families
that have a member of every length. One that fails shrinks to the shortest member that fails too.

Unlike those of `Judge.long_families`, these are shown by a description. And only they are ever
blamed on a cut-off, since in labs 08 to 14 the size of an ordinary input says little of its answer.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from random import Random
from textwrap import wrap
from typing import Any, Generic, NamedTuple, TypeVar

from ...course.checking.feedback import CUT_OFF
from ...course.checking.judge import LONG, Case, Exhibit, Fault, Judge
from ...runner.worker import Outcome, Worker
from ...terms.text import brief

# In place of `LONG`, for answers that a right solution may need cubic time to find.
LONG_IF_COSTLY = 32
# A member up to this length is shown in full, and gets the advice that any other input gets.
_SHORT = 4
_FURTHER_SECONDS = 6
_OUT_OF_RESOURCES = ("time", "memory", "work", "RecursionError")
_KEPT_AT_START, _KEPT_AT_END = 90, 170

Item = TypeVar("Item")
JudgeClass = TypeVar("JudgeClass", bound=type[Judge[Any]])


class Family(NamedTuple, Generic[Case]):
    """`build(n)` is the member of length n, and `description` shows it with `{n}` for that length.

    A check tries the member of this `length`, and shrinks it no further than to the `shortest`.
    """

    build: Callable[[int], Case]
    description: str
    length: int = LONG
    shortest: int = 1

    def member(self, length: int) -> Member[Case]:
        return Member(self, length, self.build(length))


class Member(NamedTuple, Generic[Case]):
    family: Family[Case]
    length: int
    case: Case


def at_each_end(
    build: Callable[[bool, int], Case], description: str, length: int = LONG
) -> list[Family[Case]]:
    """Two families, for an input in which one item decides. Code may read a list from either end.

    `build` is told first whether that item is the last. In `description`, `{place}` says where.
    """
    return [
        Family(partial(build, place == "last"), description.replace("{place}", place), length)
        for place in ("last", "first")
    ]


def decisive_at(is_last: bool, decisive: Item, others: Sequence[Item]) -> list[Item]:
    return [*others, decisive] if is_last else [decisive, *others]


def _abridged(line: str) -> str:
    """A fault starts with what came back, which is long here, and ends with what is wrong."""
    if len(line) <= _KEPT_AT_START + _KEPT_AT_END:
        return line
    start = line[:_KEPT_AT_START].rsplit(" ", 1)[0]
    end = line[-_KEPT_AT_END:].split(" ", 1)[-1]
    return f"{start} … {end}"


def _input_of(case: Any) -> Any:
    return case.case if isinstance(case, Member) else case


class _WithLongInputs(Judge[Any]):
    """A case is one of the `inner` judge's own, or a `Member`. The inner judge sees only inputs."""

    inner_class: type[Judge[Any]]
    families: Sequence[Family[Any]]

    def __init__(self) -> None:
        self.inner = self.inner_class()

    def inputs(self, rng: Random) -> Iterator[Any]:
        yield from self.inner.inputs(rng)
        yield from (family.member(family.length) for family in self.families)

    def arguments_of(self, case: Any) -> tuple[Any, ...]:
        return self.inner.arguments_of(_input_of(case))

    def request_for(self, name: str, case: Any) -> bytes | None:
        return self.inner.request_for(name, _input_of(case))

    def ask_worker(self, worker: Worker, name: str, case: Any, seconds: float) -> Outcome:
        return self.inner.ask_worker(worker, name, _input_of(case), seconds)

    def size_of(self, case: Any) -> int:
        return self.inner.size_of(_input_of(case))

    def seconds_for(self, case: Any) -> float:
        usual = self.inner.seconds_for(_input_of(case))
        return usual + _FURTHER_SECONDS if isinstance(case, Member) else usual

    def outcome_fault(self, case: Any, outcome: Outcome) -> Fault | None:
        fault = self.inner.outcome_fault(_input_of(case), outcome)
        if fault and isinstance(case, Member):
            *returned, verdict = fault.text.split("\n")
            lines = [*(brief(line, _KEPT_AT_START) for line in returned), _abridged(verdict)]
            return fault._replace(text="\n".join(lines))
        return fault

    def smaller(self, case: Any) -> Iterator[Any]:
        if not isinstance(case, Member):
            yield from self.inner.smaller(case)
            return
        step = case.length - case.family.shortest
        while step:
            yield case.family.member(case.length - step)
            step //= 2

    def likely_mistake(self, case: Any, fault: Fault, passes: Callable[[Any], bool]) -> str | None:
        is_long = isinstance(case, Member) and case.length > _SHORT
        if is_long and fault.kind not in _OUT_OF_RESOURCES and passes(case.family.member(_SHORT)):
            return CUT_OFF
        return self.inner.likely_mistake(_input_of(case), fault, passes)

    def exhibit_of(self, case: Any, value: Any) -> Exhibit | None:
        exhibit = self.inner.exhibit_of(_input_of(case), value)
        if exhibit and isinstance(case, Member) and case.length > _SHORT:
            description = case.family.description.replace("{n}", str(case.length))
            return exhibit._replace(lines=wrap(description, 88))
        return exhibit


def with_long_inputs(*families: Family[Any]) -> Callable[[JudgeClass], JudgeClass]:
    """Decorates a judge's class, so that it tries a member of each family after its own cases."""

    def decorated(inner_class: JudgeClass) -> Any:
        class Lengthened(_WithLongInputs):
            mistakes = inner_class.mistakes
            size_unit, size_subject = inner_class.size_unit, inner_class.size_subject

        Lengthened.inner_class, Lengthened.families = inner_class, families
        return Lengthened

    return decorated
