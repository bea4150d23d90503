"""Adds a run's submissions to the ledger, and takes out the students named by `--remove`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..base.errors import PlainError
from .course_file import CourseSettings
from .intake import first_release, layouts, submissions
from .intake.ledger import Ledger, Record
from .lms.gradebooks import Gradebooks
from .lms.roster import Roster
from .marks import listed
from .store import Store


class Request(NamedTuple):
    """What this run changes. Without a `source`, it grades the students who are there already."""

    source: str | None = None
    layout: str | None = None
    id: str | None = None
    removed: Sequence[str] = ()
    unconfined: bool = False


def open_ledger(store: Store) -> Ledger:
    """Read the ledger. A results folder of smtlab 0.1.0 has none, so make one from its results."""
    ledger = Ledger(store)
    if ledger.is_new and (inherited := first_release.records(store)):
        for record in inherited:
            ledger.add(record)
        ledger.save()
    return ledger


class LedgerUpdate:
    """Changes the ledger in memory only. The grader saves it when it writes the reports."""

    def __init__(
        self,
        ledger: Ledger,
        folder: str,
        settings: CourseSettings,
        request: Request,
        gradebooks: Gradebooks,
    ) -> None:
        self._ledger, self._folder, self._settings = ledger, folder, settings
        self._request, self._gradebooks = request, gradebooks
        self.warnings: list[str] = []

    def add_submissions(self, skipped: list[str]) -> tuple[str | None, int]:
        """Put the submissions into the ledger, and return their layout and their number."""
        source, ledger = self._request.source, self._ledger
        if source is None:
            if not ledger.records:
                raise PlainError(f"{self._folder} holds no students. Name the submissions.")
            return None, 0
        # The first release may have taken a whole class for one student.
        known = {key for one in ledger.records if not one.inherited for key in (one.id, one.name)}
        layout = layouts.SINGLE if self._request.id else self._request.layout
        layout, incoming = submissions.read(
            self._settings.course, source, layout, skipped, known, self._gradebooks.canvas_ids
        )
        is_alone = layout == layouts.SINGLE
        if who := self._request.id:
            self._check_id(who)
            incoming = [submissions.Submission(who, who, incoming[0].entries)]
        elif is_alone:
            self._refuse_nameless(incoming[0], source)
        ledger.refuse_other_platform(incoming)
        outdated = [s.id for s in incoming if not ledger.take(s, source, self._settings, is_alone)]
        if outdated:
            self.warnings.append(
                f"The results keep a later submission than {source} has, for: {listed(outdated)}. "
                "To go back to one, grade it by itself."
            )
        return layout, len(incoming)

    def _check_id(self, who: str) -> None:
        """Catch a mistyped `--id`, which would add a student in place of updating one."""
        roster = self._gradebooks.roster(self._ledger.records)
        ids = [grade.id for grade in roster.grades]
        if not ids or who in ids:
            return
        grown = self._gradebooks.roster([*self._ledger.records, Record(layouts.STUDENTS, who, who)])
        if len(grown.grades) <= len(ids):
            return
        if alike := [one for one in ids if one.lstrip("0").lower() == who.lstrip("0").lower()]:
            raise PlainError(f"--id {who}: no student has this id. Did you mean {listed(alike)}?")
        self.warnings.append(f"The id {who} is new, so a student was added. --remove undoes that.")

    def _refuse_nameless(self, submission: submissions.Submission, source: str) -> None:
        """Refuse a name such as submission.zip, which many students' files would share."""
        paths = self._ledger.paths(source)
        others = [
            record
            for record in self._ledger.records
            if record.id != submission.id
            or (record.source and set(paths).isdisjoint(record.source))
        ]
        is_nameless = layouts.names_work(
            self._settings.course, submission.id
        ) or layouts.names_class(submission.id)
        if others and is_nameless and submission.origin == layouts.STUDENTS:
            raise PlainError(f"the name of {source} does not say whose it is. Add --id ID.")

    def remove_students(self) -> Roster:
        """Apply `--remove`, and return the roster of the students who remain."""
        roster = self._gradebooks.roster(self._ledger.records)
        if not self._request.removed:
            return roster
        self._ledger.remove(
            [one for who in self._request.removed for one in roster.records_of(who)]
        )
        return self._gradebooks.roster(self._ledger.records)
