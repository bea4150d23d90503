"""An instructor's own decisions. They live in a file that grading only ever adds to."""

from __future__ import annotations

import csv
import os
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from ..course import disk
from ..course.catalog import columns
from ..logic.errors import PlainError
from ..logic.text import counted
from . import tables
from .marks import listed
from .store import Store

FILE = "adjustments.csv"
_VERSIONS = 10
_HEADER = ("id", "item", "value", "comment")


def _items() -> list[str]:
    return ["total", "bonus", "late", *columns()]


class Adjustment(NamedTuple):
    id: str
    item: str
    value: float
    comment: str = ""


def _table(store: Store) -> tables.Table:
    if not (disk.read(store.path(FILE)) or "").strip():
        store.write(FILE, tables.written([_HEADER]))
    wanted = f"a table with the columns {', '.join(_HEADER)}"
    return tables.read(store.path(FILE), tables.having(*_HEADER[:3]), wanted)


def read(store: Store) -> list[Adjustment]:
    table, found = _table(store), []
    for line, row in table.rows:
        who, item, text, comment = (table.cell(row, name) for name in _HEADER)
        item, value, place = item.lower(), tables.number(text), f"{store.path(FILE)}:{line}"
        if who.startswith("#") and not item:
            continue
        if not item:
            raise PlainError(f"{place}: this line has no item. Separate it as the first line is.")
        if item not in _items():
            raise PlainError(f"{place}: {item!r:.40} is no item. Use one of: {', '.join(_items())}")
        if value is None or (value < 0 and item != "bonus"):
            wanted = "a number" if item == "bonus" else "a number that is not negative"
            raise PlainError(f"{place}: the value of {item} must be {wanted}, not {text!r:.40}")
        # A comment with commas, typed without quotes, spills into further cells.
        spilt = [cell for cell in row[len(table.header) :] if cell.strip()]
        if comment.isdigit() and text.lstrip("-").isdigit():
            raise PlainError(f"{place}: is {text},{comment} one number? Write {text}.{comment}")
        found.append(Adjustment(who, item, value, ", ".join([comment, *spilt])))
    return found


def _grades(text: str) -> dict[str, dict[str, float | None]]:
    try:
        table = tables.parse(text, tables.having("id", "total"))
    except csv.Error:
        table = None
    if table is None:
        return {}
    items = [item for item in _items() if table.column(item) is not None]
    return {
        table.cell(row, "id"): {item: tables.number(table.cell(row, item)) for item in items}
        for _, row in table.rows
    }


def _edits(now: str, then: str) -> Iterator[Adjustment]:
    before = _grades(then)
    for shown, cells in _grades(now).items():
        # A spreadsheet drops the zeros from 007, and may drop the apostrophe from '=x.
        same = [w for w in before if w.lstrip("0'") == shown.lstrip("0'")]
        who = shown if shown in same or len(same) != 1 else same[0]
        if (row := before.get(who)) is None:
            continue
        changed = {item: v for item, v in cells.items() if v is not None and row.get(item) != v}
        moved = sum(v - (row.get(item) or 0) for item, v in changed.items() if item in columns())
        # A total that only follows the other edits should go on following.
        if moved and abs(changed.get("total", 0) - (row["total"] or 0) - moved) < 0.015:
            changed.pop("total", None)
        yield from (Adjustment(who, item, value) for item, value in changed.items())


def rescue(store: Store) -> str | None:
    """Turn edits of `grades.csv` into adjustments before it is replaced, and say so."""
    now, ours = disk.read(store.path("grades.csv")), store.recall("grades") or [""]
    if now in (None, store.recall("rescued"), ours[-1].replace("\r\n", "\n")):
        return None
    names = (f"grades-edited-{number}.csv" for number in count(1))
    copy = next(name for name in names if not os.path.lexists(store.path(name)))
    store.write(copy, now)
    # A spreadsheet that stayed open during a regrade saves an older version: the nearest one.
    edits = min((list(_edits(now, text)) for text in reversed(ours)), key=len)
    table = _table(store)
    added = [
        dict(zip(_HEADER, (e.id, e.item, tables.figure(e.value)), strict=False)) for e in edits
    ]
    rows = [[cells.get(name.lower(), "") for name in table.header] for cells in added]
    if rows:
        store.write(FILE, tables.written([table.header, *(row for _, row in table.rows), *rows]))
    store.remember("rescued", now)
    whose = f", for {listed(dict.fromkeys(edit.id for edit in edits))}" if edits else ""
    moved = f"{counted(len(edits), 'changed number')} went into {FILE}{whose}"
    return f"grades.csv had been edited: {moved}. Your version is kept as {copy}."


def write_grades(store: Store, text: str) -> None:
    """At every moment the record holds whichever version is on the disk."""
    earlier = [version for version in store.recall("grades") or [] if version != text]
    store.remember("grades", [*earlier[-_VERSIONS:], text])
    store.write("grades.csv", text)
    store.remember("rescued", None)
