"""The trail: all that is assigned, in order, with levels and reasons."""

from __future__ import annotations

from typing import Any

from ..sat.clauses import Clause, Literal
from ..terms.sorts import Sort
from .atoms import Variable

EVALUATED = "evaluated"
"""The reason for a literal that is true by the values of its variables."""


class Trail:
    """An entry is a true literal, or the name of a variable that has a value.

    entries   in the order in which they came
    starts    for each level from 1 up, the position of its decision in `entries`
    value     for each variable and for both signs of each literal; None while it is unassigned
    level     for whatever is assigned, under either sign
    reason    for each true literal: the clause that forced it, EVALUATED, or None for a decision
    atom      the `Constraint` or `Equation` that a literal says, for both signs, if there is one
    sort      for each variable that is a name
    label     what the input calls a Boolean variable that is no atom
    """

    __slots__ = ("atom", "entries", "label", "level", "reason", "sort", "starts", "value")

    def __init__(self) -> None:
        self.entries: list[Any] = []
        self.starts: list[int] = []
        self.value: dict[Variable, Any] = {}
        self.level: dict[Variable, int] = {}
        self.reason: dict[Variable, Any] = {}
        self.atom: dict[Variable, Any] = {}
        self.sort: dict[Variable, Sort] = {}
        self.label: dict[Variable, str] = {}

    @property
    def depth(self) -> int:
        """The current level."""
        return len(self.starts)

    def decide(self, variable: Variable, value: Any = True) -> None:
        """Open a level with a value for a variable, or with a literal."""
        self.starts.append(len(self.entries))
        if isinstance(variable, int):
            self.imply(variable if value else -variable, None)
        else:
            self.value[variable], self.level[variable] = value, len(self.starts)
            self.entries.append(variable)

    def imply(self, literal: Literal, clause: Clause | None) -> None:
        """Make an unassigned literal true, since the rest of this clause is false."""
        value, level = self.value, self.level
        value[literal] = True
        value[-literal] = False
        level[literal] = level[-literal] = len(self.starts)
        self.reason[literal] = clause
        self.entries.append(literal)

    def evaluated(self, literal: Literal, level: int) -> None:
        """Make an unassigned literal true, since its variables have made it so from `level` on."""
        value, levels = self.value, self.level
        value[literal] = True
        value[-literal] = False
        levels[literal] = levels[-literal] = level
        self.reason[literal] = EVALUATED
        self.entries.append(literal)

    def backtrack(self, level: int, last: dict[Variable, Any]) -> list[Variable]:
        """Undo all above this level. Return those variables, and note their values in `last`.

        An atom that was made late may have a level below its place. It stays, and moves down.
        """
        entries, value, levels = self.entries, self.value, self.level
        tail = entries[self.starts[level] :]
        del entries[self.starts[level] :], self.starts[level:]
        undone = []
        for entry in tail:
            if levels[entry] <= level:
                entries.append(entry)
                continue
            if type(entry) is int:
                entry = abs(entry)
                value[-entry] = None
            last[entry] = value[entry]
            value[entry] = None
            undone.append(entry)
        return undone

    def text(self, entry: Variable) -> str:
        """A variable or a literal as readable text."""
        if isinstance(entry, str) or entry in self.atom:
            return str(self.atom.get(entry, entry))
        name = self.label.get(abs(entry), f"[part {abs(entry)}]")
        return f"¬{name}" if entry < 0 else name

    def clause_text(self, clause: Clause) -> str:
        literals = getattr(clause, "clause", clause)  # A lemma will do too.
        return "  ∨  ".join(map(self.text, literals)) or "false"

    def __repr__(self) -> str:
        def shown(entry: Variable) -> str:
            return f"{entry} ↦ {self.value[entry]}" if isinstance(entry, str) else self.text(entry)

        return f"<trail: {', '.join(f'{shown(e)} @{self.level[e]}' for e in self.entries)}>"
