"""Who gets a sheet: the students in a plain list, a Canvas gradebook or a Moodle worksheet."""

from __future__ import annotations

from collections.abc import Iterator
from unicodedata import normalize

from ...base.errors import PlainError
from .. import tables
from ..lms.canvas import Gradebook, is_gradebook
from ..people import Person, each_once
from .sheets import Owner

_IDS, _NAMES = ("id", "identifier"), ("name", "full name")


def _is_header(header: list[str]) -> bool:
    return any(tables.having(name)(header) for name in _IDS)


def _listed(path: str, table: tables.Table) -> Iterator[tuple[int, Person]]:
    for line, row in table.rows:
        who, name = (
            next(filter(None, (tables.undefused(table.cell(row, c)) for c in columns)), "")
            for columns in (_IDS, _NAMES)
        )
        if not who:
            raise PlainError(f"{path}:{line}: this student has no id")
        # Moodle's number is also the student's id in `grades.csv`.
        yield line, Person(who.removeprefix("Participant "), name, [], row)


def _owner(person: Person) -> Owner:
    who, name = (" ".join(normalize("NFC", text).split()) for text in (person.id, person.name))
    # A spreadsheet drops the zeros in front of a number.
    identity = who.lstrip("0") if who.isdecimal() else who.casefold()
    return Owner(f"student {identity}", f"{name} ({who})" if name and name != who else who, True)


def of_roster(path: str) -> list[Owner]:
    wanted = "a roster: it needs a column id, and may have a column name"
    table = tables.read(path, _is_header, wanted)
    if is_gradebook(table.header):
        people = Gradebook(path, None, "").people
    else:
        people = each_once(path, _listed(path, table))
    if not people:
        raise PlainError(f"{path} lists no student")
    return [_owner(person) for person in people]
