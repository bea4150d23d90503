"""`adjustments.csv`, where an instructor overrides grades. Grading never changes their lines."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from typing import NamedTuple

from ..base.errors import PlainError
from ..course import disk
from . import tables
from .course_file import CourseSettings
from .store import ADJUSTMENTS as FILE
from .store import Store

__all__ = [
    "AUTOMATIC",
    "FILE",
    "UNDECIDED",
    "Adjustment",
    "append",
    "items",
    "items_by_hand",
    "offer",
    "read",
    "remember_items_by_hand",
]

# `auto` cancels the earlier lines for an item. `?` withholds the grade until it is replaced.
AUTOMATIC, UNDECIDED = "auto", "?"
_HEADER = ("id", "item", "value", "comment")


def items(columns: Iterable[str]) -> list[str]:
    """Return the names that the `item` column may hold."""
    return ["total", "bonus", "late", *columns]


def items_by_hand(store: Store) -> list[str]:
    """Those that these results have ever had. One that is removed may leave its lines behind."""
    return list(store.recall("by_hand") or [])


def remember_items_by_hand(store: Store, names: Iterable[str]) -> None:
    before = items_by_hand(store)
    if new := [name for name in names if name not in before]:
        store.remember("by_hand", [*before, *new])


class Adjustment(NamedTuple):
    """`value` is a number, `AUTOMATIC`, `UNDECIDED`, or empty in a line that is to be filled in."""

    id: str
    item: str
    value: float | str
    comment: str = ""
    place: str = ""

    @property
    def number(self) -> float:
        return float(self.value)

    def as_line(self, header: Sequence[str] = _HEADER, separator: str = ",") -> str:
        value = self.value if isinstance(self.value, str) else tables.format_number(self.value)
        cells = dict(zip(_HEADER, (self.id, self.item, value, self.comment), strict=True))
        row = [tables.defused(cells.get(name.casefold(), "")) for name in header]
        return tables.line(row, separator)


def _text(store: Store) -> str:
    text = disk.read(store.path(FILE)) or ""
    return text if text.strip() else tables.line(_HEADER) + "\n"


def _table(store: Store) -> tables.Table:
    wanted = f"a table with the columns {', '.join(_HEADER)}"
    return tables.of_text(_text(store), store.path(FILE), tables.having(*_HEADER[:3]), wanted)


def _value(item: str, text: str, place: str) -> float | str:
    if text.lower() in (AUTOMATIC, UNDECIDED):
        return text.lower()
    value = tables.number(text)
    if value is None or (value < 0 and item != "bonus"):
        wanted = "a number" if item == "bonus" else "a number that is not negative"
        raise PlainError(f"{place}: the value of {item} must be {wanted}, not {text!r:.40}")
    tables.refuse_if_ambiguous(text, place)
    return value


def _advice(item: str, graded: Iterable[str]) -> str:
    choices = items(graded)
    close = get_close_matches(item[:100], choices, n=1)
    guess = f"Did you mean {close[0]}? " if close else ""
    return f"{guess}Use one of: {', '.join(choices)}. The course file can add more, in by_hand."


def read(store: Store, settings: CourseSettings) -> list[Adjustment]:
    """Read and validate every line, including those for labs that are not graded in this run."""
    by_hand, graded = [*items_by_hand(store), *settings.by_hand], settings.whole_worth
    known = items([*by_hand, *settings.course.columns])
    spellings = {item.lower(): item for item in known}
    table, found = _table(store), []
    for line, row in table.rows:
        who, item, text, comment = (table.cell(row, name) for name in _HEADER)
        item, place = spellings.get(item.lower(), item.lower()), f"{store.path(FILE)}:{line}"
        if who.startswith("#") and item not in known:
            continue
        if item in ("late", *by_hand) and not text:
            continue
        if not item:
            raise PlainError(f"{place}: this line has no item. Separate it as the first line is.")
        if item not in known:
            raise PlainError(f"{place}: {item!r:.40} is no item. {_advice(item, graded)}")
        if not who:
            raise PlainError(f"{place}: this line has no id")
        value = _value(item, text, place)
        # A comment with commas, typed without quotes, spills into further cells.
        spilt = [cell for cell in row[len(table.header) :] if cell.strip()]
        after = row[(table.column("value") or 0) + 1 :]
        if table.separator == "," and after and after[0].isdigit() and text.lstrip("-").isdigit():
            raise PlainError(f"{place}: is {text},{after[0]} one number? Write {text}.{after[0]}")
        comment = ", ".join(filter(None, [tables.undefused(comment), *spilt]))
        found.append(Adjustment(who, item, value, comment, f"{FILE}:{line}"))
    return found


def _rewrite(store: Store, dropped: Sequence[str], added: Sequence[str]) -> None:
    kept = [line for line in _text(store).removesuffix("\n").split("\n") if line not in dropped]
    store.write(FILE, tables.BOM + "".join(f"{line}\r\n" for line in [*kept, *added]))


def append(store: Store, lines: Sequence[Adjustment]) -> None:
    table = _table(store)
    if lines:
        _rewrite(store, [], [line.as_line(table.header, table.separator) for line in lines])


def offer(store: Store, blanks: Sequence[Adjustment]) -> None:
    """Add these lines for the instructor to fill in, and remove the last run's unfilled ones."""
    table, before = _table(store), store.recall("offered") or []
    offered = [line.as_line(table.header, table.separator) for line in blanks]
    if offered or before or not (disk.read(store.path(FILE)) or "").strip():
        store.remember("offered", [*before, *offered])
        _rewrite(store, [*before, *offered], offered)
        store.remember("offered", offered)
