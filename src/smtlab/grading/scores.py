"""From marks to points, with lateness and the instructor's adjustments."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta

from .adjustments import Adjustment
from .marks import ATTENTION, Mark
from .settings import Course
from .tables import defused


@dataclass
class Grade:
    """One student's row. `problem` is why nothing was marked."""

    id: str
    name: str
    worth: dict[str, float]
    marks: dict[str, Mark] = field(default_factory=dict)
    problem: str = ""
    has_submitted: bool = True
    late: int = 0
    penalty: float = 0
    adjustments: list[Adjustment] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    page: str = ""

    def _set(self, item: str) -> float | None:
        return next((a.value for a in reversed(self.adjustments) if a.item == item), None)

    def points(self, column: str) -> float | None:
        """None if it could not be marked."""
        mark = self.marks.get(column)
        if (given := self._set(column)) is not None:
            return given
        if mark is None or mark.status == ATTENTION:
            return None
        return round(mark.share * self.worth[column], 2)

    @property
    def most(self) -> float:
        return round(sum(self.worth.values()), 2)

    @property
    def total(self) -> float | None:
        """None until every column has points, or the instructor has set the total."""
        if (given := self._set("total")) is not None:
            return given
        earned = [points for points in map(self.points, self.worth) if points is not None]
        if len(earned) < len(self.worth):
            return None
        bonus = sum(a.value for a in self.adjustments if a.item == "bonus")
        return max(round(sum(earned) * (1 - self.penalty) + bonus, 2), 0)

    @property
    def status(self) -> str:
        if self.total is not None:
            return "graded"
        return ATTENTION if self.has_submitted else "no submission"

    @property
    def reasons(self) -> list[str]:
        """Why it needs attention."""
        failed = [m.message for m in self.marks.values() if self.points(m.column) is None]
        found = list(dict.fromkeys(filter(None, [self.problem, *failed])))
        return found if self.status == ATTENTION else []

    @property
    def notes(self) -> list[str]:
        return list(dict.fromkeys(note for mark in self.marks.values() for note in mark.notes))

    def adjust(self, adjustments: Iterable[Adjustment]) -> None:
        self.adjustments = [a for a in adjustments if a.id in (self.id, defused(self.id))]

    def doubts(self) -> Iterator[str]:
        """Adjustments that may be slips, or that a resubmission has overtaken."""
        for item, most in (*self.worth.items(), ("total", self.most)):
            if (given := self._set(item)) is not None:
                others = [a for a in self.adjustments if a.item != item]
                plain = replace(self, adjustments=others)
                earned = plain.total if item == "total" else plain.points(item)
                if given > most:
                    yield f"{item} is set to {given:g}, which is more than all {most:g}"
                elif earned is not None and given < earned:
                    yield f"{item} is set to {given:g}, but the work earns {earned:g}"

    def settle_lateness(
        self, course: Course, known_as: list[str], time: datetime | None, is_marked_late: bool
    ) -> bool:
        """Whether anything was known. `known_as` are the keys under which an extension may be."""
        extension = next((course.extensions[k] for k in known_as if k in course.extensions), None)
        due = course.deadline
        if extension is not None:
            due = (due and due + extension) if isinstance(extension, timedelta) else extension
        days = self._set("late")
        if days is None and time and due:
            overdue = time - due
            is_in_time = overdue <= timedelta(minutes=course.late.grace_minutes)
            days = 0 if is_in_time else overdue / timedelta(days=1)
        if days is None and is_marked_late:
            days = int(extension is None)
            how = "as 1 day" if days else "as within the extension"
            if course.late.percent_per_day or course.late.max_days < math.inf:
                self.remarks.append(f"Canvas says late, but not how late. It counts {how}.")
        self.late = math.ceil(days or 0)
        share = self.late * course.late.percent_per_day / 100
        self.penalty = 1 if self.late > course.late.max_days else min(share, 1)
        return days is not None
