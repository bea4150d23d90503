"""Moodle's grading worksheet: who is enrolled, when they handed in, and the file to upload."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from datetime import datetime
from typing import NamedTuple

from ...base.errors import PlainError
from .. import tables
from ..marking.exam import digest
from ..people import Person, each_once, letters_and_digits
from ..scores import Grade
from ..tables import format_number

_WANTED = "a Moodle grading worksheet"
_DATES = ("%d %B %Y", "%B %d %Y", "%d %b %Y", "%b %d %Y", "%Y-%m-%d")
_CLOCKS = ("%I:%M %p", "%H:%M", "%I:%M:%S %p", "%H:%M:%S")
_PARTICIPANT = re.compile(r"(\D+)([0-9]+)")
_EMAIL = re.compile(r"[^@\s]+@[^@\s]+")


class Status(NamedTuple):
    """What a worksheet's row says of the submission. `doubt` says why its times are unknown."""

    time: datetime | None
    extension: datetime | None
    is_draft: bool
    is_late: bool
    doubt: str


def _time(text: str) -> datetime | None:
    """As Moodle's English writes it: "Monday, 1 March 2027, 9:00 AM"."""
    text = " ".join(re.sub(r"^\s*[A-Za-z]+day\b|,", " ", text, flags=re.IGNORECASE).split())
    for date in _DATES:
        for clock in _CLOCKS:
            with suppress(ValueError):
                found = datetime.strptime(text, f"{date} {clock}")
                return found if 1971 < found.year < 9000 else None
    return None


def _is_english(header: list[str]) -> bool:
    return tables.having("identifier", "grade")(header)


def _is_header(row: list[str]) -> bool:
    """Is this the header row? With the wrong separator, the right one is still in its cells."""
    is_split = len([cell for cell in row if cell]) > 4 and not re.search("[,;|]", row[0])
    return _is_english(row) or (is_split and not re.search(r"\d", row[0]))


