"""Reads `course.toml`. Every setting has a default, so the file itself is optional."""

import math
import os
import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta, tzinfo
from typing import Annotated, Any

from msgspec import Meta, Struct

from ..base.errors import PlainError
from ..course import courses, disk, settings_file
from ..course.catalog import FILES_COLUMN_PREFIX, Course, Lab
from ..course.manifest import HINT_LEVELS
from ..course.settings_file import Flag, OptionalText, Place, Text, Texts, between
from ..runner.rules import Rules
from . import time_settings

FILE, FORMAT = courses.COURSE_FILE, courses.COURSE_FORMAT
_POINTS_PER_EXERCISE = 10
_SHORTEST_SEED = 16
_LONGEST_ITEM = 40
# The columns of `grades.csv`, and the items of `adjustments.csv`, that every course has.
_FIXED_COLUMNS = ("id", "name", "late", "total", "max", "bonus")


class LatePolicy(Struct, frozen=True):
    percent_per_day: Annotated[float, between(0, 100)] = 0
    grace_minutes: Annotated[float, between(0)] = 0
    max_days: Annotated[float, between(0)] = math.inf
    file_times: Flag = False

    @property
    def costs_points(self) -> bool:
        return self.percent_per_day > 0 or self.max_days < math.inf


class LeaderboardSettings(Struct, frozen=True):
    """`files` is a folder, and `seconds` the limit for each file in it."""

    files: Text = ""
    seconds: Annotated[float, between(0.1, 600)] = 5
    use_released: Flag = False


class _Limits(Struct, frozen=True):
    time_factor: Annotated[float, between(0.1, 100)] = Rules().time_factor
    memory_mb: Annotated[float, between(128)] = Rules().memory_mb
    submission_mb: Annotated[float, between(0.1, 500)] = 50


_NO_LEADERBOARD = LeaderboardSettings()
_LabNames = Annotated[list[str | int] | None, Meta(description='a list such as ["01", "02"]')]
_Zone = Annotated[str | None, Meta(description='a name in quotes, such as "Europe/Berlin"')]
_HintCount = Annotated[
    int, Meta(ge=0, le=HINT_LEVELS, description="0, 1, 2 or 3: how many hints an exercise has")
]


class _File(Struct):
    """The file's schema. Times are left as TOML gave them, and `time_settings.py` reads them."""

    format: Any
    title: Text = "smtlab"
    seed: OptionalText = None
    labs: _LabNames = None
    released: _LabNames = None
    own_labs: Texts = ()
    tests: OptionalText = None
    handout_url: OptionalText = None
    hints: _HintCount = HINT_LEVELS
    deadline: Any = None
    timezone: _Zone = None
    points: dict[str, Annotated[float, between(0)]] = {}
    by_hand: dict[str, Annotated[float, between(0)]] = {}
    limits: _Limits = _Limits()
    late: LatePolicy = LatePolicy()
    extensions: dict[str, Any] = {}
    leaderboard: LeaderboardSettings = _NO_LEADERBOARD


@dataclass(frozen=True)
class CourseSettings:
    """The course file's settings.

    `course` has every lab that exists. Of those, `labs` are graded, and `released` are handed out
    solved. Without a `timezone`, a deadline or extension may have no zone: see `lateness.py`.
    `hints` is how many of each exercise's hints a handout has. `by_hand` has the points of the
    items that staff mark, such as an oral check.
    """

    course: Course
    labs: tuple[Lab, ...]
    own_labs: courses.OwnLabs = field(default_factory=list)
    path: str | None = None
    title: str = "smtlab"
    seed: str | None = None
    released: tuple[Lab, ...] = ()
    tests: str | None = None
    handout_url: str | None = None
    points: dict[str, float] = field(default_factory=dict)
    by_hand: dict[str, float] = field(default_factory=dict)
    hints: int = HINT_LEVELS
    rules: Rules = field(default_factory=Rules)
    submission_mb: float = _Limits().submission_mb
    timezone: tzinfo | None = None
    deadline: datetime | None = None
    late: LatePolicy = field(default_factory=LatePolicy)
    extensions: dict[str, datetime | timedelta] = field(default_factory=dict)
    leaderboard: LeaderboardSettings | None = None

    @property
    def own_paths(self) -> list[str]:
        """The instructor's files and folders. They are no submissions, and no worker reads them."""
        raced = self.leaderboard.files if self.leaderboard else None
        return [*filter(None, [self.path, self.tests, raced]), *(path for path, _ in self.own_labs)]

    @property
    def columns(self) -> list[str]:
        """All that can earn points in this course, whether its lab is graded this time or not."""
        return [*self.course.columns, *self.by_hand]

    @property
    def whole_worth(self) -> dict[str, float]:
        """Points by column of `grades.csv`: those that smtlab marks, then those that staff do."""
        return self.worth() | self.by_hand

    def worth(self, labs: Iterable[Lab] | None = None) -> dict[str, float]:
        """Points by column that smtlab marks: the exercises, then each lab's files."""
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


def labs_named(course: Course, names: Iterable[object]) -> tuple[Lab, ...]:
    labs = []
    for found in map(course.lookup, names):
        if not isinstance(found, Lab):
            raise PlainError(f"{found.name} is an exercise. Name its lab: {found.lab.number}")
        labs.append(found)
    return course.in_order(labs)


