"""Joins the submissions with the gradebooks and the course's rules, into one row per student."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from datetime import datetime

from ..logic.text import counted
from .adjustments import FILE, Adjustment
from .gradebooks import Person
from .intake import Submission
from .marks import listed, one_line
from .scores import Grade
from .settings import Course
from .tables import defused


class Roster:
    """`grades` begins with a row for each submission, in their order."""

    def __init__(self, course: Course, submissions: Sequence[Submission]) -> None:
        self._course, self._submissions = course, submissions
        self.grades = [Grade(one_line(s.id), one_line(s.name), course.worth()) for s in submissions]
        self._aliases: list[list[str]] = [[] for _ in submissions]
        self._times: dict[int, datetime] = {}
        self.warnings: list[str] = []

    def match(self, people: Iterable[Person], book: str) -> list[tuple[Person, Grade]]:
        """Each person's row. Whoever handed in nothing gets one too."""
        free = {grade.id: index for index, grade in enumerate(self.grades)}
        matched = []
        for person in people:
            index = next((free.pop(key) for key in person.keys if key in free), len(self.grades))
            if index == len(self.grades):
                who = one_line(person.keys[0])
                self.grades.append(Grade(who, who, self._course.worth(), has_submitted=False))
                self._aliases.append([])
            self.grades[index].name = one_line(person.name) or self.grades[index].name
            self._aliases[index] += person.keys
            if person.submitted:
                self._times[index] = person.submitted
            matched.append((person, self.grades[index]))
        if free:
            self.warnings.append(f"Not in the {book}, so not in its upload: {listed(free)}.")
        return matched

    def settle(self, adjustments: Sequence[Adjustment], layout: str) -> None:
        """Apply adjustments, deadline and extensions, and say which of them found no student."""
        course, unknown, keys = self._course, 0, set()
        for index, grade in enumerate(self.grades):
            grade.adjust(adjustments)
            known_as = [grade.id, *self._aliases[index], grade.name]
            keys.update(known_as)
            if grade.has_submitted:
                submission, time = self._submissions[index], self._times.get(index)
                if time is None and course.late.file_times:
                    time = max(filter(None, (e.modified for e in submission.entries)), default=None)
                unknown += not grade.settle_lateness(
                    course, known_as, time, submission.is_marked_late
                )
            self.warnings += [f"{FILE}: {grade.id}: {doubt}." for doubt in grade.doubts()]
            if grade.marks and all(mark.status == "todo" for mark in grade.marks.values()):
                grade.remarks.append("Nothing is started. Was the wrong folder handed in?")
        if unknown and course.deadline and layout != "canvas":
            self.warnings.append(
                f"No time of submission is known for {counted(unknown, 'student')}, so they count "
                "as on time. Times come from an English Moodle worksheet (--moodle), from the "
                f"files (file_times in course.toml), or as the item late in {FILE}."
            )
        ids = {form for grade in self.grades for form in (grade.id, defused(grade.id))}
        if strays := dict.fromkeys(a.id for a in adjustments if a.id not in ids):
            self.warnings.append(f"{FILE} has ids that match no student: {listed(strays)}.")
        if strays := dict.fromkeys(who for who in course.extensions if who not in keys):
            self.warnings.append(f"These extensions match no student: {listed(strays)}.")
