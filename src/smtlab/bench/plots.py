"""Cactus and scatter plots. No two marks differ in colour alone."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..base.errors import PlainError
from ..terms.text import counted
from ..views.picture import BLUE, GREY, INK, RED, Picture, chart, label
from .results import Results, Row

if TYPE_CHECKING:
    from matplotlib.axis import Axis
    from matplotlib.figure import Figure

_COLOURS = (RED, BLUE, "#009e73", "#cc79a7", "#e69f00", "#56b4e9", INK)
_MARKERS = "os^DvP<>*h"
_DASHES = ("-", "--", "-.", ":")
_SHORTEST = 1e-4  # A logarithmic axis has no zero.
_NAMED = 3


def _in_seconds(axis: Axis, span: float) -> None:
    from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

    # The default labels are mathtext, which is switched off so that names stay text.
    axis.set_major_locator(LogLocator(subs=(1, 2, 5) if span < 300 else (1,)))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_formatter(NullFormatter())


def _times(results: Results, solver: str) -> list[float]:
    solved = (row for row in results.rows if row.outcomes[solver] == "solved")
    return sorted(max(row.runs[solver].seconds, _SHORTEST) for row in solved)


def cactus(results: Results) -> Picture:
    times = {solver: _times(results, solver) for solver in results.solvers}
    count, limit = len(results.rows), results.timeout

    def paint() -> Figure:
        from matplotlib.ticker import MaxNLocator

        caption = "Each solver's problems, from its fastest. Lower and further right is better."
        made, [axes] = chart(7.6, 3.6, caption)
        lines = []
        for index, seconds in enumerate(times.values()):
            style: Any = {
                "color": _COLOURS[index % len(_COLOURS)],
                "marker": _MARKERS[index % len(_MARKERS)],
                "ls": _DASHES[index % len(_DASHES)],
                "markevery": list(range(len(seconds) - 1, -1, -(1 + count // 40))),
            }
            lines += axes.plot(range(1, len(seconds) + 1), seconds, ms=4.5, lw=1.4, **style)
        lines.append(axes.axhline(limit, color=GREY, lw=1, ls=(0, (1, 2))))
        low = min([limit / 10, *(seconds[0] for seconds in times.values() if seconds)]) / 1.5
        axes.set(yscale="log", ylim=(low, limit * 1.5), ylabel="seconds (log scale)")
        axes.set(xlim=(0, max(count, 1) * 1.03), xlabel=f"problems solved, of {count}")
        _in_seconds(axes.yaxis, limit / low)
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        axes.grid(color="#e9e9e9")
        names = [f"{label(solver, 30)} ({len(seconds)})" for solver, seconds in times.items()]
        names.append(f"limit, {limit:g} s")
        axes.legend(lines, names, frameon=False, loc="upper left", bbox_to_anchor=(1, 1))
        return made

    solved = ", ".join(f"{solver} {len(seconds)}" for solver, seconds in times.items())
    return Picture(paint, f"Cactus plot. Solved of {counted(count, 'problem')}: {solved}")


def scatter(results: Results, a: str, b: str) -> Picture:
    """`a` is on the horizontal axis, so it is the faster one above the diagonal."""
    for solver in (a, b):
        if solver not in results.solvers:
            known = ", ".join(map(repr, results.solvers))
            raise PlainError(f"there is no solver {solver!r:.60} in this race, only {known}")
    rows, limit = list(results.rows), results.timeout

    def point(row: Row) -> tuple[float, float]:
        return max(results.charged(row, a), _SHORTEST), max(results.charged(row, b), _SHORTEST)

    def kind(row: Row) -> str:
        outcomes = {row.outcomes[a], row.outcomes[b]}
        if "wrong" in outcomes:
            return "wrong answer"
        if "solved" not in outcomes:
            return "neither solved"
        answers = set(row.runs[a if row.outcomes[a] == "solved" else b].answers)
        return answers.pop() if len(answers) == 1 else "sat and unsat"

    def gap(row: Row) -> float:
        return max(point(row)) / min(point(row))

    looks: dict[str, Any] = {
        "sat": {"marker": "o", "facecolors": "none", "edgecolors": BLUE},
        "unsat": {"marker": "^", "facecolors": "none", "edgecolors": _COLOURS[2]},
        "sat and unsat": {"marker": "D", "facecolors": "none", "edgecolors": _COLOURS[3]},
        "neither solved": {"marker": "s", "color": GREY},
        "wrong answer": {"marker": "X", "color": RED},
    }
    widest = [row for row in sorted(rows, key=gap, reverse=True)[:_NAMED] if gap(row) >= 2]

    def paint() -> Figure:
        caption = f"Above the diagonal, {label(a, 30)} is faster. Dotted: not solved."
        for number, row in enumerate(widest, start=1):
            caption += f"\n{number}: {row.name if len(row.name) < 64 else '…' + row.name[-62:]}"
        made, [axes] = chart(6.4, 4.4, caption)
        low, high = min([limit / 10, *(min(point(row)) for row in rows)]) / 1.5, limit * 1.8
        axes.plot([low, limit], [low, limit], color=GREY, lw=1)
        axes.plot([low, limit, limit], [limit, limit, low], color=GREY, lw=1, ls=(0, (1, 2)))
        for name, look in looks.items():
            if points := [point(row) for row in rows if kind(row) == name]:
                xs, ys = zip(*points, strict=True)
                axes.scatter(xs, ys, 32, label=f"{name} ({len(points)})", zorder=3, **look)
        # The widest gaps are often neighbours, so each number takes another side.
        for number, row in enumerate(widest, start=1):
            offset = [(5, 4), (-10, 4), (5, -10)][number - 1]
            axes.annotate(str(number), point(row), offset, textcoords="offset points", size=8)
        axes.set(xscale="log", yscale="log", xlim=(low, high), ylim=(low, high), aspect="equal")
        axes.set(xlabel=f"{label(a, 40)}, seconds", ylabel=f"{label(b, 40)}, seconds")
        for axis in (axes.xaxis, axes.yaxis):
            _in_seconds(axis, 3 * high / low)
        axes.grid(color="#e9e9e9")
        if rows:
            axes.legend(frameon=False, loc="upper left", bbox_to_anchor=(1, 1))
        return made

    wins = [sum(point(row)[i] < point(row)[1 - i] for row in rows) for i in (0, 1)]
    return Picture(paint, f"Scatter plot of times: {a} is faster on {wins[0]}, {b} on {wins[1]}")