def _labs(place: Place, course: Course, names: Iterable[object]) -> tuple[Lab, ...]:
    try:
        return labs_named(course, names)
    except PlainError as error:
        place.refuse(f"is wrong: {error}")


def _leaderboard(
    place: Place, table: LeaderboardSettings, folder: str
) -> LeaderboardSettings | None:
    if table is _NO_LEADERBOARD:
        return None
    if not table.files:
        place.at("files").refuse('is missing. Name a folder of .smt2 files, as in files = "race"')
    return LeaderboardSettings(os.path.join(folder, table.files), table.seconds, table.use_released)


def _check_items_by_hand(place: Place, names: Iterable[str], course: Course) -> None:
    """Each becomes a column, and tables tell those apart by neither case nor spacing."""
    taken = {name.casefold() for name in (*_FIXED_COLUMNS, *course.columns)}
    for name in names:
        if len(name) > _LONGEST_ITEM or not re.fullmatch(r"[a-z][a-z0-9]*(_[a-z0-9]+)*", name):
            place.at(f"{name!r:.60}").refuse(
                f"must be named like oral or paper_2: at most {_LONGEST_ITEM} small letters, "
                "digits and single underscores"
            )
        if name in taken or name.startswith(FILES_COLUMN_PREFIX):
            place.at(name).refuse("has a name that smtlab uses for a column. Choose another.")


def _read(path: str, own_labs: courses.OwnLabs | None) -> CourseSettings:
    if (text := disk.read(path)) is None:
        raise PlainError(f"there is no course file {path}")
    file, top = settings_file.read(path, text, FORMAT, _File)
    if file.seed is not None and len(file.seed) < _SHORTEST_SEED:
        advice = f"Give it at least {_SHORTEST_SEED} random characters."
        top.at("seed").refuse(f"could be guessed. {advice}")
    if file.handout_url is not None and not file.handout_url.startswith(("https://", "http://")):
        top.at("handout_url").refuse("must be a web address, which starts with https://")
    if own_labs is None:
        own_labs = courses.read_own(path, file.own_labs)
    course, folder = courses.with_own(own_labs), os.path.dirname(path)
    _check_items_by_hand(top.at("by_hand"), file.by_hand, course)
    top.at("points").check_keys(file.points, course.columns)
    labs = course.usual_labs if file.labs is None else _labs(top.at("labs"), course, file.labs)
    released = _labs(top.at("released"), course, file.released or ())
    zone = (
        time_settings.zone(top.at("timezone"), file.timezone) if file.timezone is not None else None
    )
    deadline = None
    if file.deadline is not None:
        deadline = time_settings.moment(top.at("deadline"), file.deadline, zone)
    settings = CourseSettings(
        course=course,
        labs=tuple(lab for lab in labs if lab not in released),
        own_labs=own_labs,
        path=path,
        title=file.title,
        seed=file.seed,
        released=released,
        tests=file.tests and os.path.join(folder, file.tests),
        handout_url=file.handout_url,
        points=file.points,
        by_hand=file.by_hand,
        hints=file.hints,
        rules=Rules(file.limits.time_factor, int(file.limits.memory_mb)),
        submission_mb=file.limits.submission_mb,
        timezone=zone,
        deadline=deadline,
        late=file.late,
        extensions={
            who: time_settings.extension(top.at("extensions").at(who), value, zone)
            for who, value in file.extensions.items()
        },
        leaderboard=_leaderboard(top.at("leaderboard"), file.leaderboard, folder),
    )
    worth = settings.worth(course.labs)
    for lab in course.labs:
        if worth[lab.column] < (least := _of_exercises(lab, worth)):
            why = "so that half of the lab's points come from regression files"
            top.at("points").at(lab.column).refuse(f"must be at least {least:g}, {why}")
    return settings


def load(
    path: str | None, labs: str | None = None, own_labs: courses.OwnLabs | None = None
) -> CourseSettings:
    """Read the named file, or else the one in this folder, or else use the defaults.

    `labs` is the value of `--labs`, such as "02,03". `own_labs` replace the folders that the file
    lists, on a machine that does not have those folders.
    """
    path = FILE if path is None and os.path.exists(FILE) else path
    if path is None:
        settings = CourseSettings(courses.of_kit(), courses.of_kit().usual_labs)
    else:
        settings = _read(path, own_labs)
    if labs is not None:
        settings = replace(
            settings, labs=labs_named(settings.course, labs.replace(",", " ").split())
        )
    return settings


def require_time_zones(settings: CourseSettings) -> None:
    """Gradescope's times have zones, so refuse a time without one if lateness costs points."""
    extensions = {f"extensions.{who}": when for who, when in settings.extensions.items()}
    for key, when in {"deadline": settings.deadline, **extensions}.items():
        if isinstance(when, datetime) and when.tzinfo is None and settings.late.costs_points:
            raise PlainError(
                f"{settings.path}: {key} has no time zone, which Gradescope needs to tell who is "
                'late. Add a line such as timezone = "America/New_York" at the top.'
            )
