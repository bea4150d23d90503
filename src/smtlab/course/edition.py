"""What sets a handout's kit apart from the full one: its labs, its limits, its solved labs."""

from __future__ import annotations

import json
import os
from collections.abc import Container, Sequence
from functools import cache
from typing import NamedTuple

from ..base.errors import PlainError
from ..runner.program import Definition, Program
from ..runner.rules import Rules
from .catalog import LABS, Lab

FILE = os.path.join(os.path.dirname(__file__), "edition.json")


class Edition(NamedTuple):
    """`released` holds the exercises of the labs that were handed out solved."""

    labs: Sequence[Lab]
    released: dict[str, Definition]
    rules: Rules
    is_handout: bool = True

    def is_released(self, lab: Lab) -> bool:
        return lab.exercises[0].name in self.released

    def require(self, lab: Lab) -> None:
        """Refuse a lab that was not handed out, since this kit lacks its judges and hints."""
        if lab not in self.labs:
            numbers = ", ".join(one.number for one in self.labs)
            raise PlainError(
                f"lab {lab.number} is not part of this handout, so it has no checks and no hints "
                f"here. What you wrote for it is kept, and still runs. The labs here: {numbers}."
            )

    @property
    def due(self) -> list[Lab]:
        """The labs that are the student's to do."""
        return [lab for lab in self.labs if not self.is_released(lab)] or list(self.labs)

    def as_text(self, own: object) -> str:
        """`own` is the instructor's own labs, packed without their solutions."""
        numbers = [lab.number for lab in self.labs]
        limits = self.rules.time_factor, self.rules.memory_mb
        return json.dumps([numbers, Program(None, self.released), limits, own])

    def standing_in(self, program: Program, but: Container[str] = ()) -> Program:
        """A released exercise runs in place of the student's, wherever that is not under test."""
        given = {name: d for name, d in self.released.items() if name not in but}
        return program._replace(definitions=program.definitions | given)


@cache
def edition() -> Edition:
    if not os.path.exists(FILE):
        return Edition(LABS, {}, Rules(), is_handout=False)
    with open(FILE, encoding="utf-8") as file:
        numbers, released, limits, own = json.load(file)
    if own:
        from .own_labs import unpack

        unpack(own)
    labs = tuple(lab for lab in LABS if lab.number in numbers)
    return Edition(labs, Program.from_json(released).definitions, Rules(*limits))
