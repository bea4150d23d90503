"""The verdict on one column of one submission, before points and lateness come into it."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

ATTENTION = "needs attention"
_MOST_LISTED = 10


def plain(text: str) -> str:
    """Anyone's text, without what could steer a terminal or break an XML file."""
    if text.replace("\n", "").isprintable():
        return text
    text = text.replace("\t", "    ")
    return "".join(c if c.isprintable() or c == "\n" else " " if c.isspace() else "?" for c in text)


def one_line(text: str) -> str:
    return plain(text).replace("\n", " ")


def listed(names: Iterable[str]) -> str:
    names = list(map(one_line, names))
    if len(names) <= _MOST_LISTED:
        return ", ".join(names)
    return f"{', '.join(names[:_MOST_LISTED])} and {len(names) - _MOST_LISTED} more"


class Mark(NamedTuple):
    """`status` is `passed`, `failed`, `todo` or `needs attention`. `share` runs from 0 to 1.

    `message`, `smtlib`, `picture` and `notes` are fit for the student. `failed_files` is not.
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
    return Mark(column, ATTENTION, message=plain(why))
