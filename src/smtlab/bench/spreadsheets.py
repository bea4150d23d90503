"""CSV that a spreadsheet can open without taking anyone's text for a formula."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

# Without this in front, Excel reads UTF-8 as its own code page.
BOM = "\ufeff"
NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)")


def defused(text: str) -> str:
    """An apostrophe keeps a spreadsheet from taking text for a formula."""
    is_harmless = text == "-" or NUMBER.fullmatch(text)
    return f"'{text}" if re.match(r"\s*[-+=@＝＋－＠]|[\t\r]", text) and not is_harmless else text


def line(cells: Iterable[str], separator: str = ",") -> str:
    """The cells as they are. Where a semicolon separates, quotes keep `a;=1+1` in one piece."""
    quoted = (
        '"' + cell.replace('"', '""') + '"' if re.search(r'[",;|\t\r\n]|^ ', cell) else cell
        for cell in cells
    )
    return separator.join(quoted)


def written(rows: Iterable[Sequence[str]]) -> str:
    return "".join(line(map(defused, row)) + "\r\n" for row in rows)
