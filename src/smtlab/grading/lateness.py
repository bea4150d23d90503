"""How many days late a submission may be, and what that costs.

A time without a zone is on the course's clock. Days are counted on that clock too, so a day on
which it changes has 23 or 25 hours. The clock of the machine that grades plays no part.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from typing import NamedTuple

from .course_file import CourseSettings, LatePolicy

_DAY, _HOUR = timedelta(days=1), timedelta(hours=1)
_WESTERNMOST, _EASTERNMOST = timezone(-12 * _HOUR), timezone(14 * _HOUR)


class Timing(NamedTuple):
    """What is known of when a submission came.

    `doubt` says why `time` is missing, or is only a lower bound. `is_marked_late` and `extension`
    are as the platform reports them. With all defaults, the submission is on time.
    """

    time: datetime | None = None
    doubt: str = ""
    is_marked_late: bool = False
    extension: datetime | None = None


class Days(NamedTuple):
    """The least and the most days late that fit the facts. If they differ, `doubt` says why."""

    least: int = 0
    most: float = 0
    doubt: str = ""


def penalty(policy: LatePolicy, days: float) -> float:
    """The share of the points that comes off."""
    if days > policy.max_days:
        return 1
    return min(days * policy.percent_per_day / 100, 1) if policy.percent_per_day else 0


def _stated_zone(moment: datetime | None) -> tzinfo | None:
    """Return the time's zone as a hint at the course's. UTC and "anywhere on Earth" give none."""
    if moment is None or moment.utcoffset() in (None, timedelta(0), _WESTERNMOST.utcoffset(None)):
        return None
    return moment.tzinfo


def _possible_zones(settings: CourseSettings, time: datetime, due: datetime) -> list[tzinfo]:
    if zone := settings.timezone or _stated_zone(due) or _stated_zone(settings.deadline):
        return [zone]
    is_mixed = (time.tzinfo is None) != (due.tzinfo is None)
    return [_WESTERNMOST, _EASTERNMOST] if is_mixed else [UTC]


def _readings(moment: datetime, zone: tzinfo) -> list[datetime]:
    """Return the time in this zone: twice if it has no zone, since a clock change may repeat it."""
    if moment.tzinfo:
        return [moment.astimezone(zone)]
    return [moment.replace(tzinfo=zone, fold=fold) for fold in (0, 1)]


def _days(time: datetime, due: datetime, grace_minutes: float) -> int:
    """Count the days begun since `due`, by local clock time.

    Within the grace period there are none.
    """
    if time.astimezone(UTC) - due.astimezone(UTC) <= timedelta(minutes=grace_minutes):
        return 0
    return max(math.ceil((time.replace(tzinfo=None) - due.replace(tzinfo=None)) / _DAY), 1)


def _possible_days(settings: CourseSettings, time: datetime, due: datetime) -> Iterator[int]:
    grace = settings.late.grace_minutes
    for zone in _possible_zones(settings, time, due):
        for due_there in _readings(due, zone):
            yield from (_days(there, due_there, grace) for there in _readings(time, zone))
    if settings.timezone is None and _stated_zone(time) and _stated_zone(due):
        shift = (time.utcoffset() or _HOUR) - (due.utcoffset() or _HOUR)
        if abs(shift) == _HOUR:  # Some clock has changed in between, and perhaps the course's.
            yield _days(time, due, grace)


def _due_dates(
    settings: CourseSettings, extensions: Iterable[datetime | timedelta]
) -> list[datetime]:
    deadline = settings.deadline
    if deadline and deadline.tzinfo and settings.timezone:
        deadline = deadline.astimezone(settings.timezone)
    dates = []
    for extension in extensions:
        if isinstance(extension, datetime):
            dates.append(extension)
        elif deadline:
            dates.append(deadline + extension)
    return dates or ([deadline] if deadline else [])


def days_late(
    settings: CourseSettings, timing: Timing, extensions: list[datetime | timedelta]
) -> Days:
    """`extensions` are the course file's for this student. The most generous date counts."""
    due_dates = _due_dates(settings, extensions)
    if timing.is_marked_late and not (timing.time and due_dates):
        may_be_excused = bool(extensions) or settings.late.grace_minutes > 0
        return Days(0 if may_be_excused else 1, math.inf, timing.doubt)
    # Without a deadline in the course file, the platform may still have one.
    if timing.time is None and timing.doubt and (due_dates or settings.late.costs_points):
        return Days(0, math.inf, timing.doubt)
    if timing.time is None or not due_dates:
        return Days()
    due_dates += [timing.extension] if timing.extension else []
    possible = [list(_possible_days(settings, timing.time, due)) for due in due_dates]
    least, most = min(map(min, possible)), min(map(max, possible))
    if timing.doubt:
        return Days(least, math.inf, timing.doubt)
    if settings.timezone:
        why = f"The clocks change around {timing.time:%Y-%m-%d %H:%M}, so that time is ambiguous."
    else:
        why = "How late it is depends on the time zone. Set timezone in the course file."
    return Days(least, most, why if least != most else "")
