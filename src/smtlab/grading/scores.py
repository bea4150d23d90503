"""From marks to points, with lateness and the instructor's adjustments."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from . import adjustments as adjustments_file
from . import lateness
from .adjustments import AUTOMATIC, UNDECIDED, Adjustment
from .course_file import LatePolicy
from .marks import ATTENTION, Mark


class Question(NamedTuple):
    """A doubt that only the instructor can settle, perhaps with a `line` for `adjustments.csv`."""

    why: str
    line: Adjustment | None = None


@dataclass
class Grade:
    """One student's row. `problem` is why nothing was marked. `late` is None if it is unknown."""

    id: str
    name: str
    worth: dict[str, float]
    marks: dict[str, Mark] = field(default_factory=dict)
    problem: str = ""
    has_submitted: bool = True
    group: str = ""
    late: int | None = 0
    late_share: float = 0
    adjustments: list[Adjustment] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    page: str = ""

    def set_by_hand(self, item: str) -> float | None:
        return next((a.number for a in reversed(self.adjustments) if a.item == item), None)

    def earned(self, item: str) -> float | None:
        """What the total or this column would be, had it not been adjusted. Lateness stays."""
        plain = replace(self, adjustments=[a for a in self.adjustments if a.item != item])
        return plain.total if item == "total" else plain.points(item)

    def points(self, column: str) -> float | None:
        """None if it could not be marked."""
        mark = self.marks.get(column)
        if (given := self.set_by_hand(column)) is not None:
            return given
        if mark is None or mark.status == ATTENTION:
            return None
        return round(mark.share * self.worth[column], 2)

    @property
    def most(self) -> float:
        return round(sum(self.worth.values()), 2)

    @property
    def bonus(self) -> float:
        return sum(a.number for a in self.adjustments if a.item == "bonus")

    @property
    def total(self) -> float | None:
        """None while a column has no points or a question is open, unless it is set by hand."""
        if (given := self.set_by_hand("total")) is not None:
            return given
        earned = [points for points in map(self.points, self.worth) if points is not None]
        if self.questions or len(earned) < len(self.worth):
            return None
        return max(round(sum(earned) * (1 - self.late_share) + self.bonus, 2), 0)

    def scaled(self, maximum: float | None) -> float:
        """The total, out of a gradebook's maximum if it has one."""
        total = self.total or 0
        return round(total * maximum / self.most if maximum and self.most else total, 2)

    @property
    def penalty(self) -> float:
        """The share that lateness took off the total."""
        is_computed = self.total is not None and self.set_by_hand("total") is None
        return self.late_share if is_computed else 0

    @property
    def applied(self) -> list[Adjustment]:
        """The adjustments in effect. A total set by hand overrides `bonus` and `late`."""
        if self.total is None:
            return [a for a in self.adjustments if a.item in self.worth and self.has_submitted]
        overruled = ("bonus", "late") if self.set_by_hand("total") is not None else ()
        return [a for a in self.adjustments if a.item not in overruled]

    @property
    def status(self) -> str:
        if self.total is not None:
            return "graded"
        return ATTENTION if self.has_submitted or self.questions else "no submission"

    @property
    def faults(self) -> list[str]:
        """Why the submission itself needs attention. The student may see these."""
        failed = [m.message for m in self.marks.values() if self.points(m.column) is None]
        found = list(dict.fromkeys(filter(None, [self.problem, *failed])))
        return found if self.status == ATTENTION else []

    @property
    def open_questions(self) -> list[Question]:
        return self.questions if self.status == ATTENTION else []

    @property
    def reasons(self) -> list[str]:
        """Why it needs attention. These may name other students."""
        found = self.faults
        for why, line in self.open_questions:
            ready = f" Fill in {adjustments_file.FILE}: {line.as_line()}" if line else ""
            found.append(why + ready)
        return found

    @property
    def notes(self) -> list[str]:
        return list(dict.fromkeys(note for mark in self.marks.values() for note in mark.notes))

    def adjust(self, lines: Iterable[Adjustment]) -> None:
        """Take this student's lines, in order. Bonuses add up, and otherwise the last counts."""
        standing: list[Adjustment] = []
        for line in lines:
            if line.item != "bonus" or line.value == AUTOMATIC:
                standing = [earlier for earlier in standing if earlier.item != line.item]
            if line.value != AUTOMATIC:
                standing.append(line)
        if undecided := [line for line in standing if line.value == UNDECIDED]:
            # A total would hide the question.
            standing = [a for a in standing if a not in undecided and a.item != "total"]
        for line in undecided:
            why = f"{line.place} has {UNDECIDED} for {line.item}. Put in a number, or delete it."
            self.questions.append(Question(why))
        self.adjustments = standing

    def doubts(self) -> Iterator[str]:
        """Yield a warning for each adjustment above the maximum, or below what was earned."""
        for item, most in (*self.worth.items(), ("total", self.most)):
            if (given := self.set_by_hand(item)) is not None:
                earned = self.earned(item)
                if given > most:
                    yield f"{item} is set to {given:g}, which is more than all {most:g}"
                elif earned is not None and given < earned:
                    yield f"{item} is set to {given:g}, but the work earns {earned:g}"

    def ask_for_days(self, why: str) -> None:
        """The row has no total until the instructor has set `late`."""
        if self.set_by_hand("late") is None:
            line = Adjustment(self.id, "late", "", f"days late for {self.name}")
            self.questions.append(Question(why, line))

    def settle_lateness(self, policy: LatePolicy, days: lateness.Days) -> None:
        """Set the days late and the penalty.

        If that is in doubt, take the least and ask the instructor.
        """
        if (given := self.set_by_hand("late")) is not None:
            days = lateness.Days(math.ceil(given), math.ceil(given))
        self.late = days.least if days.least == days.most else None
        self.late_share = lateness.penalty(policy, days.least)
        if self.late_share != lateness.penalty(policy, days.most):
            self.ask_for_days(days.doubt)
