"""CSV files, as spreadsheets write them and so that spreadsheets can open them."""

from __future__ import annotations

import csv
import io
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..bench.spreadsheets import NUMBER
from ..bench.spreadsheets import defused as defused
from ..bench.spreadsheets import written as written
from ..course import disk
from ..logic.errors import PlainError


class Table(NamedTuple):
    """`rows` come with their line numbers, and are at least as long as the header."""

    header: list[str]
    rows: list[tuple[int, list[str]]]

    def column(self, name: str) -> int | None:
        names = [cell.casefold() for cell in self.header]
        return names.index(name.casefold()) if name.casefold() in names else None

    def cell(self, row: Sequence[str], name: str) -> str:
        index = self.column(name)
        return "" if index is None else row[index].strip()


def parse(text: str, is_header: Callable[[list[str]], bool]) -> Table | None:
    """With whichever separator gives such a header. Lines above it and empty rows are skipped."""
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    for separator in ",;\t|":
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        rows = [(reader.line_num, row) for row in reader if any(cell.strip() for cell in row)]
        for index, (_, row) in enumerate(rows[:20]):
            if is_header(header := [cell.strip() for cell in row]):
                below = [(n, r + [""] * (len(row) - len(r))) for n, r in rows[index + 1 :]]
                return Table(header, below)
    return None


def having(*names: str) -> Callable[[list[str]], bool]:
    return lambda header: {cell.casefold() for cell in header}.issuperset(names)


def read(path: str, is_header: Callable[[list[str]], bool], wanted: str) -> Table:
    text = disk.read(path)
    if text is None:
        raise PlainError(f"there is no file {path}")
    try:
        table = parse(text, is_header)
    except csv.Error:
        table = None
    if table is None:
        raise PlainError(f"{path} is not {wanted}. Is it saved as CSV?")
    return table


def number(text: str) -> float | None:
    """With a decimal point or comma."""
    text = text.strip().replace("−", "-")
    return float(text.replace(",", ".")) if NUMBER.fullmatch(text) and len(text) < 20 else None


def figure(value: float) -> str:
    return f"{round(value, 2) + 0.0:.2f}".rstrip("0").rstrip(".")
