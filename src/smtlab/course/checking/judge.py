"""What a judge must say about its exercise. `course/checking/trial.py` does the rest."""

from __future__ import annotations

import re
import reprlib
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from random import Random
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from ...runner.worker import Outcome, Worker, request
from ...terms.terms import Term
from ...terms.text import brief
from ...views.picture import Picture

Case = TypeVar("Case")
T = TypeVar("T")

SHORT = 6
"""Ordinary inputs have answers of about this length."""
LONG = 110
"""Beyond a "safety bound" of 100, yet no trouble for recursion or for a cubic algorithm."""
LONG_FOR_PAIRS = 26
"""In place of `LONG`, where the answer has a part for every two items."""


class Fault(NamedTuple):
    """What came back and why that is wrong. Shrinking keeps the `kind`."""

    kind: str
    text: str
    score: tuple[int, int] | None = None


class Exhibit(NamedTuple):
    """A failing input: as lines to read, as constraints with their right answer, as a picture.

    A whole `script`, with a line for each command, takes the place of the constraints.
    """

    lines: list[str]
    constraints: Sequence[Term]
    status: str | None = None
    picture: Picture | None = None
    arguments: str = ""
    remark: str = ""
    script: str = ""


class Family(NamedTuple, Generic[Case]):
    """Inputs of one shape, for each length from `SHORT` to `longest`.

    The *answer* is that long, or takes that many rounds, or lies that deep. A large input with a
    short answer would not expose code that stops early.
    """

    of_length: Callable[[int], Case]
    longest: int = LONG


class Judge(ABC, Generic[Case]):
    mistakes: ClassVar[Mapping[str, str]] = {}
    """Advice, by the name of the mistake. A fault's kind may be such a name too."""

    unit = "constraint"
    whole = ""
    """What has the units, where "wrong on 2 factors" alone would read as a count of failures."""

    @abstractmethod
    def cases(self, rng: Random) -> Iterable[Case]:
        """Ordinary inputs first, so that the main mistake is reported before a corner case."""

    @abstractmethod
    def arguments(self, case: Case) -> tuple[Any, ...]: ...

    @abstractmethod
    def verdict(self, case: Case, outcome: Outcome) -> Fault | None:
        """What is wrong with the value that came back, which may be anything."""

    @abstractmethod
    def exhibit(self, case: Case, value: Any) -> Exhibit | None:
        """`value` is what came back, or None."""

    def long_families(self) -> Iterable[Family[Case]]:
        """One for each loop that a solution may have. `cases` must include `long_cases()`."""
        return ()

    def long_cases(self) -> list[Case]:
        return [family.of_length(family.longest) for family in self.long_families()]

    def request(self, name: str, case: Case) -> bytes | None:
        """What the worker is sent. None if `ask` has a longer talk with it."""
        return request("call", name, self.arguments(case))

    def ask(self, worker: Worker, name: str, case: Case, seconds: float) -> Outcome:
        message = self.request(name, case)
        assert message is not None
        [reply] = worker.exchange([(message, seconds)])
        return worker.outcome(reply)

    def size(self, case: Case) -> int:
        return 1

    def seconds(self, case: Case) -> float:
        """Processor time for one call: far more than any polynomial method needs."""
        return 2 + self.size(case) // 20

    def smaller(self, case: Case) -> Iterable[Case]:
        """Strictly simpler inputs whose right answer is still known, the boldest first."""
        return ()

    def mistake(self, case: Case, fault: Fault, passes: Callable[[Case], bool]) -> str | None:
        """A key of `mistakes`. `passes` tries the student's code on another input."""
        return fault.kind if fault.kind in self.mistakes else None

    def success(self, inputs: int) -> str:
        return f"passed on {inputs:,} inputs" if inputs > 1 else "passed"


def shown(value: object) -> str:
    """A value that came back, short enough for a sentence."""
    short = reprlib.Repr()
    short.maxlist = short.maxtuple = short.maxdict = short.maxset = 8
    short.maxother = short.maxstring = 120
    text = re.sub(
        r"mpq\((-?\d+),(\d+)\)", lambda m: f"{m[1]}/{m[2]}".removesuffix("/1"), short.repr(value)
    )
    if isinstance(value, (list, dict, set, frozenset)) and len(value) > short.maxlist:
        return f"{brief(text, 300)} ({len(value):,} items)"
    return brief(text, 300)


def wrong_type(value: object, wanted: str, if_none: str = "") -> Fault:
    if value is None:
        text = f"You returned None, not {wanted}. Does every path through it end in a return?"
        return Fault("none", f"{text} {if_none}".strip())
    return Fault("type", f"You returned {shown(value)}, which is not {wanted}.")


def thinned(items: Sequence[T]) -> Iterator[list[T]]:
    """The items without one half, then without one quarter, and so on down to one item."""
    length = (len(items) + 1) // 2
    while length:
        for start in range(0, len(items), length):
            yield [*items[:start], *items[start + length :]]
        length //= 2


def nearer_zero(number: int) -> list[int]:
    sign = -1 if number < 0 else 1
    sizes = (0, 1, 2, abs(number) >> 16, abs(number) // 2, abs(number) - 1)
    # Counting down a huge number one by one would never end.
    return [
        sign * n
        for n in dict.fromkeys(sizes[: 6 if abs(number) < 50 else 5])
        if 0 <= n < abs(number)
    ]
