"""`course.toml`. Every setting has a default, and so has the file."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta, tzinfo

from ..base.errors import PlainError
from ..course import disk, own_labs, workspace
from ..course.catalog import LABS, OWN, Lab, columns, lookup
from ..course.settings_file import Table, parsed
from ..runner.rules import Rules

FILE, FORMAT = workspace.COURSE, own_labs.COURSE_FORMAT
_POINTS_PER_EXERCISE = 10
_SHORTEST_SEED = 16


@dataclass(frozen=True)
class LatePolicy:
    percent_per_day: float = 0
    grace_minutes: float = 0
    max_days: float = math.inf
    file_times: bool = False

    @property
    def costs_points(self) -> bool:
        return self.percent_per_day > 0 or self.max_days < math.inf


@dataclass(frozen=True)
class Leaderboard:
    """`files` is a folder, and `seconds` the limit for each file in it."""

    files: str
    seconds: float = 5
    use_released: bool = False


@dataclass(frozen=True)
class Course:
    """`labs` are graded, and `released` ones are handed out solved.

    Without a `timezone`, a deadline or extension may have no zone. `lateness.py` deals with that.
    """

    path: str | None = None
    title: str = "smtlab"
    seed: str | None = None
    labs: tuple[Lab, ...] = field(default_factory=lambda: tuple(LABS))
    released: tuple[Lab, ...] = ()
    tests: str | None = None
    points: dict[str, float] = field(default_factory=dict)
    rules: Rules = field(default_factory=Rules)
    submission_mb: float = 50
    timezone: tzinfo | None = None
    deadline: datetime | None = None
    late: LatePolicy = LatePolicy()
    extensions: dict[str, datetime | timedelta] = field(default_factory=dict)
    leaderboard: Leaderboard | None = None

    @property
    def own_paths(self) -> list[str]:
        """The instructor's files and folders. They are no submissions, and no worker reads them."""
        raced = self.leaderboard.files if self.leaderboard else None
        return [*filter(None, [self.path, self.tests, raced]), *(o.folder for o in OWN.values())]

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


def _labs(top: Table, key: str, default: tuple[Lab, ...]) -> tuple[Lab, ...]:
    names = top.typed(key, list, 'a list such as ["01", "02"]')
    try:
        return default if names is None else labs_named(names)
    except PlainError as error:
        top.refuse(key, f"is wrong: {error}")


_TOP = (
    *("format", "title", "seed", "labs", "released", "own_labs", "tests", "deadline"),
    *("timezone", "points", "limits", "late", "extensions", "leaderboard"),
)


def _leaderboard(top: Table, folder: str) -> Leaderboard | None:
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
    if (text := disk.read(path)) is None:
        raise PlainError(f"there is no course file {path}")
    top = parsed(path, text, FORMAT, _TOP)
    own_labs.add_listed(path, top)
    points = top.table("points", columns())
    limits = top.table("limits", ("time_factor", "memory_mb", "submission_mb"))
    late = top.table("late", ("percent_per_day", "grace_minutes", "max_days", "file_times"))
    extensions = top.table("extensions", None)
    tests, released = top.typed("tests", str, "a folder's name"), _labs(top, "released", ())
    zone = top.zone("timezone")
    course = Course(
        path=path,
        title=top.typed("title", str, "text", Course.title),
        seed=top.typed("seed", str, "text in quotes"),
        labs=tuple(lab for lab in _labs(top, "labs", tuple(LABS)) if lab not in released),
        released=released,
        tests=tests and os.path.join(os.path.dirname(path), tests),
        points={key: points.number(key, 0) for key in points.values},
        rules=Rules(
            limits.number("time_factor", Rules().time_factor, 0.1, 100),
            int(limits.number("memory_mb", Rules().memory_mb, 128)),
        ),
        submission_mb=limits.number("submission_mb", Course.submission_mb, 0.1, 500),
        timezone=zone,
        deadline=top.moment("deadline", zone) if "deadline" in top.values else None,
        late=LatePolicy(
            late.number("percent_per_day", 0, high=100),
            late.number("grace_minutes", 0),
            late.number("max_days", math.inf),
            late.typed("file_times", bool, "true or false", False),
        ),
        extensions={
            who: timedelta(extensions.number(who, 0, high=1000))
            if type(value) in (int, float)
            else extensions.moment(who, zone)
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
    """For Gradescope, whose times have zones: the deadline, under "", and the dated extensions."""
    moments = {"": course.deadline, **course.extensions}
    dated = {who: when for who, when in moments.items() if isinstance(when, datetime)}
    zoneless = [who for who, when in dated.items() if when.tzinfo is None]
    if zoneless and course.late.costs_points:
        key = f"extensions.{zoneless[0]}" if zoneless[0] else "deadline"
        raise PlainError(
            f"{course.path}: {key} has no time zone, which Gradescope needs to tell who is late. "
            'Add a line such as timezone = "America/New_York" at the top.'
        )
    return {who: when.isoformat() for who, when in dated.items()}
