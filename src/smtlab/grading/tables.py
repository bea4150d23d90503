"""CSV files, as spreadsheets write them and so that spreadsheets can open them."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple
from unicodedata import normalize

from ..base.errors import PlainError
from ..bench.spreadsheets import BOM as BOM
from ..bench.spreadsheets import NUMBER
from ..bench.spreadsheets import defused as defused
from ..bench.spreadsheets import line as line
from ..bench.spreadsheets import written as written
from ..course import disk


@cache
def heading(name: str) -> str:
    """Normalise a column's name, so that "Group Name" equals "group_name"."""
    return " ".join(normalize("NFKC", name).casefold().replace("_", " ").split())


class Table(NamedTuple):
    """`rows` come with their line numbers, and are at least as long as the header."""

    header: list[str]
    rows: list[tuple[int, list[str]]]
    separator: str = ","

    def column(self, name: str) -> int | None:
        names = list(map(heading, self.header))
        return names.index(heading(name)) if heading(name) in names else None

    def cell(self, row: Sequence[str], name: str) -> str:
        index = self.column(name)
        return "" if index is None else row[index].strip().replace("\xa0", " ")


def parse(text: str, is_header: Callable[[list[str]], bool]) -> Table | None:
    """Try each separator until a row satisfies `is_header`. Skip empty rows, and those above it."""
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    for separator in ",;\t|":
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        rows = [(reader.line_num, row) for row in reader if any(cell.strip() for cell in row)]
        for index, (_, row) in enumerate(rows[:20]):
            if is_header(header := [" ".join(cell.split()) for cell in row]):
                below = [(n, r + [""] * (len(row) - len(r))) for n, r in rows[index + 1 :]]
                # A file that was pasted together has its header more than once.
                return Table(header, [(n, r) for n, r in below if r != row], separator)
    return None


def having(*names: str) -> Callable[[list[str]], bool]:
    return lambda header: set(map(heading, header)).issuperset(map(heading, names))


def read(path: str, is_header: Callable[[list[str]], bool], wanted: str) -> Table:
    text = disk.read(path)
    if text is None:
        raise PlainError(f"there is no file {path}")
    return of_text(text, path, is_header, wanted)


def of_text(text: str, path: str, is_header: Callable[[list[str]], bool], wanted: str) -> Table:
    try:
        table = parse(text, is_header)
    except csv.Error:
        table = None
    if table is None:
        raise PlainError(f"{path} is not {wanted}. Is it saved as CSV?")
    return table


def number(text: str) -> float | None:
    """Parse a number with a decimal point or comma. In 1,000.00 the first groups the digits."""
    text = normalize("NFKC", text).strip().replace("−", "-")
    if grouped := re.fullmatch(r"(\d{1,3}([,.\s])\d{3})(?!\2)[.,](\d+)", text):
        text = f"{grouped[1].replace(grouped[2], '')}.{grouped[3]}"
    is_number = re.fullmatch(rf"{NUMBER.pattern}([eE][-+]?0?\d)?", text) and len(text) < 20
    return float(text.replace(",", ".")) if is_number else None


def refuse_if_ambiguous(text: str, place: str) -> None:
    if re.fullmatch(r"-?[1-9]\d?,\d{3}|-?[1-9]\.000", text):
        whole, decimal = re.sub(r"[.,]", "", text), format_number(number(text) or 0)
        raise PlainError(f"{place}: is {text} {whole} or {decimal}? Write one of those.")


def undefused(text: str) -> str:
    """Without the apostrophe that `defused` put in front."""
    return text[1:] if text.startswith("'") and defused(text[1:]) == text else text


def may_show_as(text: str, shown: str) -> bool:
    """Might a spreadsheet display `text` as `shown`? It may show 007 as 7, or 2.027E+11."""
    if undefused(text) == undefused(shown):
        return True
    if not re.fullmatch(r"[0-9]{1,99}", text):
        return False
    if short := re.fullmatch(r"([0-9])(?:[.,]([0-9]+))?E\+([0-9]{2})", shown, re.IGNORECASE):
        decimals = short[2] or ""
        unit = 10 ** max(int(short[3]) - len(decimals), 0)
        return bool(2 * abs(int(text) - int(short[1] + decimals) * unit) <= unit)
    # It keeps 15 digits.
    digits = text.lstrip("0") or "0"
    return re.sub(r"[.,]0+$", "", shown) in (digits, digits[:15].ljust(len(digits), "0"))


def format_number(value: float) -> str:
    """Round to two decimals, and drop trailing zeros."""
    return f"{round(value, 2) + 0.0:.2f}".rstrip("0").rstrip(".")
