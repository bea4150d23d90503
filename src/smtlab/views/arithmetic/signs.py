"""A line that is cut into cells: the signs of polynomials on each, and cells that cover it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from ...base.errors import PlainError
from ...nra.points import between, is_rational, near, real_roots, sign_at
from ...nra.poly import Poly, PolyConstraint
from ...nra.records import Cell
from ..picture import BLUE, FILLS, GREY, INK, RED, Picture, figure, label

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_ROWS, _MOST_ENDS = 14, 14
_SIGN_MARKS = {-1: "−", 0: "0", 1: "+"}


def short(value: Any) -> str:
    is_short = is_rational(value) and len(str(value)) < 7
    return (str(value) if is_short else f"{near(value):.4g}…").replace("-", "−")


def named(given: Sequence[Any], labels: Sequence[str], width: int) -> list[str]:
    """The label of each row, or else its text. A long polynomial loses terms from its middle."""
    names = [label(text, width) for text in labels]
    for one in given[len(names) :]:
        parts = re.split(r"(?= [+-] )", str(one))
        gap = ""
        while len(parts) > 2 and len("".join(parts) + gap) > width:
            del parts[-2]
            gap = " + …"
        names.append(label("".join(parts[:-1]) + gap + parts[-1], width))
    return names[: len(given)]


def polys_of(name: str, given: Sequence[Any]) -> list[Poly]:
    polys = [one.poly if isinstance(one, PolyConstraint) else one for one in given]
    if not polys or not all(isinstance(p, Poly) for p in polys):
        raise PlainError(f"{name} needs Polys or PolyConstraints, as arguments of their own")
    return polys


def _grid(names: list[str], ends: list[Any], text: str) -> tuple[Figure, Axes]:
    """An empty table of cells. Their ends are drawn at 1, 2, 3 and so on, whatever their values."""
    margin = 0.3 + 0.085 * max(map(len, names), default=0)
    width = margin + max(0.8 * (len(ends) + 1), 3.6) + 0.2
    height = 0.32 * len(names) + 0.6
    made, below = figure(width, height, text)
    axes = made.add_axes((margin / width, below, 1 - (margin + 0.2) / width, 1 - below))
    axes.set(xlim=(0, len(ends) + 1), ylim=(len(names) + 0.2, -1.6))
    axes.set_axis_off()
    for row, name in enumerate(names):
        axes.text(-0.08, row, name, ha="right", va="center")
    for at, end in enumerate(ends, start=1):
        axes.text(at, -1, short(end), ha="center", va="center", size=9)
    return made, axes


def _mark(axes: Axes, ends: list[Any], values: Sequence[Any], row: int) -> None:
    for value in values:
        place = sum(1 for end in ends if end < value) + (1 if value in ends else 0.5)
        axes.plot(place, row - 0.2, "^", color=RED, ms=8, clip_on=False)
        axes.annotate(short(value), (place, row - 0.2), (7, -4), textcoords="offset points", size=9)


def sign_table(
    *given: Poly | PolyConstraint,
    at: Sequence[Any] = (),
    labels: Sequence[str] = (),
    caption: str = "",
) -> Picture:
    """The signs of polynomials in one variable, a row each. The cells of `at` are marked."""
    polys = polys_of("sign_table", given)
    if len(names := {x for p in polys for x in p.degrees}) > 1:
        raise PlainError(f"a sign table has one variable, and not {', '.join(sorted(names))}")
    rows = named(given[:_MOST_ROWS], labels, 34)
    has_constraints = any(isinstance(one, PolyConstraint) for one in given)
    text = (f"Tinted: the constraint holds. {caption}" if has_constraints else caption).strip()

    def paint() -> Figure:
        roots = sorted({root for p in polys[:_MOST_ROWS] if p for root in real_roots(p)})
        ends, beyond = roots[:_MOST_ENDS], next(iter(roots[_MOST_ENDS:]), None)
        is_cut = beyond is not None or len(given) > len(rows)
        made, axes = _grid(rows, ends, text + (" Only the first part is shown." if is_cut else ""))
        boxes = [(n - 0.16, n + 0.16, end) for n, end in enumerate(ends, start=1)]
        for n, (low, high) in enumerate(pairwise([None, *ends, beyond])):
            start = n + 0.16 if n > 0 else n
            stop = n + 1 - 0.16 if n < len(ends) else n + 1
            boxes.append((start, stop, between(low, high)))
        for row, (one, p) in enumerate(zip(given[:_MOST_ROWS], polys, strict=False)):
            for left, right, value in boxes:
                sign = sign_at(p, dict.fromkeys(names, value))
                holds = isinstance(one, PolyConstraint) and sign in one.signs
                fill = FILLS[0] if holds else "white"
                axes.barh(row, right - left, 1, left, color=fill, edgecolor=GREY, lw=0.6)
                style = {"weight": "bold" if holds else "normal"}
                axes.text(
                    (left + right) / 2, row, _SIGN_MARKS[sign], style, ha="center", va="center"
                )
        _mark(axes, ends, at, len(rows))
        return made

    return Picture(paint, f"A sign table of {'; '.join(rows)}. {caption}".strip())


def plot_cells(
    cells: Sequence[Cell], *, marked: Sequence[Cell] = (), at: Sequence[Any] = (), caption: str = ""
) -> Picture:
    """A row for each cell of a line. The `marked` ones stand out, and so do the numbers `at`."""
    if not all(isinstance(cell, Cell) for cell in cells):
        raise PlainError("plot_cells needs a list of Cells")
    shown = list(cells[:_MOST_ROWS])
    text = f"A hollow end is not in the cell. Distances are not to scale. {caption}".strip()

    def name(cell: Cell) -> str:
        low = "−∞" if cell.low is None else short(cell.low)
        high = "∞" if cell.high is None else short(cell.high)
        return f"[{low}]" if cell.is_point else f"({low}, {high})"

    def paint() -> Figure:
        ends = sorted({end for cell in shown for end in cell[:2] if end is not None})
        made, axes = _grid([*map(name, shown)], ends, text)
        for n in range(1, len(ends) + 1):
            axes.plot([n, n], [-0.6, len(shown) - 0.5], color=GREY, lw=0.6, ls=":")
        for row, cell in enumerate(shown):
            colour, width = (BLUE, 4) if cell in marked else (INK, 1.4)
            places = [ends.index(end) + 1 for end in cell[:2] if end is not None]
            span = [0, *places] if cell.low is None else list(places)
            if cell.high is None:
                span.append(len(ends) + 1)
            axes.plot(span, [row, row], color=colour, lw=width)
            fill, size = colour if cell.is_point else "white", 6 + width
            axes.plot(places, [row] * len(places), "o", color=colour, mfc=fill, ms=size)
        _mark(axes, ends, at, len(shown))
        return made

    return Picture(paint, f"The cells {', '.join(map(name, shown))}. {caption}".strip())
