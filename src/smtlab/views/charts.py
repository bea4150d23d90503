"""Number lines, and the plot of what small conflicts save."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from ..base.errors import PlainError
from ..base.statistics import Statistics
from ..model.model import Model
from ..terms.terms import ZERO, Num, Sub, Term, Var
from ..terms.walk import subterms, variables
from .picture import BLUE, GREY, RED, Picture, chart, label

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LONGEST_LINE = 41


def _axis(formula: Term) -> tuple[Var, Var]:
    """`(y, x)`, if the formula is about y - x."""
    unknowns = variables(formula)
    if not 1 <= len(unknowns) <= 2:
        raise PlainError(f"a number line needs one or two variables, unlike {formula!r:.80}")
    for term in subterms([formula]):
        match term:
            case Sub(Var() as y, Var() as x) if y is not x:
                return y, x
    return unknowns[0], unknowns[1] if len(unknowns) == 2 else ZERO


def number_line(
    *formulas: Term, labels: Sequence[str] = (), at: Mapping[Var, int] | None = None
) -> Picture:
    """For which values of the first formula's difference each formula holds.

    The lines pass through the point `at`, which is boxed. By default the subtrahend is 0.
    """
    if not formulas or not all(isinstance(formula, Term) for formula in formulas):
        raise PlainError("number_line needs formulas, such as y - x <= 3")
    y, x = _axis(formulas[0])
    point = Model(at or {})
    moving, sign = (x, -1) if y is ZERO else (y, 1)
    marked = point.evaluate(y - x)
    numbers = [int(t.value) for t in subterms(formulas) if isinstance(t, Num)] or [0]

    def holds(formula: Term, difference: int) -> bool:
        value = point.evaluate(moving) + sign * (difference - marked)
        return bool(Model({**point, moving: value}).evaluate(formula))

    near = {s * n + d for n in numbers for s in (1, -1) for d in (-1, 0, 1)}
    edges = [d for d in near if any(holds(f, d) != holds(f, d + 1) for f in formulas)]
    if at is not None or not edges:
        edges.append(marked)
    low, high = min(edges) - 3, max(edges) + 4
    if high - low > _LONGEST_LINE:
        low, high = edges[-1] - 4, edges[-1] + 4
    span = range(low, high + 1)
    names = [f"{name}:  " for name in labels] + [""] * len(formulas)
    rows = [label(f"{name}{formula}", 56) for name, formula in zip(names, formulas, strict=False)]
    axis = label(y if x is ZERO else y - x, 40)

    def paint() -> Figure:
        from matplotlib.patches import Rectangle

        width = min(0.085 * max(map(len, rows)) + 0.36 * len(span) + 0.6, 11)
        caption = "Filled: true. Hollow: false."
        if at is not None:
            caption += " Boxed: the counterexample."
        wide = max(abs(low), abs(high)) > 999
        made, [axes] = chart(
            max(width, 4.6), 0.62 + 0.36 * len(rows) + (0.9 if wide else 0), caption
        )
        for row, formula in enumerate(formulas):
            faces = [BLUE if holds(formula, value) else "white" for value in span]
            axes.axhline(row, color="#dddddd", lw=1, zorder=1)
            axes.scatter(range(len(span)), [row] * len(span), 70, faces, edgecolors=BLUE, zorder=2)
        if at is not None:
            corner = (marked - low - 0.42, -0.42)
            axes.add_patch(Rectangle(corner, 0.84, len(rows) - 0.16, fill=False, color=RED, lw=1.8))
        axes.set_xticks(
            range(len(span)), [label(n, 12) for n in span], rotation=90 if wide else 0, size=9
        )
        axes.set_yticks(range(len(rows)), rows)
        axes.set(ylim=(len(rows) - 0.4, -0.6), xlim=(-0.6, len(span) - 0.4), xlabel=axis)
        axes.spines["left"].set_visible(False)
        axes.tick_params(left=False)
        return made

    return Picture(paint, f"Number lines over {axis} for: {'; '.join(rows)}")


def compare_conflicts(runs: Mapping[str, Mapping[int, Statistics]], size: str = "size") -> Picture:
    """Theory checks and conflict lengths by problem size, one line for each named solver."""

    def paint() -> Figure:
        from matplotlib.ticker import MaxNLocator, NullFormatter, ScalarFormatter

        made, (checks, lengths) = chart(8.6, 3.1, "", columns=2)
        looks = [(RED, "o", "-"), (BLUE, "s", "--"), (GREY, "^", ":")]
        for index, (name, by_size) in enumerate(runs.items()):
            colour, marker, dashes = looks[index % len(looks)]
            style: Any = {"color": colour, "marker": marker, "ls": dashes, "label": label(name, 50)}
            counts = by_size.values()
            checks.plot(list(by_size), [max(s.theory_checks, 1) for s in counts], **style)
            means = [s.theory_conflict_literals / max(s.theory_conflicts, 1) for s in counts]
            lengths.plot(list(by_size), means, **style)
        checks.set(yscale="log", ylabel="theory checks (log scale)")
        checks.yaxis.set_major_formatter(ScalarFormatter())
        checks.yaxis.set_minor_formatter(NullFormatter())
        lengths.set(ylabel="literals per conflict", ylim=(0, None))
        for axes in (checks, lengths):
            axes.set_xlabel(label(size, 60))
            axes.xaxis.set_major_locator(MaxNLocator(integer=True))
            axes.grid(color="#e9e9e9")
        checks.legend(frameon=False)
        return made

    return Picture(paint, f"Theory checks and conflict lengths by {size}, for: {', '.join(runs)}")
