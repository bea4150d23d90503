"""What a lab declares for a kind of paper problem. See `docs/paper-problems.md`."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from random import Random
from typing import Generic, NamedTuple, TypeVar

from ...views.picture import Picture

Variant = TypeVar("Variant")
Block = str | Sequence[str] | Sequence[Sequence[str]] | Picture
"""A paragraph; lines that are set apart; a table whose first row is its heading; or a picture.

All text is plain, with signs such as ≤ as characters.
"""


class Unreadable(ValueError):
    """An answer is not in the form that was asked for. It is neither right nor wrong."""


class PaperProblem(ABC, Generic[Variant]):
    """One kind of problem. Students get its code, so it poses and checks but does not solve."""

    title: str
    form: str
    """How to write the answer, with an example that fits no variant."""
    steps: int
    """A sheet has only variants whose key takes so many steps, so that all are equally long."""
    answer_lines = 8
    """The room that a sheet leaves for the answer."""

    @abstractmethod
    def pose(self, random: Random) -> Variant:
        """A variant that has an answer. It depends on nothing but `random`."""

    @abstractmethod
    def statement(self, variant: Variant) -> Sequence[Block]: ...

    @abstractmethod
    def fault(self, variant: Variant, answer: Sequence[str]) -> str | None:
        """What is wrong with the answer's first wrong step, or None for any right answer.

        `answer` has the lines that are not empty, as `answers.lines` spells them. This may raise
        `Unreadable`.
        """


class Key(NamedTuple):
    """What a lab's key function returns for a variant. `answer` is as a student would type it."""

    answer: str
    steps: Sequence[Sequence[Block]]
