"""`course.toml`. Every setting has a default, and so has the file."""

from __future__ import annotations

import math
import os
import tomllib
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time, timedelta
from difflib import get_close_matches
from typing import Any, NoReturn

from ..course import workspace
from ..course.catalog import EXERCISES, LABS, Lab, lookup
from ..logic.errors import PlainError
from ..workers.rules import Rules

FILE = "course.toml"
FORMAT = 1
_POINTS_PER_EXERCISE = 10
_SHORTEST_SEED = 16


@dataclass(frozen=True)
class LatePolicy:
    percent_per_day: float = 0
    grace_minutes: float = 0
    max_days: float = math.inf
    file_times: bool = False


@dataclass(frozen=True)
class Leaderboard:
    """`files` is a folder, and `seconds` the limit for each file in it."""

    files: str
    seconds: float = 5
    use_released: bool = False


@dataclass(frozen=True)
class Course:
    """`labs` are graded, and `released` ones are handed out solved."""

    path: str | None = None
    title: str = "smtlab"
    seed: str | None = None
    labs: tuple[Lab, ...] = LABS
    released: tuple[Lab, ...] = ()
    tests: str | None = None
    points: dict[str, float] = field(default_factory=dict)
    rules: Rules = field(default_factory=Rules)
    submission_mb: float = 50
    deadline: datetime | None = None
    late: LatePolicy = LatePolicy()
    extensions: dict[str, datetime | timedelta] = field(default_factory=dict)
    leaderboard: Leaderboard | None = None

    def worth(self, labs: Iterable[Lab] | None = None) -> dict[str, float]:
        """Points by column: the exercises, then each lab's files."""
        chosen = list(self.labs if labs is None else labs)
        worth = {
            exercise.name: self.points.get(exercise.name, _POINTS_PER_EXERCISE)
            for lab in chosen
            for exercise in lab.exercises
        }
        for lab in chosen:
            worth[lab.column] = self.points.get(lab.column, _of_exercises(lab, worth))
        return worth


def _of_exercises(lab: Lab, worth: dict[str, float]) -> float:
    return round(sum(worth[exercise.name] for exercise in lab.exercises), 6)


def labs_named(names: Iterable[object]) -> tuple[Lab, ...]:
    found = [lookup(name) for name in names]
    for one in found:
        if not isinstance(one, Lab):
            raise PlainError(f"{one.name} is an exercise. Name its lab: {one.lab.number}")
    return tuple(lab for lab in LABS if lab in found)


class _Table:
    """One table of the file. Whatever is wrong is reported with its key."""

    def __init__(self, path: str, name: str, values: Any, keys: Iterable[str] | None) -> None:
        self._path, self._prefix, self.values = path, f"{name}." if name else "", values
        if not isinstance(values, dict):
            raise PlainError(f"{path}: {name} must be a table, under a line [{name}]")
        known = list(values if keys is None else keys)
        for key in values:
            if name and key in _TOP:
                self.refuse(key, "is misplaced. Move it up, above the first line in brackets.")
            if key not in known:
                close = get_close_matches(key, known, n=1)
                advice = f"Did you mean {close[0]}?" if close else f"Known: {', '.join(known)}."
                self.refuse(key, f"is not a setting. {advice}")

    def refuse(self, key: str, why: str) -> NoReturn:
        raise PlainError(f"{self._path}: {self._prefix}{key} {why}")

    def table(self, key: str, keys: Iterable[str] | None) -> _Table:
        return _Table(self._path, key, self.values.get(key, {}), keys)

    def typed(self, key: str, kind: type, wanted: str, default: Any = None) -> Any:
        if key in self.values and type(self.values[key]) is not kind:
            self.refuse(key, f"must be {wanted}, not {self.values[key]!r:.60}")
        return self.values.get(key, default)

    def number(self, key: str, default: float, low: float = 0, high: float = 10**6) -> float:
        value: float = self.values.get(key, default)
        if key in self.values and not (type(value) in (int, float) and low <= value <= high):
            self.refuse(key, f"must be a number from {low:g} to {high:,}, not {value!r:.60}")
        return value

    def labs(self, key: str, default: tuple[Lab, ...]) -> tuple[Lab, ...]:
        names = self.typed(key, list, 'a list such as ["01", "02"]')
        try:
            return default if names is None else labs_named(names)
        except PlainError as error:
            self.refuse(key, f"is wrong: {error}")

    def moment(self, key: str) -> datetime:
        """A bare date lasts until its end. Without an offset, the time is this machine's."""
        value = self.values[key]
        if type(value) is date:
            value = datetime.combine(value, time(23, 59, 59))
        if not isinstance(value, datetime) or not 1971 < value.year < 9000:
            self.refuse(key, "must be a time without quotes, such as 2027-03-01T23:59:00+01:00")
        return value if value.tzinfo else value.astimezone()


