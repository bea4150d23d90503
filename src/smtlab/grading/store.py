"""The results folder: its lock, which files in it are smtlab's, and the cached marks."""

from __future__ import annotations

import hashlib
import json
import os
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import count
from typing import Any, Self

from ..base import open_files, overwrite
from ..base.errors import PlainError
from ..course import disk
from .marks import ATTENTION, Mark

FORMAT = 1
GRADES, ADJUSTMENTS = "grades.csv", "adjustments.csv"
_REPORTS = (
    "results.json",
    "junit.xml",
    "canvas.csv",
    "moodle.csv",
    "index.html",
    "leaderboard.csv",
)
_USUAL_FOLDERS = ("students/", "hidden/")
_REPORT_FOLDERS = (*_USUAL_FOLDERS, "oral/")


def _checksum(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _is_locked_by_another(descriptor: int) -> bool:
    """If not, this process has the lock until it closes the file."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        # Any other error is from a network drive that has no locks.
        return isinstance(error, PermissionError if sys.platform == "win32" else BlockingIOError)
    return False


class Store:
    """Every file is replaced in one step, so a run may be killed at any moment."""

    def __init__(self, folder: str) -> None:
        self.folder, self._state = folder, os.path.join(folder, ".smtlab")
        self.seed_file = os.path.join(self._state, "seed")
        if (found := self.recall("format") or FORMAT) != FORMAT:
            raise PlainError(f"{folder} has format {found}, from a later smtlab. Upgrade smtlab.")

    def refuse_foreign_files(self, inputs: Iterable[str]) -> None:
        """Refuse if the run would replace someone else's file, or one of `inputs`."""
        self.require_closed()
        # An instructor may write adjustments before the first run. They are only ever added to.
        ours = set(self._written())
        if self.recall("versions") or self.recall("grades"):
            ours.add(GRADES)
        # Other files may lie beside the pages of an earlier run. Each name is checked again later.
        folders = [f for f in _USUAL_FOLDERS if not any(name.startswith(f) for name in ours)]
        names = [GRADES, *_REPORTS, *folders]
        overwrite.check_folder(self.folder, names, ours.__contains__, inputs)
        if os.path.lexists(self.path("handout.zip")) and not ours:
            raise PlainError(f"{self.folder} holds a handout, for students. Name another --out.")

    def require_closed(self) -> None:
        """Refuse if another program holds a file that a run replaces, before any is replaced."""
        open_files.require_closed(map(self.path, [GRADES, ADJUSTMENTS, *self._written()]))

    def __enter__(self) -> Self:
        try:
            os.makedirs(self._state, mode=0o700, exist_ok=True)
            self._lock = open(os.path.join(self._state, "lock"), "ab")
        except OSError as error:
            raise PlainError(f"cannot write to {self.folder}: {error.strerror}") from None
        if _is_locked_by_another(self._lock.fileno()):
            self._lock.close()
            raise PlainError(f"another smtlab is grading into {self.folder}")
        self.remember("format", FORMAT)
        return self

    def __exit__(self, *_: object) -> None:
        self._lock.close()

    def path(self, name: str) -> str:
        return os.path.join(self.folder, name)

    def relative(self, path: str) -> str:
        """As seen from this folder. On Windows, a path on another drive stays absolute."""
        with suppress(ValueError):
            return os.path.relpath(os.path.abspath(path), os.path.abspath(self.folder))
        return os.path.abspath(path)

    def beside(self, relative: str) -> str:
        """The inverse of `relative`."""
        return os.path.normpath(self.path(relative))

    def write(self, name: str, text: str) -> None:
        disk.write(self.path(name), text)

    def _content(self, name: str) -> bytes | None:
        with suppress(OSError):
            return overwrite.content_of(self.path(name))
        return None

    def keep_copy(self, name: str) -> str:
        """Back up a file under an unused name, and return that name."""
        stem, ending = os.path.splitext(name)
        names = (f"{stem}-edited-{number}{ending}" for number in count(1))
        copy = next(one for one in names if not os.path.lexists(self.path(one)))
        disk.write(self.path(copy), self._content(name) or b"")
        return copy

    def _written(self) -> dict[str, list[str]]:
        """The reports of the last run, each with the checksums that it may have, if known."""
        found = self.recall("written") or {}
        written = found if isinstance(found, dict) else {name: [] for name in found}
        return {
            name: checksums
            for name, checksums in written.items()
            if name in _REPORTS
            or (name.startswith(_REPORT_FOLDERS) and ".." not in name.split("/"))
        }

    def check_reports(self, names: Iterable[str]) -> None:
        overwrite.check_folder(self.folder, names, self._written().__contains__)

    def write_reports(self, reports: Mapping[str, str]) -> Iterator[str]:
        """Write the reports and delete outdated ones.

        Yield a warning for each edited one backed up.
        """
        self.check_reports(reports)
        before = self._written()
        for name, checksums in before.items():
            content = self._content(name)
            if content and checksums and _checksum(content) not in checksums:
                yield f"{name} had been edited. Your version is kept as {self.keep_copy(name)}."
        data = {name: text.encode("utf-8", "replace") for name, text in reports.items()}
        now = {name: [_checksum(content)] for name, content in data.items()}
        meanwhile = {name: before.get(name, []) + now.get(name, []) for name in before | now}
        self.remember("written", meanwhile)
        for name, content in data.items():
            disk.write(self.path(name), content)
        for name in before.keys() - now.keys():
            with suppress(OSError):
                os.remove(self.path(name))
        self.remember("written", now)

    def state_file(self, name: str) -> str:
        return os.path.join(self._state, f"{name}.json")

    def recall(self, name: str) -> Any:
        """Return what was stored under this name, or None if it is missing or damaged."""
        with suppress(ValueError):
            return json.loads(disk.read(self.state_file(name)) or "")
        return None

    def remember(self, name: str, data: object) -> None:
        disk.write(self.state_file(name), json.dumps(data))

    def forget(self, names: Iterable[str]) -> None:
        for name in names:
            with suppress(OSError):
                os.remove(self.state_file(name))

    def marks(self, submission: str, fingerprints: dict[str, str]) -> dict[str, Mark]:
        """Return the submission's cached marks, for the columns whose fingerprint is unchanged."""
        with suppress(TypeError, AttributeError, ValueError):
            return {
                column: Mark(*fields)
                for column, (fingerprint, fields) in self.recall(f"marks/{submission}").items()
                if fingerprints.get(column) == fingerprint
            }
        return {}

    def add_marks(self, submission: str, fingerprints: dict[str, str], marks: list[Mark]) -> None:
        """A failure to grade is not kept, so that the next run tries again."""
        known = self.recall(f"marks/{submission}")
        new = {m.column: [fingerprints[m.column], m] for m in marks if m.status != ATTENTION}
        self.remember(f"marks/{submission}", (known if isinstance(known, dict) else {}) | new)
