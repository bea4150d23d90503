"""The results folder: its lock, and the marks that a later run need not make again."""

from __future__ import annotations

import json
import os
import sys
from contextlib import suppress
from typing import Any, Self

from ..course import disk
from ..logic.errors import PlainError
from .marks import ATTENTION, Mark

FORMAT = 1
_OURS = (
    *("grades.csv", "results.json", "junit.xml", "canvas.csv", "moodle.csv", "index.html"),
    *("students", "hidden", "leaderboard.csv"),
)


class Store:
    """Every file is replaced in one step, so a run may be killed at any moment."""

    def __init__(self, folder: str) -> None:
        self.folder, self._state = folder, os.path.join(folder, ".smtlab")
        self.seed_file = os.path.join(self._state, "seed")
        if not os.path.isdir(self._state):
            for name in (*_OURS, "handout.zip"):
                if os.path.lexists(self.path(name)):
                    raise PlainError(
                        f"{self.path(name)} is no result of smtlab's. Name another --out."
                    )
        elif (found := self.recall("format") or FORMAT) != FORMAT:
            raise PlainError(f"{folder} has format {found}, from a later smtlab. Upgrade smtlab.")

    def __enter__(self) -> Self:
        try:
            os.makedirs(self._state, mode=0o700, exist_ok=True)
            self._lock = open(os.path.join(self._state, "lock"), "wb")
        except OSError as error:
            raise PlainError(f"cannot write to {self.folder}: {error.strerror}") from None
        if sys.platform != "win32":
            import fcntl

            try:
                fcntl.flock(self._lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                self._lock.close()
                raise PlainError(f"another smtlab is grading into {self.folder}") from None
            except OSError:  # Some network drives have no locks.
                pass
        self.remember("format", FORMAT)
        return self

    def __exit__(self, *_: object) -> None:
        self._lock.close()

    def path(self, name: str) -> str:
        return os.path.join(self.folder, name)

    def write(self, name: str, text: str) -> None:
        disk.write(self.path(name), text)

    def remove_all_but(self, names: list[str]) -> None:
        """Remove the reports that the last run wrote and this one has not. They would mislead."""
        for name in set(self.recall("written") or []).difference(names):
            if name.partition("/")[0] in _OURS and ".." not in name.split("/"):
                with suppress(OSError):
                    os.remove(self.path(name))
        self.remember("written", names)

    def recall(self, name: str) -> Any:
        """None if it is missing or damaged: all of it can be worked out again."""
        with suppress(ValueError):
            return json.loads(disk.read(os.path.join(self._state, f"{name}.json")) or "")
        return None

    def remember(self, name: str, data: object) -> None:
        disk.write(os.path.join(self._state, f"{name}.json"), json.dumps(data))

    def as_last_time(self, option: str, given: str | None) -> str | None:
        """A file's path. If none is given, the one that was last given here, while it exists."""
        if given is not None:
            return given
        known = self.recall("options")
        last = known.get(option) if isinstance(known, dict) else None
        return last if isinstance(last, str) and os.path.isfile(last) else None

    def marks(self, submission: str, fingerprints: dict[str, str]) -> dict[str, Mark]:
        """Those of these columns that were made under the same conditions."""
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
