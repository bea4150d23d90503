"""A polynomial's curve, with its real roots and an interval."""

from __future__ import annotations

from fractions import Fraction
from math import floor
from typing import TYPE_CHECKING, Any

from ..logic.algebraic import real_roots
from ..logic.errors import PlainError
from ..logic.polynomials import Polynomial
from .picture import BLUE, GREY, INK, RED, Picture, chart, label

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FARTHEST, _POINTS = 10**100, 400


def _near(number: Any) -> float:
    return floor(max(-_FARTHEST, min(number, _FARTHEST)) * 2**60) / 2**60


def plot_roots(p: Polynomial, low: Any = None, high: Any = None, *, caption: str = "") -> Picture:
    """With `low` and `high`, that interval is shaded."""
    if not isinstance(p, Polynomial) or p.degree < 1:
        raise PlainError("plot_roots needs a Polynomial that is not constant")

    def paint() -> Figure:
        roots = sorted(map(_near, real_roots(p.coefficients)))
        ends = [_near(end) for end in (low, high) if end is not None]
        seen = roots + ends or [0.0]
        margin = 0.15 * (max(seen) - min(seen)) or max(1.0, abs(seen[0]) / 4)
        left, right = min(seen) - margin, max(seen) + margin
        xs = [left + (right - left) * step / _POINTS for step in range(_POINTS + 1)]
        ys = [_near(p(Fraction(x))) for x in xs]
        made, [axes] = chart(5.4, 2.5, caption)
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
        axes.set(xlim=(left, right), xlabel="x")
        axes.set_title(label(p, 70), size=10)
        return made

    return Picture(paint, f"The curve of {label(p, 70)}. {caption}".strip())
