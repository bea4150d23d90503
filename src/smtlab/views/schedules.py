"""Gantt charts."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import combinations, pairwise
from typing import TYPE_CHECKING, Any

from ..base.errors import PlainError
from ..structures.job_shop import JobShop, Task, end_of
from ..terms.terms import Var
from .picture import FILLS, INK, RED, Picture, chart, label

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Times = Mapping[Var, int]
Jobs = Sequence[Sequence[Task]]
_LATEST = 10**12


def _lanes(tasks: Sequence[Task], times: Times) -> list[list[Task]]:
    """Spread a machine's tasks over lanes, so that those that overlap are all visible."""
    lanes: list[list[Task]] = []
    for task in sorted(tasks, key=lambda task: times[task.start]):
        free = [lane for lane in lanes if end_of(lane[-1], times) <= times[task.start]]
        if free:
            free[0].append(task)
        else:
            lanes.append([task])
    return lanes


def _too_early(jobs: Jobs, times: Times) -> list[tuple[Task, int]]:
    """The tasks that start while their machine or their job is busy, and until when it is."""
    by_start = sorted((task for job in jobs for task in job), key=lambda task: times[task.start])
    pairs = [(a, b) for a, b in combinations(by_start, 2) if a.machine == b.machine]
    pairs += [pair for job in jobs for pair in pairwise(job)]
    early = ((a, b) for a, b in pairs if times[b.start] < end_of(a, times))
    return [(b, min(end_of(a, times), end_of(b, times))) for a, b in early]


def _paint(jobs: Jobs, times: Times, deadline: int | None, caption: str) -> Figure:
    from matplotlib.ticker import MaxNLocator

    fills = {task: FILLS[index % len(FILLS)] for index, job in enumerate(jobs) for task in job}
    heights: dict[Task, float] = {}
    ticks, bottom = {}, 0.0
    for machine in dict.fromkeys(task.machine for task in fills):
        lanes = _lanes([task for task in fills if task.machine == machine], times)
        heights |= {task: bottom + depth for depth, lane in enumerate(lanes) for task in lane}
        ticks[bottom + (len(lanes) - 1) / 2] = label(machine)
        bottom += len(lanes) + 0.15
    first = min([0, *(times[task.start] for task in fills)])
    last = max([first + 1, deadline or 0, *(end_of(task, times) for task in fills)])
    early = _too_early(jobs, times)
    if early:
        caption += " Hatched: its machine or its job is still busy."
    width = min(max(4.8, 1.5 + 0.55 * (last - first)), 10)
    made, [axes] = chart(width, 0.8 + 0.4 * bottom, caption.strip())
    for task, height in heights.items():
        start, name = times[task.start], label(task.start.name)
        style: Any = {"color": fills[task], "edgecolor": INK, "linewidth": 0.8, "zorder": 2}
        axes.barh(height, task.duration, 0.86, start, **style)
        # A narrow bar gets smaller print, and then only the start of its name.
        size = 105 * task.duration * (width - 1.1) / (last - first) / max(len(name), 1)
        text = name if size >= 6.5 else name[: max(int(len(name) * size / 7), 1)]
        backing = {"facecolor": fills[task], "linewidth": 0, "pad": 0.6}
        style = {"size": min(max(size, 6.5), 9), "bbox": backing, "zorder": 4}
        axes.text(start + task.duration / 2, height, text, ha="center", va="center", **style)
    for task, until in early:
        style = {"fill": False, "edgecolor": RED, "hatch": "///", "linewidth": 1.8, "zorder": 3}
        axes.barh(heights[task], until - times[task.start], 0.86, times[task.start], **style)
    axes.set_yticks(list(ticks), list(ticks.values()))
    axes.set_ylim(bottom - 0.45, -0.65)
    axes.set_xlim(first - 0.1, last + max(0.3, (last - first) / 60))
    axes.xaxis.set_major_locator(MaxNLocator(20, integer=True, steps=[1, 2, 5, 10]))
    axes.grid(axis="x", color="#e4e4e4", zorder=0)
    axes.set_xlabel("time")
    if deadline is not None:
        axes.axvline(deadline, color=RED, ls="--", zorder=3)
        axes.text(deadline, -0.7, "deadline", color=RED, ha="right", va="bottom", size=9)
    return made


def gantt(
    shop: JobShop | Jobs, times: Times, deadline: int | None = None, *, caption: str = ""
) -> Picture:
    """A schedule of a shop or a list of jobs, one row per machine. `times` may be a model."""
    jobs = list(shop.jobs.values()) if isinstance(shop, JobShop) else shop
    if not isinstance(times, Mapping):
        raise PlainError(f"gantt needs a model, or a dict of start times, not {times!r:.60}")
    tasks = [task for job in jobs for task in job]
    for task in tasks:
        if task.start not in times or abs(times[task.start]) + task.duration > _LATEST:
            raise PlainError(f"there is no start time for {task.start} that a chart could show")
    end = max((end_of(task, times) for task in tasks), default=0)
    description = f"A schedule of {len(tasks)} tasks that ends at {end}. {caption}".strip()
    return Picture(lambda: _paint(jobs, times, deadline, caption), description)
