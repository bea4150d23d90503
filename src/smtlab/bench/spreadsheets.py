"""CSV that a spreadsheet can open without taking anyone's text for a formula."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Sequence

# Without this in front, Excel reads UTF-8 as its own code page.
BOM = "\ufeff"
NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)")
# A spreadsheet may split at any of these, which would turn part of `a;=1+1` into a formula.
_NEED_QUOTES = ",;|\t\r\n"


def defused(text: str) -> str:
    """An apostrophe keeps a spreadsheet from taking text for a formula."""
    is_harmless = text == "-" or NUMBER.fullmatch(text)
    return f"'{text}" if re.match(r"\s*[-+=@＝＋－＠]|[\t\r]", text) and not is_harmless else text


def line(cells: Iterable[str], separator: str = ",") -> str:
    """One row with no line ending. The cells are quoted where needed, but not defused."""
    # The csv module quotes each cell that has a character of the line terminator.
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=_NEED_QUOTES).writerow(cells)
    return text.getvalue().removesuffix(_NEED_QUOTES)


def written(rows: Iterable[Sequence[str]]) -> str:
    return "".join(line(map(defused, row)) + "\r\n" for row in rows)
