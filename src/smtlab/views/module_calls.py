"""A picture of which module asked which, with the answers and the times."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from ..terms.text import counted
from .picture import BLUE, FILLS, GREY, INK, Picture, canvas, figure, label

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ..nra.calls import Call

_MOST_ROWS, _LONGEST_FORMULA = 24, 52
_MARKS = {"sat": ("✓", FILLS[2]), "unsat": ("✗", FILLS[6]), "unknown": ("?", "#e8e8e8")}
# In inches.
_ROW, _INDENT, _LETTER, _BAR = 0.27, 0.2, 0.078, 1.3


class _Row(NamedTuple):
    """Calls of one module with one answer. `parent` is a position among all the rows."""

    calls: list[Call]
    depth: int
    parent: int | None

    @property
    def seconds(self) -> float:
        return sum(call.seconds for call in self.calls)

    @property
    def own_seconds(self) -> float:
        below = sum(inner.seconds for call in self.calls for inner in call.calls)
        return max(self.seconds - below, 0)

    @property
    def name(self) -> str:
        return label(self.calls[0].module, 28) + (
            f" ×{len(self.calls):,}" if len(self.calls) > 1 else ""
        )

    @property
    def formula(self) -> str:
        formulas = [call.formula for call in self.calls]
        least, most = min(map(len, formulas)), max(map(len, formulas))
        if least < most:
            return f"{least:,} to {most:,} constraints"
        if most <= 5 and all(set(other) == set(formulas[0]) for other in formulas):
            text = ",  ".join(map(str, formulas[0]))
            if 0 < len(text) <= _LONGEST_FORMULA:
                return label(text, _LONGEST_FORMULA)
        return counted(most, "constraint")


def _duration(seconds: float) -> str:
    if seconds >= 0.9995:
        return f"{seconds:.2f} s"
    decimals = 1 if seconds < 0.00995 else 0
    return f"{seconds * 1000:.{decimals}f} ms"


def _rows(calls: Sequence[Call], merge: bool) -> list[_Row]:
    """Each row comes before those of its backends."""
    rows: list[_Row] = []

    def visit(siblings: Sequence[Call], depth: int, parent: int | None) -> None:
        groups: dict[object, list[Call]] = {}
        for at, call in enumerate(siblings):
            groups.setdefault((call.module, call.answer) if merge else at, []).append(call)
        for group in groups.values():
            rows.append(_Row(group, depth, parent))
            visit([inner for call in group for inner in call.calls], depth + 1, len(rows) - 1)

    visit(calls, 0, None)
    return rows


def _slowest(rows: list[_Row]) -> dict[int, _Row]:
    """The positions of the slowest rows that fit in the picture, each with its parent."""
    kept: dict[int | None, None] = {None: None}
    while waiting := [at for at, row in enumerate(rows) if at not in kept and row.parent in kept]:
        if len(kept) > _MOST_ROWS:
            break
        kept[max(waiting, key=lambda at: rows[at].seconds)] = None
    return {at: row for at, row in enumerate(rows) if at in kept}


def is_truncated(calls: Sequence[Call]) -> bool:
    """Are there so many calls that the manager has stopped recording them?"""
    from ..nra.calls import MOST_CALLS

    return len(_rows(calls, merge=False)) >= MOST_CALLS


def _notes(rows: list[_Row], shown: dict[int, _Row]) -> Iterator[str]:
    if any(row.depth for row in shown.values()):
        yield "Solid: a module's own time. Hollow: that of its backends, indented below."
    if any(len(row.calls) > 1 for row in shown.values()):
        yield "×n: n calls with the same answer, and their total time."
    if hidden := sum(len(row.calls) for at, row in enumerate(rows) if at not in shown):
        yield f"Left out: {counted(hidden, 'call')}, in the rows that took least time."


def _paint(rows: dict[int, _Row], caption: str) -> Figure:
    if not rows:
        return figure(5, 0.1, caption)[0]
    formulas = {at: row.formula for at, row in rows.items()}
    answer_x = 0.4 + max(row.depth * _INDENT + len(row.name) * 0.088 for row in rows.values())
    answer_x = max(answer_x, 1)
    formula_x = answer_x + 0.6 + _LETTER * max(6, *(len(r.calls[0].answer) for r in rows.values()))
    bar_x = formula_x + 1 + _LETTER * max(7, *map(len, formulas.values()))
    width, height = bar_x + _BAR + 0.15, _ROW * (len(rows) + 1.6)
    made, axes = canvas(width, height, caption, xlim=(0, width), ylim=(height / _ROW - 1.7, -1.7))

    for x, title in (0.15, "module"), (answer_x, "answer"), (formula_x, "formula"):
        axes.text(x, -1.1, title, va="center", color=GREY, size=9)
    axes.text(bar_x - 0.1, -1.1, "time", va="center", ha="right", color=GREY, size=9)
    axes.plot([0.1, width - 0.1], [-0.6, -0.6], color=GREY, lw=0.6)
    scale = _BAR / (max(row.seconds for row in rows.values()) or 1)
    line = {at: y for y, at in enumerate(rows)}
    for at, row in rows.items():
        y, x, answer = line[at], 0.15 + row.depth * _INDENT, row.calls[0].answer
        if y % 2:
            axes.barh(y, width - 0.2, 1, 0.1, color="#f6f6f6", zorder=0)
        if row.parent is not None:
            stem = x - _INDENT + 0.05
            axes.plot([stem, stem, x - 0.04], [line[row.parent] + 0.36, y, y], color=GREY, lw=0.8)
        axes.text(x, y, row.name, va="center", color=INK)
        sign, fill = _MARKS.get(answer, ("!", FILLS[1]))
        box = {"boxstyle": "round,pad=0.2", "facecolor": fill, "linewidth": 0}
        axes.text(answer_x, y, f"{sign} {label(answer)}", va="center", size=9, color=INK, bbox=box)
        axes.text(formula_x, y, formulas[at], va="center", size=9, color=INK)
        axes.text(
            bar_x - 0.1, y, _duration(row.seconds), va="center", ha="right", size=9, color=INK
        )
        axes.barh(y, row.seconds * scale, 0.5, bar_x, color="white", edgecolor=BLUE, lw=0.8)
        axes.barh(y, row.own_seconds * scale, 0.5, bar_x, color=BLUE)
    return made


def draw_calls(calls: Sequence[Call], caption: str = "") -> Picture:
    """One row for each call. If those are too many, siblings with the same answer share one."""
    rows = _rows(calls, merge=False)
    total = len(rows)
    if total > _MOST_ROWS:
        rows = _rows(calls, merge=True)
    shown = _slowest(rows)
    notes = "\n".join(_notes(rows, shown)) if rows else "No module has been asked."
    if is_truncated(calls):
        notes += f"\nOnly the first {total:,} calls were recorded."
    text = f"{caption}\n{notes}".strip()
    told = "; ".join(f"{row.name}: {label(row.calls[0].answer)}" for row in shown.values())
    details = f" ({told})" if told else ""
    description = f"A tree of {counted(total, 'call')} to modules{details}."
    return Picture(lambda: _paint(shown, text), " ".join([description, *text.splitlines()]))
