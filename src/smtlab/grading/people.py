"""A student as an instructor's own files list them, and the file that says who is in a group."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from ..base.errors import PlainError
from . import tables

_ID_COLUMNS = ("canvas_user_id", "id", "login_id", "user_id")
_GROUP_COLUMNS = ("group_name", "group")


class Person(NamedTuple):
    """`id` is the file's own number for them. `aliases` are logins and email addresses."""

    id: str
    name: str
    aliases: list[str]
    row: list[str]
    group: str = ""


def letters_and_digits(name: str) -> str:
    """Reduce a name to what every platform keeps of it in a file's name, in lower case."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name).casefold()))


def words(name: str) -> list[str]:
    """Return the sorted words of a name, which are the same for "Lee, Kim" and "kim_lee"."""
    return sorted(filter(None, map(letters_and_digits, re.split(r"[\s,_-]+", name))))


def each_once(path: str, people: Iterable[tuple[int, Person]]) -> list[Person]:
    """Drop repeated rows, and refuse two different rows for one id. Each comes with its line."""
    found: dict[str, Person] = {}
    for line, person in people:
        if found.setdefault(person.id, person) != person:
            raise PlainError(f"{path}:{line}: {person.id} has two rows, which differ. Delete one.")
    return list(found.values())


def read_groups(path: str) -> list[Person]:
    """Canvas's export of a group set, or any table with the columns `id` and `group`."""

    def is_header(header: list[str]) -> bool:
        choices = (_ID_COLUMNS, _GROUP_COLUMNS)
        return all(any(tables.having(name)(header) for name in names) for names in choices)

    wanted = "a table of groups: it needs the columns id and group, or Canvas's own"
    table, found = tables.read(path, is_header, wanted), []
    # Someone may have typed one group's name in two ways.
    spellings: dict[str, str] = {}
    for line, row in table.rows:
        cells = (table.cell(row, column) for column in _ID_COLUMNS)
        keys = [re.sub(r"^([0-9]+)[.,]0$", r"\1", cell) for cell in cells if cell]
        group = table.cell(row, "group_name") or table.cell(row, "group")
        group = spellings.setdefault(tables.heading(group).rstrip("."), group)
        if group and not keys:
            raise PlainError(f"{path}:{line}: this member of {group} has no id")
        if group:
            found.append((line, Person(keys[0], table.cell(row, "name"), keys[1:], [], group)))
    return each_once(path, found)
