"""What sets a handout's kit apart from the full one: its labs, limits, solved labs and hints."""

from __future__ import annotations

import json
import os
from collections.abc import Container, Sequence
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from ..base.errors import PlainError
from ..runner.program import Definition, Program
from ..runner.rules import Rules

if TYPE_CHECKING:
    from .catalog import Course, Lab

FILE = os.path.join(os.path.dirname(__file__), "edition.json")


class Edition(NamedTuple):
    """`numbers` are those of the labs that were handed out. The full kit has None.

    `released` holds the exercises of the labs that were handed out solved. `own_labs` are the
    instructor's, without their solutions. `withheld_hints` is how many of each exercise's hints
    were taken out, from the last one back.
    """

    numbers: Sequence[str] | None
    released: dict[str, Definition]
    rules: Rules
    own_labs: Sequence[tuple[str, dict[str, str]]] = ()
    withheld_hints: int = 0

    @property
    def is_handout(self) -> bool:
        return self.numbers is not None

    def has(self, lab: Lab) -> bool:
        return self.numbers is None or lab.number in self.numbers

    def labs(self, course: Course) -> list[Lab]:
        return [lab for lab in course.labs if self.has(lab)]

    def is_released(self, lab: Lab) -> bool:
        return lab.exercises[0].name in self.released

    def require(self, lab: Lab) -> None:
        """Refuse a lab that was not handed out, since this kit lacks its judges and hints."""
        if not self.has(lab):
            raise PlainError(
                f"lab {lab.number} is not part of this handout, so it has no checks and no hints "
                "here. What you wrote for it is kept, and still runs. "
                f"The labs here: {', '.join(self.numbers or ())}."
            )

    def due(self, course: Course) -> list[Lab]:
        """The labs that are the student's to do."""
        labs = self.labs(course)
        return [lab for lab in labs if not self.is_released(lab)] or labs

    def as_text(self) -> str:
        limits = self.rules.time_factor, self.rules.memory_mb
        released = Program(None, self.released)
        return json.dumps([self.numbers, released, limits, self.own_labs, self.withheld_hints])

    def standing_in(self, program: Program, but: Container[str] = ()) -> Program:
        """A released exercise runs in place of the student's, wherever that is not under test."""
        given = {name: d for name, d in self.released.items() if name not in but}
        return program._replace(definitions=program.definitions | given)


@cache
def edition() -> Edition:
    if not os.path.exists(FILE):
        return Edition(None, {}, Rules())
    with open(FILE, encoding="utf-8") as file:
        numbers, released, limits, own_labs, withheld_hints = json.load(file)
    definitions = Program.from_json(released).definitions
    return Edition(numbers, definitions, Rules(*limits), own_labs, withheld_hints)
