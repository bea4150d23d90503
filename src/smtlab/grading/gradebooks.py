"""Canvas's gradebook and Moodle's grading worksheet: who is enrolled, and the files to upload."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import datetime
from typing import NamedTuple

from ..logic.errors import PlainError
from . import tables
from .scores import Grade
from .tables import Table, figure

_CANVAS_HEADER = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]
_MOODLE_TIMES = ("%A, %d %B %Y, %I:%M %p", "%A, %B %d, %Y, %I:%M %p", "%A, %d %B %Y, %H:%M")


class Person(NamedTuple):
    """A submission is theirs if its id is one of their `keys`. The first is the main one."""

    name: str
    keys: list[str]
    row: list[str]
    submitted: datetime | None = None


# A grade for each person, in the gradebook's order.
Matched = Sequence[tuple[Person, Grade]]


def _scaled(grade: Grade, maximum: float | None) -> str:
    if grade.total is None:
        return ""
    return figure(grade.total * maximum / grade.most if maximum and grade.most else grade.total)


def _differs(old: str, new: str) -> bool:
    return bool(new) and tables.number(old) not in (None, float(new or 0))


class Canvas:
    """An exported gradebook. Grades go into the column of one assignment, which may be new."""

    def __init__(self, path: str, assignment: str | None, title: str) -> None:
        wanted = "a Canvas gradebook: it needs the columns Student and ID"
        self._table = table = tables.read(path, tables.having("student", "id"), wanted)
        columns = [name for name in table.header if re.search(r" \(\d+\)$", name)]
        sought = (assignment or title).casefold()
        found = [c for c in columns if sought in (c.casefold(), c.rpartition(" (")[0].casefold())]
        if len(found) > 1 or (assignment and not found):
            known = "; ".join(found or columns) or "none"
            raise PlainError(f"{path} has no single assignment {sought!r}. It has: {known}")
        self.column, self.is_new = found[0] if found else title, not found
        # The row of possible points has no id. Its label depends on the language.
        cells = (table.cell(row, self.column) for _, row in table.rows if not table.cell(row, "ID"))
        self._maximum = next(filter(None, map(tables.number, cells)), None)

    def people(self) -> Iterator[Person]:
        for _, row in self._table.rows:
            name, *keys = (self._table.cell(row, column) for column in _CANVAS_HEADER[:4])
            if keys[0] and keys[0].upper() != "ID" and name != "Student, Test":
                yield Person(name, list(filter(None, keys)), row)

    def replaces(self, person: Person, grade: Grade) -> bool:
        return _differs(self._table.cell(person.row, self.column), _scaled(grade, self._maximum))

    def filled(self, matched: Matched, most: float) -> str:
        rows = [
            [*(self._table.cell(person.row, c) for c in _CANVAS_HEADER), _scaled(g, self._maximum)]
            for person, g in matched
            if g.total is not None and self._table.cell(person.row, self.column).upper() != "EX"
        ]
        return _canvas_import(self.column, self._maximum or most, rows)


def _canvas_import(column: str, most: float, rows: list[list[str]]) -> str:
    limits = ["Points Possible", "", "", "", "", figure(most)]
    return tables.written([[*_CANVAS_HEADER, column], limits, *rows])


def canvas_without_gradebook(grades: Sequence[Grade], column: str, most: float, ids: bool) -> str:
    """`ids` says that these are Canvas's own. Any others are offered as login names."""
    rows = [
        [g.name, *([g.id, "", ""] if ids else ["", "", g.id]), "", _scaled(g, None)]
        for g in grades
        if g.total is not None
    ]
    return _canvas_import(column, most, rows)


def _participant(cell: str) -> str | None:
    found = re.fullmatch(r"\D+(\d+)", cell.strip())
    return found and found[1]


class Moodle:
    """A grading worksheet. Its headers may be in any language, so columns are found by content."""

    def __init__(self, path: str) -> None:
        wanted = "a Moodle grading worksheet"
        table = tables.read(path, lambda header: sum(map(bool, header)) > 4, wanted)
        self._identifier = table.column("Identifier") or 0
        people = [(n, row) for n, row in table.rows if _participant(row[self._identifier])]
        if not people:
            raise PlainError(f"{path} is not {wanted}: no row begins as in `Participant 123`")
        self._table = Table(table.header, people)
        self._maximum = table.column("Maximum Grade") or self._find_maximum()
        self._grade = table.column("Grade") or self._maximum - 1
        if not self._maximum or not all(tables.number(c) for c in self._cells(self._maximum)):
            raise PlainError(f"{path} has no column of maximum points. Does it use a scale?")
        # With comments switched off, the last column holds dates or dashes, and is never empty.
        last = len(table.header) - 1
        has_comments = last > self._maximum + 2 and "" in self._cells(last)
        self._comments = table.column("Feedback comments") or (last if has_comments else None)

    def _cells(self, column: int) -> list[str]:
        return [row[column].strip() for _, row in self._table.rows]

    def _find_maximum(self) -> int:
        """The last column with one number throughout that follows one of numbers or blanks."""
        for column in range(len(self._table.header) - 1, 2, -1):
            values = set(map(tables.number, self._cells(column)))
            before = filter(None, self._cells(column - 1))
            if len(values) == 1 and all(values) and None not in map(tables.number, before):
                return column
        return 0

    def people(self) -> Iterator[Person]:
        table = self._table
        for _, row in table.rows:
            who = _participant(row[self._identifier]) or ""
            # Under anonymous marking, there is no column of names.
            name = table.cell(row, "Full name") or row[1 if self._grade > 2 else 0].strip()
            keys = [who, *(cell.strip() for cell in row[1 : self._grade] if "@" in cell)]
            submitted = None
            for form in _MOODLE_TIMES:
                with suppress(ValueError):
                    text = table.cell(row, "Last modified (submission)")
                    submitted = datetime.strptime(text, form).astimezone()
            yield Person(name, keys, row, submitted)

    def replaces(self, person: Person, grade: Grade) -> bool:
        most = tables.number(person.row[self._maximum])
        return _differs(person.row[self._grade], _scaled(grade, most))

    def filled(self, matched: Matched) -> str:
        rows = []
        for person, grade in matched:
            row, maximum = list(person.row), person.row[self._maximum]
            if grade.total is not None:
                # Moodle refuses a grade above the maximum.
                limit = tables.number(maximum) or 0
                points = figure(min(float(_scaled(grade, limit)), limit))
                row[self._grade] = points.replace(".", "," if "," in maximum else ".")
                if self._comments and re.match(r"\s*$|(<p>)?smtlab: ", row[self._comments]):
                    row[self._comments] = _comment(grade)
            rows.append(row)
        return "\ufeff" + tables.written([self._table.header, *rows])


def _comment(grade: Grade) -> str:
    """Moodle shows it as HTML, so it holds nothing that a student wrote."""
    lost = [
        f"{column} {figure(points)}/{figure(worth)}"
        for column, worth in grade.worth.items()
        if (points := grade.points(column)) is not None and points < worth
    ]
    late = [f"{figure(100 * grade.penalty)}% off for lateness"] if grade.penalty else []
    return ", ".join([f"smtlab: {figure(grade.total or 0)}/{figure(grade.most)}", *lost, *late])
