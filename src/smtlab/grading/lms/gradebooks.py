"""The instructor's files from Canvas and Moodle in one run: who is enrolled, and the uploads."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .. import people
from ..course_file import CourseSettings
from ..intake.downloads import CANVAS, MOODLE
from ..intake.ledger import Record
from ..intake.ownership import GROUPS
from ..marks import listed
from ..store import Store
from . import canvas, moodle
from .roster import Roster


class GradebookFiles(NamedTuple):
    """`paths` are by option: `canvas`, `moodle` and `groups`. `assignment` is a name in Canvas."""

    paths: dict[str, str | None]
    assignment: str | None = None


class Gradebooks:
    def __init__(self, files: GradebookFiles, settings: CourseSettings) -> None:
        self.files, self._settings = files, settings
        gradebook, worksheet, groups = (files.paths.get(key) for key in (CANVAS, MOODLE, GROUPS))
        self._canvas = (
            canvas.Gradebook(gradebook, files.assignment, settings.title) if gradebook else None
        )
        self._moodle = moodle.Worksheet(worksheet, settings.course.columns) if worksheet else None
        self._groups = people.read_groups(groups) if groups else None

    @property
    def canvas_ids(self) -> set[str]:
        enrolled = self._canvas.people if self._canvas else self._groups or []
        return {person.id for person in enrolled}

    def roster(self, records: Sequence[Record]) -> Roster:
        listings = {}
        if self._canvas:
            listings[CANVAS] = self._canvas.people
        if self._moodle:
            self._moodle.find_groups([record.name for record in records if record.origin == MOODLE])
            listings[MOODLE] = self._moodle.people()
        if self._groups is not None:
            listings[GROUPS] = self._groups
        return Roster(self._settings, records, listings, self._moodle)

    def uploads(self, roster: Roster, store: Store, warnings: list[str]) -> dict[str, str]:
        """Return the files to upload, by name, and append any advice about them to `warnings`."""
        warnings += self._advice(roster)
        most, title = sum(self._settings.whole_worth.values()), self.files.assignment
        if self._canvas:
            files = {"canvas.csv": self._canvas.filled(roster.matched(CANVAS), most)}
        else:
            has_ids, column = roster.platform == CANVAS, title or self._settings.title
            files = {"canvas.csv": canvas.without_gradebook(roster.grades, column, most, has_ids)}
        if self._moodle:
            files["moodle.csv"] = self._moodle.filled(roster.matched(MOODLE))
            warnings += _second_upload_warnings(self._moodle.offers(roster.matched(MOODLE)), store)
        return files

    def _advice(self, roster: Roster) -> Iterator[str]:
        if self._canvas and self._canvas.is_new:
            title = self._canvas.column
            yield f"canvas.csv makes a new assignment, {title}. To fill one in, use --assignment."
        if roster.platform == CANVAS and any(g.id.startswith("anon_") for g in roster.grades):
            yield "Canvas cannot import grades under anonymous ids."
        if roster.platform == MOODLE and not self._moodle:
            yield "For a file to upload to Moodle, add: --moodle WORKSHEET.csv"
        if roster.platform == CANVAS and not self._canvas:
            yield "To fill in a Canvas assignment, add: --canvas GRADEBOOK.csv"
        for key, gradebook in ((CANVAS, self._canvas), (MOODLE, self._moodle)):
            matched = roster.matched(key) if gradebook else []
            if names := [
                g.name for person, g in matched if gradebook and gradebook.replaces(person, g)
            ]:
                yield f"The upload replaces the present grades of: {listed(names)}."


def _second_upload_warnings(offers: dict[str, tuple[str, str]], store: Store) -> Iterator[str]:
    """Moodle skips a row that was graded after the worksheet was downloaded.

    A later date in the row would get it through, but would also overwrite whatever staff have
    entered in Moodle since. Only a fresh worksheet has that.
    """
    earlier: dict[str, list[str]] = store.recall("moodle") or {}
    for before, after in offers.values():
        earlier[before] = sorted({*earlier.get(before, ()), after})
    store.remember("moodle", earlier)
    if changed := [who for who, (before, _) in offers.items() if len(earlier[before]) > 1]:
        yield (
            f"An earlier moodle.csv from this worksheet had other grades or comments for: "
            f"{listed(changed)}. If you uploaded that, Moodle will skip these. "
            "Download a fresh worksheet, and grade again with --moodle."
        )
