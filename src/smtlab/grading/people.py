"""A student as an instructor's own files list them, and the file that says who is in a group."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from ..logic.errors import PlainError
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


def squeezed(name: str) -> str:
    """What is left of a name in a file's name, whichever platform made that."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name).casefold()))


def words(name: str) -> list[str]:
    """The same for "Lee, Kim" and "kim_lee"."""
    return sorted(filter(None, map(squeezed, re.split(r"[\s,_-]+", name))))


def each_once(path: str, people: Iterable[tuple[int, Person]]) -> list[Person]:
    """These come with their line numbers."""
    found: dict[str, Person] = {}
    for line, person in people:
        if found.setdefault(person.id, person) != person:
            raise PlainError(f"{path}:{line}: {person.id} has two rows, which differ. Delete one.")
    return list(found.values())


def read_groups(path: str) -> list[Person]:
    """Canvas's export of a group set, or any table with the columns `id` and `group`."""

    def is_header(header: list[str]) -> bool:
        names = {cell.casefold() for cell in header}
        return not names.isdisjoint(_ID_COLUMNS) and not names.isdisjoint(_GROUP_COLUMNS)

    wanted = "a table of groups: it needs the columns id and group, or Canvas's own"
    table, found = tables.read(path, is_header, wanted), []
    for line, row in table.rows:
        keys = [key for column in _ID_COLUMNS if (key := table.cell(row, column))]
        group = table.cell(row, "group_name") or table.cell(row, "group")
        if group and not keys:
            raise PlainError(f"{path}:{line}: this member of {group} has no id")
        if group:
            found.append((line, Person(keys[0], table.cell(row, "name"), keys[1:], [], group)))
    return each_once(path, found)
