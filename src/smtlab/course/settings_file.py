"""Reading a TOML file that a person wrote. Whatever is wrong is reported with its key."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Iterable
from datetime import date, datetime, time, tzinfo
from difflib import get_close_matches
from typing import Any, NoReturn

from ..base.errors import PlainError


class Table:
    """One table of the file. `keys` are those that it may have, and `top` those of the file."""

    def __init__(
        self, path: str, name: str, values: Any, keys: Iterable[str] | None, top: Iterable[str] = ()
    ) -> None:
        self._path, self._prefix, self.values = path, f"{name}." if name else "", values
        if not isinstance(values, dict):
            raise PlainError(f"{path}: {name} must be a table, under a line [{name}]")
        known = list(values if keys is None else keys)
        self._top = list(top) if name else known
        for key in values:
            if name and key in self._top and (keys is None or key not in known):
                self.refuse(key, "is misplaced. Move it up, above the first line in brackets.")
            if key not in known:
                close = get_close_matches(key, known, n=1)
                advice = f"Did you mean {close[0]}?" if close else f"Known: {', '.join(known)}."
                self.refuse(key, f"is not a setting. {advice}")

    def refuse(self, key: str, why: str) -> NoReturn:
        raise PlainError(f"{self._path}: {self._prefix}{key} {why}")

    def table(self, key: str, keys: Iterable[str] | None) -> Table:
        return Table(self._path, self._prefix + key, self.values.get(key, {}), keys, self._top)

    def typed(self, key: str, kind: type, wanted: str, default: Any = None) -> Any:
        if key in self.values and type(self.values[key]) is not kind:
            self.refuse(key, f"must be {wanted}, not {self.values[key]!r:.60}")
        return self.values.get(key, default)

    def text(self, key: str, example: str) -> str:
        """It must be there."""
        if not (found := self.typed(key, str, "text in quotes")):
            self.refuse(key, f'is missing, as in {key} = "{example}"')
        return str(found).replace("\xa0", " ")

    def texts(self, key: str) -> list[str]:
        found = self.values.get(key, [])
        if not isinstance(found, list) or not all(isinstance(item, str) for item in found):
            self.refuse(key, f"must be a list of texts in quotes, not {found!r:.60}")
        return found

    def number(self, key: str, default: float, low: float = 0, high: float = 10**6) -> float:
        value: float = self.values.get(key, default)
        if key in self.values and not (type(value) in (int, float) and low <= value <= high):
            self.refuse(key, f"must be a number from {low:g} to {high:,}, not {value!r:.60}")
        return value

    def zone(self, key: str) -> tzinfo | None:
        if (name := self.typed(key, str, 'a name in quotes, such as "Europe/Berlin"')) is None:
            return None
        from zoneinfo import ZoneInfo, available_timezones

        # Some systems list their own setting, which differs from one machine to the next.
        known = {one.casefold(): one for one in available_timezones() - {"localtime"}}
        sought = name.strip().replace(" ", "_").casefold()
        if sought not in known:
            close = [one for one in sorted(known) if one.endswith(f"/{sought}")]
            close += get_close_matches(sought, known, n=1)
            example = known[close[0]] if close else "Europe/Berlin"
            self.refuse(key, f'is no time zone: {name!r:.60}. Write one such as "{example}".')
        return ZoneInfo(known[sought])

    def moment(self, key: str, zone: tzinfo | None) -> datetime:
        """A bare date lasts until its end. With no offset and no `zone`, the result has none."""
        value = self.values[key]
        is_bare_date = type(value) is date
        if is_bare_date:
            value = datetime.combine(value, time(23, 59, 59))
        if not isinstance(value, datetime) or not 1971 < value.year < 9000:
            self.refuse(key, "must be a time without quotes, such as 2027-03-01T23:59:00+01:00")
        if value.tzinfo or zone is None:
            return value
        first, second = (value.replace(tzinfo=zone, fold=fold) for fold in (0, 1))
        if first.utcoffset() != second.utcoffset() and not is_bare_date:
            why = f"is in an hour that the clocks of {zone} repeat or skip"
            self.refuse(key, f"{why}. Add its offset, as in {first.isoformat()}")
        return max(first, second, key=datetime.timestamp)


def _culprit(text: str, error: tomllib.TOMLDecodeError) -> str:
    """The line, in a form that shows a no-break space or a curly quote for what it is."""
    place = re.search(r"at line (\d+)", str(error))
    line = text.split("\n")[int(place[1]) - 1] if place else ""
    if not line.strip():
        return ""
    is_pasted = re.search("[\xa0“”‘’]", line)
    advice = "\nUse ordinary spaces and straight quotes." if is_pasted else ""
    return f"\n    {line!r:.100}{advice}"


def parsed(path: str, text: str, latest: int, keys: Iterable[str] | None) -> Table:
    """The top table of a file whose `format` is at most the `latest`."""
    try:
        values = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise PlainError(f"{path} is not valid TOML: {error}{_culprit(text, error)}") from None
    version = values.get("format")
    if type(version) is not int or version < 1:
        raise PlainError(f"{path} must begin with the line: format = {latest}")
    if version > latest:
        raise PlainError(f"{path} has format {version}, from a later smtlab. Upgrade smtlab.")
    return Table(path, "", values, keys)
