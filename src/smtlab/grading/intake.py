"""Who handed in what: in a folder of students, a Canvas or Moodle download, or alone."""

from __future__ import annotations

import os
import re
import zipfile
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from ..course import workspace
from ..course.catalog import EXERCISES, LABS
from ..logic.errors import PlainError
from . import archives
from .archives import Entry

LAYOUTS = {
    "students": "a folder of students",
    "canvas": "a Canvas download",
    "moodle": "a Moodle download",
    "single": "one submission",
}
_CANVAS = re.compile(
    r"(?:(?P<late>LATE_)?(?P<anonymous>anon_[A-Za-z0-9]+)|(?P<name>.*?)(?P<also>_LATE)?_(?P<id>\d+))"
    r"_(?:\d+_(?P<file>.+)|(?:text|link)\.html)",
    re.DOTALL,
)
_MOODLE = re.compile(
    r"(?P<name>.*?)_(?P<id>\d+)_assignsubmission_[a-z]+(?:_(?P<file>.*))?", re.DOTALL
)
_SUFFIXES = re.compile(r"(\.(zip|ipynb|py|txt|json|pdf|html|docx?|tar|gz|tgz|rar|7z))+$", re.I)
_WORKSPACE_FOLDERS = {workspace.MARKER, "labs", "skeleton"}


@dataclass
class Submission:
    """`is_marked_late` is Canvas's word, which comes without a time."""

    id: str
    name: str
    entries: list[Entry] = field(default_factory=list)
    is_marked_late: bool = False


class _Owner(NamedTuple):
    """Whose a top-level file or folder is, and what they called it."""

    id: str
    name: str
    file: str
    is_late: bool = False


def _as_student(top: str) -> _Owner:
    name = _SUFFIXES.sub("", top) or top
    return _Owner(name, name, top)


def _from_canvas(top: str) -> _Owner | None:
    if found := _CANVAS.fullmatch(top):
        who, is_late = found["id"] or found["anonymous"], bool(found["late"] or found["also"])
        return _Owner(who, found["name"] or who, found["file"] or top, is_late)
    return None


def _from_moodle(top: str) -> _Owner | None:
    found = _MOODLE.fullmatch(top)
    return found and _Owner(found["id"], found["name"], found["file"] or top)


_READERS: dict[str, Callable[[str], _Owner | None]] = {
    "students": _as_student,
    "canvas": _from_canvas,
    "moodle": _from_moodle,
}


def _tops(entries: Iterable[Entry]) -> list[str]:
    return list(dict.fromkeys(entry.path.partition("/")[0] for entry in entries))


def _platform(tops: list[str]) -> str | None:
    if 2 * sum(map(bool, map(_from_moodle, tops))) >= len(tops) > 0:
        return "moodle"
    owners = list(filter(None, map(_from_canvas, tops)))
    # Names such as `ada_2027_03_lab.zip` fit too, but there one number goes with many names.
    is_consistent = len({owner[:2] for owner in owners}) == len({owner.id for owner in owners})
    return "canvas" if is_consistent and 2 * len(owners) >= len(tops) > 0 else None


def _unwrapped(entries: list[Entry]) -> list[Entry]:
    """Without the folders that hold everything."""
    while len(_tops(entries)) == 1 and any("/" in entry.path for entry in entries):
        if any(entry.problem for entry in entries if not entry.path.partition("/")[0].strip(".")):
            break
        if _platform(_tops(entries)) or _WORKSPACE_FOLDERS.intersection(_tops(entries)):
            break
        entries = [e._replace(path=e.path.partition("/")[2]) for e in entries if "/" in e.path]
    return entries


def _guess(entries: list[Entry], is_zip: bool) -> str:
    tops = _tops(entries)
    if platform := _platform(tops):
        return platform
    paths = [entry.path.lower() for entry in entries]
    if workspace.MARKER in tops or any(re.match(r"(labs|skeleton)/", path) for path in paths):
        return "single"
    nested = {
        path.partition("/")[0] for path in paths if re.search(r"/.*\.(py|ipynb)$|\.zip$", path)
    }
    nested.discard(".ipynb_checkpoints")
    if is_zip:
        # A student's own zip of the whole handout has two workspaces, of which one is the starter.
        return "single" if len(nested) < 2 or "start.py" in tops else "students"
    topics = tuple(f"{lab.number}-{lab.topic}" for lab in LABS)
    usual = {os.path.basename(p) for e in EXERCISES.values() for p in (e.path, e.lab.notebook)}
    is_named_as_in_the_kit = any(top in usual or top.startswith(topics) for top in tops)
    is_handout = "start.py" in tops and "kit" in tops
    return "single" if is_handout or (is_named_as_in_the_kit and not nested) else "students"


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
        entries = list(archives.in_zip(zipfile.ZipFile(path)))
    except Exception:  # As one submission, it is refused with the reason.
        return [], True
    return [e for e in entries if e.problem or not archives.is_clutter(e.path)], True


def alone(path: str, skipped: Iterable[str] = ()) -> Submission:
    top = os.path.basename(os.path.abspath(path))
    who = _from_moodle(top) or _from_canvas(top) or _as_student(top)
    return Submission(who.id, who.name, list(archives.on_disk(path, top, skipped)), who.is_late)


def read(path: str, layout: str | None, skipped: list[str]) -> tuple[str, list[Submission]]:
    """The layout, and every submission. Each file that is not `skipped` belongs to one."""
    if not os.path.exists(path):
        raise PlainError(f"there is no file or folder {path}")
    entries, is_zip = _listing(path, skipped)
    tops = _tops(entries)
    if not is_zip and len(tops) == 1 and layout != "single":
        inner = os.path.join(path, tops[0])
        # The download itself may lie in the folder, zipped or not.
        if os.path.isdir(inner) or zipfile.is_zipfile(inner):
            inside = _unwrapped(_listing(inner, skipped)[0])
            entries = inside if _platform(_tops(inside)) and not _platform(tops) else entries
    entries = _unwrapped(entries) if is_zip else entries
    layout = layout or _guess(entries, is_zip)
    if layout == "single":
        return layout, [alone(path, skipped)]
    found: dict[str, Submission] = {}
    for entry in entries:
        top, slash, rest = entry.path.partition("/")
        if top == ".ipynb_checkpoints":
            continue
        who = _READERS[layout](top) or _as_student(top or entry.path)
        submission = found.setdefault(who.id, Submission(who.id, who.name))
        submission.entries.append(entry._replace(path=who.file + slash + rest))
        submission.is_marked_late |= who.is_late
    if not found:
        raise PlainError(f"{path} holds no submissions")
    return layout, list(found.values())