class Worksheet:
    """Its headers may be in any language. If they are not English, columns are found by content."""

    def __init__(self, path: str, columns: Sequence[str]) -> None:
        """`columns` are all that can earn points, which an earlier summary may have named."""
        self._path, self._any_summary = path, _any_summary(columns)
        table = tables.read(path, _is_header, _WANTED)
        self.is_english = _is_english(table.header)
        self._identifier = table.column("Identifier") or 0
        rows = [(n, row) for n, row in table.rows if _PARTICIPANT.fullmatch(self._label(row))]
        if not rows:
            raise PlainError(f"{path} is not {_WANTED}: no row begins as in `Participant 123`")
        self._table = table._replace(rows=rows)
        for line, row in rows:
            if any(cell.strip() for cell in row[len(table.header) :]):
                raise PlainError(f"{path}:{line} has more cells than the first line has headers")
        maximum = table.column("Maximum Grade") if self.is_english else self._find_maximum()
        if maximum is None or not all(map(tables.number, self._cells(maximum))):
            raise PlainError(f"{path} has no column of maximum points. Does it use a scale?")
        self._maximum, self._grade = maximum, table.column("Grade") or 0
        self._comments, self._group = table.column("Feedback comments"), table.column("Group")
        if not self.is_english:
            self._grade, self._comments = maximum - 1, self._find_comments(maximum)

    def _label(self, row: list[str]) -> str:
        return row[self._identifier].strip()

    def _cells(self, column: int) -> list[str]:
        return [row[column].strip() for _, row in self._table.rows]

    def _find_maximum(self) -> int | None:
        """Find the last column that has one number in every row, and follows numbers or blanks."""
        for column in range(len(self._table.header) - 1, 2, -1):
            values = set(map(tables.number, self._cells(column)))
            before = filter(None, self._cells(column - 1))
            if len(values) == 1 and all(values) and None not in map(tables.number, before):
                return column
        return None

    def _find_comments(self, maximum: int) -> int | None:
        """With comments switched off, the last column holds dates or dashes."""
        last = len(self._table.header) - 1
        are_dates = all(cell == "-" or re.search(r"\d:\d\d", cell) for cell in self._cells(last))
        return last if last > maximum + 2 and not are_dates else None

    def find_groups(self, folder_names: Collection[str]) -> None:
        """A translated worksheet's column of groups is the one that has the folders' names."""
        names = set(filter(None, map(letters_and_digits, folder_names)))
        for column in range(2, 0 if self.is_english else self._grade):
            if not names.isdisjoint(map(letters_and_digits, self._cells(column))):
                self._group = column

    @property
    def is_individual(self) -> bool:
        """Is it certain that the numbers in the download are participants', and not groups'?"""
        return self.is_english and (self._group is None or not any(self._cells(self._group)))

    def _people(self) -> Iterator[tuple[int, Person]]:
        table = self._table
        # What a student typed into a field of text is no address of theirs.
        searched = range(0) if self.is_english else range(1, self._grade)
        for line, row in table.rows:
            label = self._label(row)
            name = table.cell(row, "Full name")
            if not self.is_english and self._grade > 2:  # Anonymous marking has no names.
                name = row[1].strip()
            aliases = [table.cell(row, c) for c in ("Email address", "Email", "Username")]
            aliases += [table.cell(row, "ID number")]
            aliases += [row[at].strip() for at in searched if _EMAIL.fullmatch(row[at].strip())]
            group = "" if self._group is None else row[self._group].strip()
            who = _PARTICIPANT.sub(r"\2", label)
            yield line, Person(who, name or label, list(filter(None, aliases)), row, group)

    def people(self) -> list[Person]:
        return each_once(self._path, self._people())

    def status(self, person: Person) -> Status:
        written = self._table.cell(person.row, "Last modified (submission)")
        status = " ".join(self._table.cell(person.row, "Status").casefold().split())
        granted = re.search(r"extension granted until:? (.*?)(?: - |$)", status)
        time, extension, doubt = _time(written), granted and _time(granted[1]), ""
        if not self.is_english:
            doubt = "Times are read only from a worksheet in English."
        elif written in ("", "-"):
            doubt = "The worksheet has no time of submission. Is it older than the download?"
        elif time is None:
            doubt = f"The worksheet's time, {written!r:.60}, is not as Moodle writes one."
        elif granted and not extension:
            doubt = f"The worksheet's extension, {granted[1]!r:.60}, is not as Moodle writes one."
        is_late = bool(re.search(r"\blate\b", status))
        return Status(None if doubt else time, extension, "draft" in status, is_late, doubt)

    def _limit(self, person: Person) -> float:
        return tables.number(person.row[self._maximum]) or 0

    def _points(self, person: Person, grade: Grade) -> float:
        """Scale the grade, and cap it, since Moodle skips a grade above the maximum."""
        return min(grade.scaled(self._limit(person)), self._limit(person))

    def replaces(self, person: Person, grade: Grade) -> bool:
        present = tables.number(person.row[self._grade])
        return grade.total is not None and present not in (None, self._points(person, grade))

    def _row(self, person: Person, grade: Grade) -> list[str]:
        row = person.row[: len(self._table.header)]
        if self.is_english:
            # A spreadsheet may have put in decimal commas, at which an English Moodle stops.
            for column in (self._grade, self._maximum):
                row[column] = row[column].replace(",", ".")
        if grade.total is not None:
            mark = "," if "," in row[self._maximum] else "."
            row[self._grade] = format_number(self._points(person, grade)).replace(".", mark)
            if self._comments is not None:
                comment, summary = row[self._comments], _summary(grade)
                row[self._comments] = (
                    re.sub(self._any_summary, summary, comment) if comment.strip() else summary
                )
        # Moodle stores a comment as it stands. It does not read the cells that students can fill.
        return [c if at == self._comments else tables.defused(c) for at, c in enumerate(row)]

    def filled(self, matched: Sequence[tuple[Person, Grade]]) -> str:
        rows = [self._table.header, *(self._row(person, grade) for person, grade in matched)]
        return tables.BOM + "".join(f"{tables.line(row)}\r\n" for row in rows)

    def offers(self, matched: Sequence[tuple[Person, Grade]]) -> dict[str, tuple[str, str]]:
        """By id, for each row that an upload changes: digests of it before and after."""
        return {
            grade.id: (digest(person.row), digest(self._row(person, grade)))
            for person, grade in matched
            if grade.total is not None and self._row(person, grade) != person.row
        }


def _any_summary(columns: Sequence[str]) -> str:
    """Return a pattern for what `_summary` writes. The rest of a comment is the instructor's."""
    number, column = r"\d+(?:\.\d+)?", "|".join(columns)
    return (
        rf"smtlab: {number}/{number}(?: \(set by hand\))?(?:, (?:{column}) {number}/{number})*"
        rf"(?:, {number}% off for lateness)?(?:, \w+ {number}/{number} \(marked by hand\))*"
        rf"(?:, -?{number} as a bonus)?"
        r"(?:, capped at the maximum)?"
    )


def _summary(grade: Grade) -> str:
    """Moodle shows it as HTML, so it holds nothing that a student wrote."""
    total = grade.total or 0
    parts = [f"smtlab: {format_number(total)}/{format_number(grade.most)}"]
    if grade.set_by_hand("total") is not None:
        parts[0] += " (set by hand)"
    else:
        for column, worth in grade.worth.items():
            points = grade.points(column)
            if points is not None and points != worth and column not in grade.by_hand:
                parts.append(f"{column} {format_number(points)}/{format_number(worth)}")
        if grade.penalty:
            parts.append(f"{format_number(100 * grade.penalty)}% off for lateness")
        for item in grade.by_hand:
            given, most = format_number(grade.points(item) or 0), format_number(grade.worth[item])
            parts.append(f"{item} {given}/{most} (marked by hand)")
        if grade.bonus:
            parts.append(f"{format_number(grade.bonus)} as a bonus")
    if total > grade.most:
        parts.append("capped at the maximum")
    return ", ".join(parts)
