"""How Canvas, Moodle and Blackboard name the files in a download, and so whose each one is."""

from __future__ import annotations

import re
from collections.abc import Container, Sequence
from contextlib import suppress
from datetime import datetime
from typing import NamedTuple

CANVAS, MOODLE, BLACKBOARD = "canvas", "moodle", "blackboard"
# A name in a zip may be far longer, and would take long to match.
LONGEST_NAME = 500

_CANVAS_ANONYMOUS = re.compile(
    r"(?P<late>LATE_)?(?P<id>anon_[A-Za-z0-9]+)_(?:\d+_(?P<file>.+)|(?:text|link)\.html)", re.DOTALL
)
_AFTER_CANVAS_NAME = re.compile(
    r"(?P<late>_LATE)?_(?P<id>\d+)_(?:(?P<attachment>\d+)_(?P<file>.+)|(?:text|link)\.html)",
    re.DOTALL,
)
# The folder of the students who are in no group has no number.
_MOODLE = re.compile(
    r"(?P<name>.*?)(?:_(?P<id>\d+))?_assignsubmission_[a-z]+(?:_(?P<file>.*))?", re.DOTALL
)
_BLACKBOARD = re.compile(
    r"(?P<title_and_user>.+?_.+?)_attempt_(?P<time>\d{4}(?:-\d\d){5})(?:_(?P<file>.+)|\.txt)",
    re.DOTALL,
)
_SUFFIXES = re.compile(r"(\.(zip|ipynb|py|txt|json|pdf|html|docx?|tar|gz|tgz|rar|7z))+$", re.I)


class Owner(NamedTuple):
    """Whose a top-level file or folder is, and what they called it."""

    id: str
    name: str
    file: str
    is_late: bool = False
    time: datetime | None = None


def by_name(top: str) -> Owner:
    name = _SUFFIXES.sub("", top) or top
    return Owner(name, name, top)


def _from_canvas(top: str, enrolled: Container[str]) -> Owner | None:
    if found := _CANVAS_ANONYMOUS.fullmatch(top):
        return Owner(found["id"], found["id"], found["file"] or top, bool(found["late"]))
    # In `team_1_12_345_a.py` the name may be `team` or `team_1`, and so the id 1 or 12.
    tails = (_AFTER_CANVAS_NAME.fullmatch(top, at) for at, sign in enumerate(top) if sign == "_")
    readings = [tail for tail in tails if tail]
    if not readings:
        return None
    chosen = readings[0]
    if not chosen["late"] and readings[1:] and readings[1].start() == chosen.end("id"):
        second = readings[1]
        if (chosen["id"] in enrolled) != (second["id"] in enrolled):
            chosen = chosen if chosen["id"] in enrolled else second
        elif _looks_like_a_groups_number(chosen["id"], second):
            chosen = second
    name = top[: chosen.start()] or chosen["id"]
    return Owner(chosen["id"], name, chosen["file"] or top, bool(chosen["late"]))


def _looks_like_a_groups_number(number: str, rest: re.Match[str]) -> bool:
    """Groups are counted from 1, and Canvas has far more attachments than users."""
    attachment = rest["attachment"]
    return len(number) <= 2 and (attachment is None or int(attachment) > int(rest["id"]))


def _from_moodle(top: str) -> Owner | None:
    found = _MOODLE.fullmatch(top)
    return found and Owner(found["id"] or found["name"], found["name"], found["file"] or top)


def _from_blackboard(tops: Sequence[str]) -> dict[str, Owner]:
    """A name is `title_user_attempt_time`, and both title and user may hold underscores."""
    matches = {top: found for top in tops if (found := _BLACKBOARD.fullmatch(top))}
    heads = {found["title_and_user"] for found in matches.values()}
    title = min(heads, key=lambda head: head.count("_"), default="").rpartition("_")[0]
    while title and not all(head.startswith(f"{title}_") for head in heads):
        title = title.rpartition("_")[0]
    owners = {}
    for top, found in matches.items():
        user = found["title_and_user"].removeprefix(f"{title}_")
        with suppress(ValueError):
            time = datetime.strptime(found["time"], "%Y-%m-%d-%H-%M-%S")
            owners[top] = Owner(user, user, found["file"] or top, time=time)
    return owners


def owners(platform: str, tops: Sequence[str], enrolled: Container[str] = ()) -> dict[str, Owner]:
    """Return the owner of each name that fits the platform. `enrolled` are the known Canvas ids."""
    tops = [top for top in tops if len(top) <= LONGEST_NAME]
    if platform == BLACKBOARD:
        return _from_blackboard(tops)
    found = {
        top: _from_moodle(top) if platform == MOODLE else _from_canvas(top, enrolled)
        for top in tops
    }
    return {top: owner for top, owner in found.items() if owner}


def platform_of(tops: Sequence[str]) -> str | None:
    """Return the platform whose naming pattern fits at least half of these names, if any."""
    for platform in (MOODLE, BLACKBOARD, CANVAS):
        found = owners(platform, tops).values()
        # Names such as `ada_2027_03_lab.zip` fit Canvas, but there one number has many names.
        is_consistent = len({(one.id, one.name) for one in found}) == len({one.id for one in found})
        if 2 * len(found) >= len(tops) > 0 and (is_consistent or platform != CANVAS):
            return platform
    return None
