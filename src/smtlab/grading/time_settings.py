"""The course file's time zone, deadline and extensions."""

from __future__ import annotations

from datetime import date, datetime, time, timedelta, tzinfo
from difflib import get_close_matches
from typing import Annotated
from zoneinfo import ZoneInfo, available_timezones

from ..course.settings_file import Place, between


def zone(place: Place, name: str) -> tzinfo:
    # Some systems list their own setting, which differs from one machine to the next.
    known = {one.casefold(): one for one in available_timezones() - {"localtime"}}
    sought = name.strip().replace(" ", "_").casefold()
    if sought not in known:
        close = [one for one in sorted(known) if one.endswith(f"/{sought}")]
        close += get_close_matches(sought, known, n=1)
        example = known[close[0]] if close else "Europe/Berlin"
        place.refuse(f'is no time zone: {name!r:.60}. Write one such as "{example}".')
    return ZoneInfo(known[sought])


def moment(place: Place, value: object, zone: tzinfo | None) -> datetime:
    """Read a time. A bare date means its last second. Without offset or `zone`, it has no zone."""
    is_bare_date = type(value) is date
    if type(value) is date:
        value = datetime.combine(value, time(23, 59, 59))
    if not isinstance(value, datetime) or not 1971 < value.year < 9000:
        place.refuse("must be a time without quotes, such as 2027-03-01T23:59:00+01:00")
    if value.tzinfo or zone is None:
        return value
    first, second = (value.replace(tzinfo=zone, fold=fold) for fold in (0, 1))
    if first.utcoffset() != second.utcoffset() and not is_bare_date:
        why = f"is in an hour that the clocks of {zone} repeat or skip"
        place.refuse(f"{why}. Add its offset, as in {first.isoformat()}")
    return max(first, second, key=datetime.timestamp)


def extension(place: Place, value: object, zone: tzinfo | None) -> datetime | timedelta:
    """A number of days, or a new deadline."""
    if type(value) in (int, float):
        return timedelta(place.convert(value, Annotated[float, between(0, 1000)]))
    return moment(place, value, zone)
