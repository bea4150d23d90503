"""Canvas's gradebook: who is enrolled, and the file to import."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ...base.errors import PlainError
from .. import tables
from ..people import Person, each_once
from ..scores import Grade
from ..tables import format_number, heading

_HEADER = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]
_TEST_STUDENT = "Student, Test"


def is_gradebook(header: list[str]) -> bool:
    return tables.having("student", "id")(header) or tables.having("lastname", "id")(header)


class Gradebook:
    """An exported gradebook. Grades go into one assignment's column, which may be new."""

    def __init__(self, path: str, assignment: str | None, title: str) -> None:
        wanted = "a Canvas gradebook: it needs the columns Student (or LastName) and ID"
        self._path, self._table = path, tables.read(path, is_gradebook, wanted)
        columns = [name for name in self._table.header if re.search(r" \(\d+\)$", heading(name))]
        sought = heading(assignment or title)
        found = [c for c in columns if sought in (heading(c), heading(c).rpartition(" (")[0])]
        if len(found) > 1 or (assignment and not found):
            known = "; ".join(found or columns) or "none"
            raise PlainError(f"{path} has no single assignment {sought!r}. It has: {known}")
        self.column, self.is_new = found[0] if found else title, not found
        self.people = each_once(path, self._people())
        self._maximum = None if self.is_new else self._points_possible()

    def _name(self, row: list[str]) -> str:
        parts = (self._table.cell(row, column) for column in ("Student", "LastName", "FirstName"))
        return ", ".join(filter(None, parts))

    def _people(self) -> Iterator[tuple[int, Person]]:
        table = self._table
        for line, row in table.rows:
            who, name = table.cell(row, "ID"), self._name(row)
            aliases = [key for column in _HEADER[2:4] if (key := table.cell(row, column))]
            if (who or aliases) and name != _TEST_STUDENT:
                if not (number := re.fullmatch(r"0*([0-9]+)(?:[.,]0{1,2})?", who)):
                    raise PlainError(
                        f"{self._path}:{line}: {who!r:.40} is no Canvas ID. "
                        "Has a spreadsheet changed it? Use the file as Canvas exported it."
                    )
                yield line, Person(number[1], name, aliases, row)

    def _points_possible(self) -> float:
        """Read the assignment's maximum.

        Its row has no id, but nor have rows of policies or averages.
        """
        table = self._table
        rows = [(line, row) for line, row in table.rows if not table.cell(row, "ID")]
        for line, row in rows:
            if self._name(row).casefold().split() == ["points", "possible"]:
                text, place = table.cell(row, self.column), f"{self._path}:{line}"
                tables.refuse_if_ambiguous(text, place)
                if text and tables.number(text) is None:
                    raise PlainError(f"{place}: the points possible, {text!r:.40}, are no number")
                return tables.number(text) or 0
        first = min((line for line, row in table.rows if table.cell(row, "ID")), default=0)
        above = (tables.number(table.cell(row, self.column)) for line, row in rows if line < first)
        return next(filter(None, above), 0)

    def replaces(self, person: Person, grade: Grade) -> bool:
        present = tables.number(self._table.cell(person.row, self.column))
        return grade.total is not None and present not in (None, grade.scaled(self._maximum))

    def filled(self, matched: Sequence[tuple[Person, Grade]], most: float) -> str:
        rows = []
        for person, grade in matched:
            is_excused = self._table.cell(person.row, self.column).upper() == "EX"
            if grade.total is not None and not is_excused:
                details = (self._table.cell(person.row, column) for column in _HEADER[2:])
                rows.append(
                    [person.name, person.id, *details, format_number(grade.scaled(self._maximum))]
                )
        return _import_file(self.column, self._maximum or most, rows)


def _import_file(column: str, most: float, rows: list[list[str]]) -> str:
    limits = ["Points Possible", "", "", "", "", format_number(most)]
    return tables.written([[*_HEADER, column], limits, *rows])


def without_gradebook(grades: Sequence[Grade], column: str, most: float, has_ids: bool) -> str:
    """`has_ids` says that the numbers among the ids are Canvas's. Others are offered as logins."""
    rows = []
    for grade in grades:
        if grade.total is not None:
            is_canvas_id = has_ids and re.fullmatch(r"\d+|anon_\w+", grade.id)
            keys = [grade.id, "", ""] if is_canvas_id else ["", "", grade.id]
            rows.append([grade.name, *keys, "", format_number(grade.total)])
    return _import_file(column, most, rows)