_TOP = (
    *("format", "title", "seed", "labs", "released", "tests", "deadline"),
    *("points", "limits", "late", "extensions", "leaderboard"),
)


def _parsed(path: str) -> _Table:
    text = workspace.read(path)
    if text is None:
        raise PlainError(f"there is no course file {path}")
    try:
        values = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise PlainError(f"{path} is not valid TOML: {error}") from None
    version = values.get("format")
    if type(version) is not int or version < 1:
        raise PlainError(f"{path} must begin with the line: format = {FORMAT}")
    if version > FORMAT:
        raise PlainError(f"{path} has format {version}, from a later smtlab. Upgrade smtlab.")
    return _Table(path, "", values, _TOP)


def _leaderboard(top: _Table, folder: str) -> Leaderboard | None:
    if "leaderboard" not in top.values:
        return None
    table = top.table("leaderboard", ("files", "seconds", "use_released"))
    if not (files := table.typed("files", str, "a folder's name")):
        table.refuse("files", 'is missing. Name a folder of .smt2 files, as in files = "race"')
    return Leaderboard(
        os.path.join(folder, files),
        table.number("seconds", Leaderboard.seconds, 0.1, 600),
        table.typed("use_released", bool, "true or false", False),
    )


def _read(path: str) -> Course:
    top = _parsed(path)
    points = top.table("points", [*EXERCISES, *(lab.column for lab in LABS)])
    limits = top.table("limits", ("time_factor", "memory_mb", "submission_mb"))
    late = top.table("late", ("percent_per_day", "grace_minutes", "max_days", "file_times"))
    extensions = top.table("extensions", None)
    tests, released = top.typed("tests", str, "a folder's name"), top.labs("released", ())
    course = Course(
        path=path,
        title=top.typed("title", str, "text", Course.title),
        seed=top.typed("seed", str, "text in quotes"),
        labs=tuple(lab for lab in top.labs("labs", LABS) if lab not in released),
        released=released,
        tests=tests and os.path.join(os.path.dirname(path), tests),
        points={key: points.number(key, 0) for key in points.values},
        rules=Rules(
            limits.number("time_factor", Rules().time_factor, 0.1, 100),
            int(limits.number("memory_mb", Rules().memory_mb, 128)),
        ),
        submission_mb=limits.number("submission_mb", Course.submission_mb, 0.1, 500),
        deadline=top.moment("deadline") if "deadline" in top.values else None,
        late=LatePolicy(
            late.number("percent_per_day", 0, high=100),
            late.number("grace_minutes", 0),
            late.number("max_days", math.inf),
            late.typed("file_times", bool, "true or false", False),
        ),
        extensions={
            who: timedelta(extensions.number(who, 0, high=1000))
            if type(value) in (int, float)
            else extensions.moment(who)
            for who, value in extensions.values.items()
        },
        leaderboard=_leaderboard(top, os.path.dirname(path)),
    )
    if course.seed is not None and len(course.seed) < _SHORTEST_SEED:
        top.refuse(
            "seed", f"could be guessed. Give it at least {_SHORTEST_SEED} random characters."
        )
    worth = course.worth(LABS)
    for lab in LABS:
        if worth[lab.column] < (least := _of_exercises(lab, worth)):
            why = "so that half of the lab's points come from regression files"
            points.refuse(lab.column, f"must be at least {least:g}, {why}")
    return course


def load(path: str | None, labs: str | None = None) -> Course:
    """The file that is named, or the one in this folder, or the defaults. `labs` is `02,03`."""
    path = FILE if path is None and os.path.exists(FILE) else path
    course = Course() if path is None else _read(path)
    if labs is not None:
        course = replace(course, labs=labs_named(labs.replace(",", " ").split()))
    return course


def times(course: Course) -> dict[str, str]:
    """The deadline, under "", and the extensions that are times, each with its offset."""
    moments = {"": course.deadline, **course.extensions}
    return {who: when.isoformat() for who, when in moments.items() if isinstance(when, datetime)}


def with_times(course: Course, given: dict[str, str]) -> Course:
    moments = {who: datetime.fromisoformat(text) for who, text in given.items()}
    return replace(course, deadline=moments.pop("", None), extensions=course.extensions | moments)
