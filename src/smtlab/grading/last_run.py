"""Compares a run's labs and points with those of the last run into the same results folder."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..base.errors import PlainError
from ..terms.text import counted
from .course_file import CourseSettings
from .scores import Grade
from .store import Store


def _labs(settings: CourseSettings) -> list[str]:
    return [lab.number for lab in settings.labs]


def _maxima(settings: CourseSettings) -> dict[str, float]:
    worth = settings.whole_worth
    return worth | {"total": round(sum(worth.values()), 2)}


def remember_labs(store: Store, settings: CourseSettings) -> None:
    store.remember("labs", _labs(settings))


def remember_maxima(store: Store, settings: CourseSettings) -> None:
    store.remember("maxima", _maxima(settings))


def compare_labs(store: Store, settings: CourseSettings, is_adjusted: bool) -> list[str]:
    """Return a warning if the labs have changed, and refuse if none of them is the same.

    A run for another assignment would replace the earlier grades, and inherit their adjustments.
    """
    before, now = store.recall("labs"), _labs(settings)
    if not before or before == now:
        return []
    change = f"{store.folder} was for labs {', '.join(before)}, not {', '.join(now)}"
    if set(before).isdisjoint(now):
        raise PlainError(f"{change}. Name another --out, or that assignment's file with --course.")
    remark = " Its adjustments still apply." if is_adjusted else ""
    return [f"{change}.{remark}"]


def compare_maxima(
    store: Store, settings: CourseSettings, grades: Sequence[Grade]
) -> Iterator[str]:
    """Yield a warning for each adjustment to an item whose maximum has changed."""
    before, now = store.recall("maxima") or {}, _maxima(settings)
    for item, most in settings.by_hand.items():
        marked = sum(grade.points(item) is not None for grade in grades)
        if marked and before.get(item, most) != most:
            yield (
                f"The maximum of {item} went from {before[item]:g} to {most:g}. The points "
                f"already given to {counted(marked, 'student')} stay as they are."
            )
    for grade in grades:
        for line in grade.overrides:
            if line.item in now and before.get(line.item, now[line.item]) != now[line.item]:
                yield (
                    f"{line.place}: {line.item} of {grade.id} stays at {line.number:g}, but "
                    f"its maximum went from {before[line.item]:g} to {now[line.item]:g}."
                )
