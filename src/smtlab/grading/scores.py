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
    """One student's row. `problem` is why nothing was marked. `late` is None if it is unknown.

    `by_hand` are those columns of `worth` that staff mark. They have no `marks`, and get their
    points from `adjustments`.
    """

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
    by_hand: tuple[str, ...] = ()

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
            # A whole column is typed by hand, where 85 is more likely a slip for 8.5 than meant.
            return None if column in self.by_hand and given > self.worth[column] else given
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
    def takes_part(self) -> bool:
        """One who handed in nothing may still have sat an item that staff mark."""
        return self.has_submitted or any(self.points(item) is not None for item in self.by_hand)

    @property
    def unmarked(self) -> list[str]:
        """The items that staff have yet to mark before there can be a total."""
        lacking = [item for item in self.by_hand if self.points(item) is None]
        if not lacking or self.set_by_hand("total") is not None:
            return []
        return lacking if self.takes_part or self.lab_points is not None else []

    @property
    def lab_points(self) -> float | None:
        """What the labs earn, after the late penalty. None while anything of that is in doubt."""
        earned = [self.points(column) for column in self.worth if column not in self.by_hand]
        is_by_hand_only = self.takes_part and not self.has_submitted
        if self.questions or (None in earned and not is_by_hand_only):
            return None
        return sum(points or 0 for points in earned) * (1 - self.late_share)

    @property
    def subtotal(self) -> float | None:
        """The total so far, without the unmarked items. Lateness takes nothing off `by_hand`."""
        if (labs := self.lab_points) is None:
            return None
        by_hand = sum(self.points(item) or 0 for item in self.by_hand)
        return max(round(labs + by_hand + self.bonus, 2), 0)

    @property
    def total(self) -> float | None:
        """None while a column has no points or a question is open, unless it is set by hand."""
        if (given := self.set_by_hand("total")) is not None:
            return given
        return None if self.unmarked else self.subtotal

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
        if self.total is None and self.subtotal is None:
            return [a for a in self.adjustments if a.item in self.worth and self.takes_part]
        overruled = ("bonus", "late") if self.set_by_hand("total") is not None else ()
        return [a for a in self.adjustments if a.item not in overruled]

    @property
    def overrides(self) -> list[Adjustment]:
        """The adjustments in effect, other than the marks of the items that staff mark."""
        return [a for a in self.applied if a.item not in self.by_hand]

    @property
    def is_overridden(self) -> bool:
        """Is there any such adjustment, in effect or not?"""
        return any(a.item not in self.by_hand for a in self.adjustments)

    def comment_on(self, item: str) -> str:
        return next((a.comment for a in reversed(self.adjustments) if a.item == item), "")

    @property
    def status(self) -> str:
        if self.total is not None:
            return "graded"
        return ATTENTION if self.takes_part or self.questions or self.unmarked else "no submission"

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
        """Why it needs attention, apart from `unmarked`. These may name other students."""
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
                    outcome = ", so it counts as not marked" if item in self.by_hand else ""
                    yield f"{item} is set to {given:g}, which is more than all {most:g}{outcome}"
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
