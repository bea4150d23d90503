"""CSV that a spreadsheet can open without taking anyone's text for a formula."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)")


def defused(text: str) -> str:
    """An apostrophe keeps a spreadsheet from taking text for a formula."""
    is_harmless = text == "-" or NUMBER.fullmatch(text)
    return f"'{text}" if re.match(r"\s*[-+=@＝＋－＠]|[\t\r]", text) and not is_harmless else text


def written(rows: Iterable[Sequence[str]]) -> str:
    lines = []
    for row in rows:
        # Where a semicolon separates, quotes keep `a;=1+1` in one piece.
        cells = (defused(cell) for cell in row)
        quoted = (
            '"' + c.replace('"', '""') + '"' if re.search(r'[",;\t\r\n]', c) else c for c in cells
        )
        lines.append(",".join(quoted) + "\r\n")
    return "".join(lines)
