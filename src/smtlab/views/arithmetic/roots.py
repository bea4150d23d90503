"""A polynomial's curve, with its real roots and an interval."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import groupby, pairwise
from math import floor
from typing import TYPE_CHECKING, Any

from ...arith.algebraic import real_roots
from ...arith.polynomials import Polynomial
from ...base.errors import PlainError
from ..picture import BLUE, FILLS, GREY, INK, RED, Picture, chart, label

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_FARTHEST, _POINTS, _LONGEST_CHAIN = 10**100, 400, 20


def _near(number: Any) -> float:
    return floor(max(-_FARTHEST, min(number, _FARTHEST)) * 2**60) / 2**60


def _signs(axes: Axes, chain: Sequence[Polynomial], left: float, right: float) -> None:
    """A row of signs for each member, and one for the number of sign changes."""

    def stretches(members: Sequence[Polynomial]) -> Iterator[tuple[float, float]]:
        roots = (_near(r) for q in members if q.degree > 0 for r in real_roots(q.coefficients))
        return pairwise(sorted({left, right, *(x for x in roots if left < x < right)}))

    def changes(x: float) -> int:
        return len(list(groupby(q(Fraction(x)) > 0 for q in chain if q))) - 1

    def box(row: int, start: float, end: float, text: str, fill: str) -> None:
        axes.barh(row, end - start, 1, start, color=fill, edgecolor=GREY, lw=0.8)
        if end - start > (right - left) / 40:
            axes.text((start + end) / 2, row, text, ha="center", va="center", color=INK)

    for row, q in enumerate(chain):
        for start, end in stretches([q]):
            value = q(Fraction((start + end) / 2))
            sign = "+" if value > 0 else "−" if value else "0"
            box(row, start, end, sign, FILLS[0] if value > 0 else "white")
    for count, run in groupby(stretches(chain), lambda span: changes(sum(span) / 2)):
        spans = list(run)
        box(len(chain), spans[0][0], spans[-1][1], str(count), FILLS[1])
    axes.set_yticks(range(len(chain) + 1), [*(label(q, 24) for q in chain), "sign changes"])
    axes.set(ylim=(len(chain) + 0.5, -0.5), xlabel="x")


def plot_roots(
    p: Polynomial,
    low: Any = None,
    high: Any = None,
    *,
    chain: Sequence[Polynomial] = (),
    caption: str = "",
) -> Picture:
    """With `low` and `high`, that interval is shaded. The signs of a `chain` are shown below."""
    if not isinstance(p, Polynomial) or p.degree < 1:
        raise PlainError("plot_roots needs a Polynomial that is not constant")
    if len(chain) > _LONGEST_CHAIN or not all(isinstance(q, Polynomial) for q in chain):
        raise PlainError(f"a chain to plot is a list of at most {_LONGEST_CHAIN} Polynomials")

    def paint() -> Figure:
        roots = sorted(map(_near, real_roots(p.coefficients)))
        ends = [_near(end) for end in (low, high) if end is not None]
        seen = roots + ends or [0.0]
        margin = 0.15 * (max(seen) - min(seen)) or max(1.0, abs(seen[0]) / 4)
        left, right = min(seen) - margin, max(seen) + margin
        xs = [left + (right - left) * step / _POINTS for step in range(_POINTS + 1)]
        ys = [_near(p(Fraction(x))) for x in xs]
        table = 0.26 * (len(chain) + 1) if chain else 0
        made, [axes] = chart(6.4 if chain else 5.4, 2.5 + table, caption)
        if chain:
            grid = made.add_gridspec(2, 1, height_ratios=[1.7, table])
            axes.set_subplotspec(grid[0])
            _signs(made.add_subplot(grid[1], sharex=axes), chain, left, right)
        axes.axhline(0, color=GREY, lw=0.8)
        axes.plot(xs, ys, color=BLUE, lw=1.8)
        axes.plot(roots, [0] * len(roots), "o", color=INK, ms=5)
        if len(ends) == 2:
            axes.axvspan(*ends, color=RED, alpha=0.12, lw=0)
        for end in ends:
            axes.axvline(end, color=RED, ls="--", lw=1.2)
        # The bumps between the roots matter more than the steep ends.
        inner = [abs(y) for x, y in zip(xs, ys, strict=True) if roots and roots[0] < x < roots[-1]]
        if reach := 1.8 * max(inner, default=0):
            axes.set_ylim(-reach, reach)
        axes.set(xlim=(left, right), xlabel="" if chain else "x")
        axes.set_title(label(p, 70), size=10)
        return made

    return Picture(paint, f"The curve of {label(p, 70)}. {caption}".strip())
