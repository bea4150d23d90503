"""Every submission that was ever graded into a results folder, with a copy of its code.

This lets results accumulate, and lets smtlab regrade students whose files are no longer at hand
when the seed, the labs or smtlab itself changes. A record says what was handed in under which name.
`lms/roster.py` decides which student it belongs to.
"""

from __future__ import annotations

import hashlib
import os
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field
from datetime import datetime
from typing import Any

from ...base.errors import PlainError
from ..course_file import CourseSettings
from ..marking.exam import digest
from ..store import Store
from . import archives, submissions
from .downloads import CANVAS, MOODLE
from .submissions import Submission


@dataclass(eq=False)
class Record:
    """The latest submission under one id of one origin."""

    origin: str
    id: str
    name: str
    # A digest of what was handed in. Unless there is a `problem`, the code is stored under it.
    content: str = ""
    problem: str = ""
    # The run that brought this content. Of one student's records, the one from the last run counts.
    run: int = 0
    # Where it came from: as an absolute path, and as seen from the results folder.
    source: list[str] = field(default_factory=list)
    # The earlier values of `content`.
    replaced: list[str] = field(default_factory=list)
    # Changes when the same content is downloaded again.
    download: str = ""
    is_marked_late: bool = False
    # Blackboard's time, or else that of its newest file, in ISO form.
    time: str = ""
    # For each content, the time that Moodle's worksheet gave when it was graded.
    worksheet_times: dict[str, str] = field(default_factory=dict)
    # Whether it had a row under its own id. A group's record has none.
    had_own_row: bool = False
    # For a student of the first release, whose code was not kept: see `first_release.py`.
    inherited: dict[str, Any] = field(default_factory=dict)


def _earlier(first: str, second: str) -> str:
    """Of two times in ISO form. The second, if they cannot be compared."""
    try:
        return min(first, second, key=datetime.fromisoformat)
    except (ValueError, TypeError):
        return second


class Ledger:
    def __init__(self, store: Store) -> None:
        self._store = store
        self.is_new = not os.path.exists(store.state_file("students"))
        try:
            found = [] if self.is_new else [Record(**one) for one in store.recall("students")]
        except TypeError:
            raise PlainError(
                f"{store.state_file('students')} is damaged, so students could be lost. "
                "Restore it, or grade everyone into a new --out."
            ) from None
        self._records = {(record.origin, record.id): record for record in found}
        self._run = 1 + max((record.run for record in found), default=0)
        self._had_students = bool(found)

    @property
    def records(self) -> list[Record]:
        return list(self._records.values())

    def has_just_come(self, record: Record) -> bool:
        """Did this run add or change the record? Always False in a folder's first run."""
        return self._had_students and record.run == self._run

    def save(self) -> None:
        self._store.remember("students", [asdict(record) for record in self._records.values()])

    def add(self, record: Record) -> None:
        self._records[record.origin, record.id] = record
        self._had_students |= bool(record.inherited)

    def remove(self, records: Iterable[Record]) -> None:
        for record in records:
            self._records.pop((record.origin, record.id), None)

    def paths(self, source: str) -> list[str]:
        """Return the absolute path and the one from the results folder.

        A move leaves one of them valid.
        """
        return [os.path.abspath(source), self._store.relative(source)]

    def refuse_other_platform(self, incoming: Iterable[Submission]) -> None:
        origins = {one.origin for one in incoming} | {one.origin for one in self.records}
        if origins.issuperset([CANVAS, MOODLE]):
            raise PlainError(
                f"{self._store.folder} would hold downloads from both Canvas and Moodle, where "
                "one number stands for different students. Name another --out."
            )

    def take(
        self, submission: Submission, source: str, settings: CourseSettings, is_alone: bool
    ) -> bool:
        """Record a submission, unless a later one from another source has replaced it: then return
        False.

        So a corrected submission survives when the class's download is graded again. One that
        `is_alone` was named by the instructor, and always counts.
        """
        try:
            content, problem = self._keep(submissions.opened(submission, settings)), ""
        except archives.Refused as refusal:
            problem = str(refusal)
            content = digest([problem, [entry.size for entry in submission.entries]])
        new = Record(submission.origin, submission.id, submission.name)
        record, paths = self._records.get((new.origin, new.id), new), self.paths(source)
        is_same_source = not set(paths).isdisjoint(record.source)
        if content in record.replaced and not is_same_source and not is_alone:
            return False
        newest = max(filter(None, (e.modified for e in submission.entries)), default=None)
        time = moment.isoformat() if (moment := submission.time or newest) else ""
        download = f"{newest} {os.path.getmtime(source) if os.path.isfile(source) else ''}"
        if content != record.content:
            earlier = [*record.replaced, record.content]
            record.replaced = [one for one in earlier if one not in ("", content)]
            record.content, record.problem, record.run = content, problem, self._run
        else:
            # Copying makes files newer, but this work existed at the earlier time.
            time = time if submission.time else _earlier(record.time, time)
            if download != record.download and record.origin == MOODLE:
                record.worksheet_times.pop(content, None)
        if is_alone:
            record.run = self._run
        if record.run == self._run or is_same_source:
            record.source = paths
        record.name, record.time, record.download = submission.name, time, download
        record.is_marked_late = submission.is_marked_late
        self.add(record)
        return True

    def _keep(self, files: Mapping[str, str]) -> str:
        """Each text is stored once, since most of a workspace is the same for everyone."""
        content = digest(files)
        if self._is_kept(content):
            return content
        names = {}
        for path, text in files.items():
            name = names[path] = hashlib.sha256(text.encode(errors="surrogatepass")).hexdigest()
            if not os.path.exists(self._store.state_file(f"texts/{name}")):
                self._store.remember(f"texts/{name}", text)
        self._store.remember(f"work/{content}", names)
        return content

    def _is_kept(self, content: str) -> bool:
        names = self._store.recall(f"work/{content}")
        if not isinstance(names, dict):
            return False
        return all(os.path.exists(self._store.state_file(f"texts/{n}")) for n in names.values())

    def files(self, record: Record) -> dict[str, str]:
        """Return the record's code by path, or raise `Refused` to say why there is none."""
        if record.problem:
            raise archives.Refused(record.problem)
        names = self._store.recall(f"work/{record.content}") or {}
        files = {path: self._store.recall(f"texts/{name}") for path, name in names.items()}
        if damaged := [name for path, name in names.items() if not isinstance(files[path], str)]:
            self._store.forget(f"texts/{name}" for name in damaged)
        if damaged or not files:
            raise archives.Refused("The copy of its code is damaged. Grade the submission again.")
        return files
