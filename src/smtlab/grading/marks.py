"""The verdict on one column of one submission, before points and lateness come into it."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

ATTENTION = "needs attention"
_MOST_LISTED = 10


def plain(text: str) -> str:
    """Replace the control characters, which could steer a terminal or break an XML file."""
    if text.replace("\n", "").isprintable():
        return text
    text = text.replace("\t", "    ")
    return "".join(c if c.isprintable() or c == "\n" else " " if c.isspace() else "?" for c in text)


def one_line(text: str) -> str:
    return plain(text).replace("\n", " ")


def listed(names: Iterable[str]) -> str:
    """Join the first few names with commas, and say how many more there are."""
    names = list(map(one_line, names))
    if len(names) <= _MOST_LISTED:
        return ", ".join(names)
    return f"{', '.join(names[:_MOST_LISTED])} and {len(names) - _MOST_LISTED} more"


class Mark(NamedTuple):
    """The verdict on one column. Its fields are stored by position, so add new ones at the end.

    `status` is `passed`, `failed`, `todo` or `needs attention`, and `share` is the fraction of the
    points earned. `stand_ins` are the exercises for which the reference solution ran in place of
    the student's. The student may see `message`, `smtlib`, `picture` and `notes`, but not
    `failed_files`, which names hidden files.
    """

    column: str
    status: str
    share: float = 0
    message: str = ""
    mistake: str | None = None
    advice: str = ""
    smtlib: str | None = None
    picture: str = ""
    place: str = ""
    source: str = ""
    stand_ins: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    failed_files: tuple[str, ...] = ()


def attention(column: str, why: str) -> Mark:
    """Make the mark for a column that could not be graded, and needs the instructor."""
    return Mark(column, ATTENTION, message=plain(why))
