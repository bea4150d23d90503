"""Who handed in what: in a folder of students, a platform's download, or alone."""

from __future__ import annotations

import os
import zipfile
from collections.abc import Container, Iterable
from dataclasses import dataclass, field
from datetime import datetime

from ...base.errors import PlainError
from ...course.catalog import Course
from ..course_file import CourseSettings
from ..marks import listed, plain
from . import archives, downloads, layouts
from .archives import Entry
from .downloads import BLACKBOARD, CANVAS, MOODLE
from .layouts import SINGLE, STUDENTS

LAYOUTS = {
    STUDENTS: "a folder of students",
    CANVAS: "a Canvas download",
    MOODLE: "a Moodle download",
    BLACKBOARD: "a Blackboard download",
    SINGLE: "one submission",
}
NO_CODE = "It holds no notebook and no Python file"


@dataclass
class Submission:
    """What was handed in under one id.

    `origin` is the platform that gave the id, or `students` for a name that a person chose. Canvas
    only says whether it `is_marked_late`, and only Blackboard gives a `time`.
    """

    id: str
    name: str
    entries: list[Entry] = field(default_factory=list)
    origin: str = STUDENTS
    is_marked_late: bool = False
    time: datetime | None = None


def opened(submission: Submission, settings: CourseSettings) -> dict[str, str]:
    """Return the submission's code by path, or raise `Refused` to say why there is none."""
    try:
        files = archives.texts(settings.course, submission.entries, settings.submission_mb)
    except archives.Refused as refusal:
        raise archives.Refused(plain(f"Refused: {refusal}.")[:500]) from None
    if not files:
        names = listed(entry.path for entry in submission.entries if entry.read) or "nothing"
        raise archives.Refused(f"{NO_CODE}, only {names}.")
    return files


def _listing(path: str, skipped: list[str]) -> tuple[list[Entry], bool]:
    """What is inside a folder or a zip, and whether it is a zip."""
    if os.path.isdir(path):
        try:
            names = [name for name in sorted(os.listdir(path)) if not archives.is_clutter(name)]
        except OSError as error:
            raise PlainError(f"cannot read {path}: {error.strerror}") from None
        avoided = set(map(os.path.realpath, skipped))
        names = [n for n in names if os.path.realpath(os.path.join(path, n)) not in avoided]
        return [e for n in names for e in archives.on_disk(f"{path}/{n}", n, skipped)], False
    try:
        return archives.listing(zipfile.ZipFile(path)), True
    except Exception:  # As one submission, it is refused with the reason.
        return [], True


def _tops(entries: Iterable[Entry]) -> list[str]:
    tops = dict.fromkeys(entry.path.partition("/")[0] for entry in entries)
    return [top for top in tops if top != ".ipynb_checkpoints"]


def alone(path: str, skipped: Iterable[str] = (), enrolled: Container[str] = ()) -> Submission:
    top = os.path.basename(os.path.abspath(path))
    platform = downloads.platform_of([top])
    who = downloads.owners(platform, [top], enrolled)[top] if platform else downloads.by_name(top)
    entries = list(archives.on_disk(path, top, skipped))
    if platform and os.path.isfile(path):
        entries = [entry._replace(path=who.file) for entry in entries]
    return Submission(who.id, who.name, entries, platform or STUDENTS, who.is_late, who.time)


def _split(layout: str, entries: list[Entry], enrolled: Container[str]) -> list[Submission]:
    owners = {} if layout == STUDENTS else downloads.owners(layout, _tops(entries), enrolled)
    found: dict[tuple[str, str], Submission] = {}
    for entry in entries:
        top, slash, rest = entry.path.partition("/")
        if top == ".ipynb_checkpoints":
            continue
        origin = layout if top in owners else STUDENTS
        who = owners.get(top) or downloads.by_name(top or entry.path)
        submission = found.get((origin, who.id))
        # Of several attempts in Blackboard, the last counts.
        if submission is None or (who.time and submission.time and who.time > submission.time):
            submission = Submission(who.id, who.name, [], origin, time=who.time)
            found[origin, who.id] = submission
        if who.time == submission.time:
            submission.entries.append(entry._replace(path=who.file + slash + rest))
            submission.is_marked_late |= who.is_late
    return list(found.values())


def read(
    course: Course,
    path: str,
    layout: str | None,
    skipped: list[str],
    known: Container[str] = (),
    enrolled: Container[str] = (),
) -> tuple[str, list[Submission]]:
    """The layout, and every submission.

    `known` are the ids that the results have already, and `enrolled` those of Canvas's gradebook.
    """
    if not os.path.exists(path):
        raise PlainError(f"there is no file or folder {path}")
    if layout == SINGLE:
        return layout, [alone(path, skipped, enrolled)]
    name = os.path.basename(os.path.abspath(path))
    entries, is_zip = _listing(path, skipped)
    if not entries and (layout or not is_zip):
        raise PlainError(f"{path} holds no submissions")
    if layout:
        entries = layouts.of_students(course, entries, is_zip, known)
    else:
        layout, entries = layouts.find(course, name, entries, is_zip, known)
        if downloads.platform_of([name]) == MOODLE:
            layout = SINGLE
    if layout == layouts.AMBIGUOUS:
        raise PlainError(
            f"it is not clear whose work {path} holds: {listed(_tops(entries))}.\n"
            "If each of these is a student's, name their folder or zip with --layout students. "
            "If all are one student's, add --layout single. "
            "If each holds several students, grade one after the other into the same --out."
        )
    if layout == SINGLE:
        return layout, [alone(path, skipped, enrolled)]
    if not (submissions := _split(layout, entries, enrolled)):
        raise PlainError(f"{path} holds no submissions")
    return layout, submissions
