"""Pictures other than graphs: schedules, number lines, and what small conflicts save."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import TYPE_CHECKING, Any

from ..logic.errors import PlainError
from ..logic.model import Model
from ..logic.shop import JobShop, Task
from ..logic.terms import ZERO, Num, Sub, Term, Var
from ..logic.walk import subterms, variables
from ..search.statistics import Statistics
from .picture import BLUE, FILLS, GREY, INK, RED, Picture, figure, label

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_LONGEST_LINE = 41
_LATEST = 10**12


def _chart(
    width: float, height: float, caption: str, columns: int = 1
) -> tuple[Figure, list[Axes]]:
    from matplotlib.layout_engine import ConstrainedLayoutEngine

    made, below = figure(width, height, caption)
    made.set_layout_engine(ConstrainedLayoutEngine(rect=(0, below, 1, 1 - below), w_pad=0.1))
    return made, list(made.subplots(1, columns, squeeze=False)[0])


def _lanes(tasks: Sequence[Task], times: Mapping[Var, int]) -> list[list[Task]]:
    """One lane, unless tasks overlap."""
    lanes: list[list[Task]] = []
    for task in sorted(tasks, key=lambda task: times[task.start]):
        start = times[task.start]
        free = [lane for lane in lanes if times[lane[-1].start] + lane[-1].duration <= start]
        if free:
            free[0].append(task)
        else:
            lanes.append([task])
    return lanes


def _clashes(lanes: list[list[Task]], times: Mapping[Var, int]) -> set[tuple[int, int]]:
    spans = [(times[t.start], times[t.start] + t.duration) for lane in lanes for t in lane]
    shared = {(max(a[0], b[0]), min(a[1], b[1])) for a, b in combinations(spans, 2)}
    return {(start, stop) for start, stop in shared if start < stop}


def gantt(
    shop: JobShop | Sequence[Task],
    times: Mapping[Var, int],
    deadline: int | None = None,
    *,
    caption: str = "",
) -> Picture:
    """A schedule, with one row per machine. `times` gives each task's start, as a model does."""
    jobs = list(shop.jobs.values()) if isinstance(shop, JobShop) else [[task] for task in shop]
    fills = {task: FILLS[index % len(FILLS)] for index, job in enumerate(jobs) for task in job}
    for task in fills:
        if task.start not in times or abs(times[task.start]) + task.duration > _LATEST:
            raise PlainError(f"there is no start time for {task.start} that a chart could show")
    machines = list(dict.fromkeys(task.machine for task in fills))
    rows = [_lanes([task for task in fills if task.machine == m], times) for m in machines]
    first = min([0, *(times[task.start] for task in fills)])
    end = max((times[task.start] + task.duration for task in fills), default=1)

    def paint() -> Figure:
        from matplotlib.ticker import MaxNLocator

        last = max(end, deadline or 0)
        width = min(max(4.8, 1.5 + 0.55 * (last - first)), 10)
        made, [axes] = _chart(width, 0.75 + 0.44 * sum(map(len, rows)), caption)
        inches_per_unit = (width - 1.1) / max(last - first, 1)
        top, middles = 0.0, []
        for lanes in rows:
            for depth, lane in enumerate(lanes):
                for task in lane:
                    start, name = times[task.start], label(task.start.name)
                    style: Any = {"color": fills[task], "edgecolor": INK, "linewidth": 0.8}
                    axes.barh(top + depth, task.duration, 0.86, start, zorder=2, **style)
                    # A narrow bar gets smaller print, and then only the start of the job's name.
                    size = 105 * task.duration * inches_per_unit / max(len(name), 1)
                    text = name if size >= 6.5 else name[: max(int(len(name) * size / 7.5), 1)]
                    at = start + task.duration / 2, top + depth
                    axes.text(*at, text, ha="center", va="center", size=min(max(size, 6.5), 9))
            for start, stop in _clashes(lanes, times):
                clash: Any = {"fill": False, "edgecolor": RED, "hatch": "//", "linewidth": 1.6}
                axes.barh(top + (len(lanes) - 1) / 2, stop - start, len(lanes), start, **clash)
            middles.append(top + (len(lanes) - 1) / 2)
            top += len(lanes) + 0.15
        axes.set_yticks(middles, [label(machine) for machine in machines])
        axes.set_ylim(top - 0.45, -0.65)
        axes.set_xlim(first - 0.1, last + max(0.3, (last - first) / 60))
        axes.xaxis.set_major_locator(MaxNLocator(20, integer=True, steps=[1, 2, 5, 10]))
        axes.grid(axis="x", color="#e4e4e4", zorder=0)
        axes.set_xlabel("time")
        if deadline is not None:
            axes.axvline(deadline, color=RED, ls="--", zorder=3)
            axes.text(deadline, -0.7, "deadline", color=RED, ha="right", va="bottom", size=9)
        return made

    return Picture(
        paint, f"A schedule on {len(machines)} machines that ends at {end}. {caption}".strip()
    )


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
    edges += [marked] * (at is not None or not edges)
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
        caption = "Filled: true. Hollow: false." + " Boxed: the counterexample." * (at is not None)
        made, [axes] = _chart(max(width, 4.6), 0.62 + 0.36 * len(rows), caption)
        for row, formula in enumerate(formulas):
            faces = [BLUE if holds(formula, value) else "white" for value in span]
            axes.axhline(row, color="#dddddd", lw=1, zorder=1)
            axes.scatter(range(len(span)), [row] * len(span), 70, faces, edgecolors=BLUE, zorder=2)
        if at is not None:
            corner = (marked - low - 0.42, -0.42)
            axes.add_patch(Rectangle(corner, 0.84, len(rows) - 0.16, fill=False, color=RED, lw=1.8))
        wide = max(abs(low), abs(high)) > 999
        axes.set_xticks(range(len(span)), [label(n, 12) for n in span], rotation=90 * wide, size=9)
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

        made, (checks, lengths) = _chart(8.6, 3.1, "", columns=2)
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
