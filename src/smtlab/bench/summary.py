"""The table of totals, as cells, as text and as HTML."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from ..views.picture import label
from .results import Results

_TEXT_COLUMNS = ("logic", "solver")


def _ratio(seconds: float, other: float) -> str:
    if other <= 0:
        return ""
    ratio = seconds / other
    return f"{ratio:.0f}" if ratio >= 100 else f"{ratio:.2f}" if ratio >= 0.1 else f"{ratio:.2g}"


def cells(results: Results, peers: Sequence[str], in_full: bool = True) -> list[list[str]]:
    """A header, then a row for each logic and solver. A ratio is the row's time over a peer's.

    Unless it is `in_full`, the table leaves out logics and memory.
    """
    logics: list[str | None] = [*sorted({row.logic for row in results.rows})]
    header = ["logic", "solver", "files", "solved", "wrong", "seconds"]
    table = [header + [f"/ {peer}" for peer in peers] + ["peak MiB"]]
    if len(logics) > 1:
        logics.append(None)  # The total over all logics.
    for logic in logics if in_full else [None]:
        totals = {solver: results.total(solver, logic) for solver in results.solvers}
        for solver, total in totals.items():
            counts = map(str, (total.files, total.solved, total.wrong))
            ratios = [
                "" if p == solver else _ratio(total.seconds, totals[p].seconds) for p in peers
            ]
            peak = f"{total.memory / 2**20:.0f}" if total.memory else ""
            names = label(logic or "all", 40), label(solver, 60)
            table.append([*names, *counts, f"{total.seconds:.2f}", *ratios, peak])
    return table if in_full else [row[1:-1] for row in table]


def _grouped(table: list[list[str]]) -> list[list[str]]:
    """A logic is named only in its first row."""
    above = ["", *(row[0] for row in table)]
    return [["" if row[0] == a else row[0], *row[1:]] for row, a in zip(table, above, strict=False)]


def text(table: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    pads = [str.ljust if name in _TEXT_COLUMNS else str.rjust for name in table[0]]
    return "\n".join(
        "  ".join(pad(cell, n) for pad, cell, n in zip(pads, row, widths, strict=True)).rstrip()
        for row in _grouped(table)
    )


def html(table: list[list[str]]) -> str:
    sides = ["left" if name in _TEXT_COLUMNS else "right" for name in table[0]]

    def line(row: list[str], tag: str) -> str:
        pairs = zip(sides, map(escape, row), strict=True)
        inner = "".join(f'<{tag} style="text-align:{side}">{cell}</{tag}>' for side, cell in pairs)
        return f"<tr>{inner}</tr>"

    header, *rows = _grouped(table)
    body = "".join(line(row, "td") for row in rows)
    style = 'style="margin-left:0"'
    return f"<table {style}><thead>{line(header, 'th')}</thead><tbody>{body}</tbody></table>"
