"""Joins the submissions with the gradebooks and the course's rules, into one row per student."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from ...base.errors import PlainError
from ...terms.text import counted
from .. import lateness, tables
from ..adjustments import FILE, Adjustment
from ..course_file import CourseSettings
from ..intake import first_release
from ..intake.downloads import BLACKBOARD, CANVAS, MOODLE
from ..intake.ledger import Record
from ..intake.ownership import GROUPS, OWN, TEAMMATES, Ownership, Student, is_named_after
from ..lateness import Days, Timing
from ..marks import listed, one_line
from ..people import Person
from ..scores import Grade, Question
from . import moodle

_PLATFORMS = (CANVAS, MOODLE, BLACKBOARD)


class Row(NamedTuple):
    """`record` is the submission that counts."""

    student: Student
    grade: Grade
    record: Record | None


class Roster:
    """`rows` are in the order in which submissions came. Those who handed in nothing are last."""

    def __init__(
        self,
        settings: CourseSettings,
        records: Sequence[Record],
        gradebooks: Mapping[str, Sequence[Person]],
        worksheet: moodle.Worksheet | None,
    ) -> None:
        self._settings, self._records, self._worksheet = settings, records, worksheet
        self._gradebooks = gradebooks
        origins = (record.inherited.get("platform") or record.origin for record in records)
        self.platform: str | None = next((one for one in origins if one in _PLATFORMS), None)
        self._ownership = Ownership(
            worksheet.is_individual if worksheet else GROUPS not in gradebooks
        )
        for gradebook, people in gradebooks.items():
            self._ownership.enrol(gradebook, people)
        self._ownership.assign(records)
        position = {record: at for at, record in enumerate(records)}
        students = sorted(
            self._ownership.students,
            key=lambda s: min((position[c.record] for c in s.claims), default=len(records)),
        )
        self.rows = [self._row(student) for student in students]
        self._make_ids_distinct()
        self.grades = [row.grade for row in self.rows]
        self._by_id = {row.grade.id: row for row in self.rows}
        self.warnings: list[str] = []
        # For each student, the days late if no adjustment set them.
        self.unadjusted_days: dict[str, int | None] = {}

    def _row(self, student: Student) -> Row:
        named = [record.id for record in sorted(student.own_records, key=lambda one: one.run)]
        who = student.ids.get(self.platform or "") or [*named, *student.keys][0]
        grade = Grade(one_line(who), one_line(student.name), self._settings.whole_worth)
        grade.by_hand = tuple(self._settings.by_hand)
        claim = student.claim
        grade.has_submitted = claim is not None
        if claim and claim.doubt:
            # Work that may be another's is neither marked for them nor shown on their page.
            grade.questions.append(Question(one_line(claim.doubt)))
            claim = None
        if claim and claim.kind != OWN:
            grade.group = one_line(student.group)
        return Row(student, grade, claim.record if claim else None)

    def _make_ids_distinct(self) -> None:
        """Two platforms may give one number to different students."""
        seen: Counter[str] = Counter()
        for _, grade, _ in sorted(self.rows, key=lambda row: not row.student.ids):
            seen[grade.id] += 1
            if seen[grade.id] > 1:
                grade.id += f" ({seen[grade.id]})"

    def matched(self, gradebook: str) -> list[tuple[Person, Grade]]:
        """Pair each person in this gradebook with their grade, in the file's order."""
        grades = {
            s.listings[gradebook].id: grade for s, grade, _ in self.rows if gradebook in s.listings
        }
        return [(person, grades[person.id]) for person in self._gradebooks[gradebook]]

    def named(self, key: str) -> list[Row]:
        """The student with this id, login, email address or name, or the members of this group."""
        if row := self._by_id.get(key) or self._by_id.get(tables.undefused(key)):
            return [row]
        if key.startswith("#"):  # A line that is commented out.
            return []
        folded = one_line(key).casefold()
        found = [row for row in self.rows if folded in map(str.casefold, row.student.known_as)]
        if not found and len(groups := self._ownership.groups_named(key)) == 1:
            return [row for row in self.rows if row.student.group == groups[0]]
        found = found or [row for row in self.rows if folded == row.grade.name.casefold()]
        found = found or [row for row in self.rows if tables.may_show_as(row.grade.id, key)]
        return found if len(found) == 1 else []

    def records_of(self, key: str) -> list[Record]:
        """Return the records to delete in order to remove this student or group."""
        rows = self.named(key)
        is_group = rows and bool(self._ownership.groups_named(key)) and key not in self._by_id
        found = [
            claim.record
            for row in rows
            for claim in row.student.claims
            if claim.kind == OWN or is_group or not row.student.group
        ]
        found = found or ([] if rows else [one for one in self._records if one.id == key])
        if found:
            return found
        if rows and (group := rows[0].grade.group):
            raise PlainError(f"{key} has the submission of a group. To remove it, name {group!r}.")
        raise PlainError(f"--remove {key}: the results hold no submission of such a student")

    def refuse_misleading_ids(self, adjustments: Sequence[Adjustment]) -> None:
        """Refuse an adjustment that names a Moodle group by its number.

        Without a worksheet, the group's row had that id. With one, the same number may be a
        student's.
        """
        own = {record for row in self.rows for record in row.student.own_records}
        for record in self._records:
            if record.origin == MOODLE and record.had_own_row and record not in own:
                for line in adjustments:
                    if line.id == record.id != record.name:
                        raise PlainError(
                            f"{line.place}: {line.id} was the id of the group {record.name}, and "
                            f"the worksheet gives ids to its members. Write {record.name} there."
                        )
            record.had_own_row = record in own

    def _timing_in_worksheet(self, row: Row, record: Record, status: moodle.Status) -> Timing:
        """Take the time from the worksheet, which may be older or newer than the download."""
        if status.is_draft:
            row.grade.ask_for_days("Moodle has it as a draft, which was never submitted.")
        if status.time is None:
            return Timing(None, status.doubt, status.is_late)
        time, doubt = status.time.isoformat(), ""
        records = [claim.record for claim in row.student.claims]
        times = {c: t for one in records for c, t in one.worksheet_times.items()}
        dated = times.pop(record.content, None)
        if time in times.values() and dated is None:
            doubt = (
                "It has changed, but the worksheet has the time of the earlier one: "
                f"{status.time:%Y-%m-%d %H:%M}. If it was handed in again, get a new worksheet."
            )
        elif time in times.values() and dated:
            time = dated
        elif dated and dated < time and record.origin == MOODLE:
            row.grade.ask_for_days(
                "The worksheet has a later submission than the one graded. Download that too."
            )
            time = dated
        else:
            record.worksheet_times[record.content] = time
        if status.is_late and self._settings.deadline is None:
            doubt = "Moodle marks it late, and the course file has no deadline."
        return Timing(datetime.fromisoformat(time), doubt, status.is_late, status.extension)

    def _timing(self, row: Row, record: Record) -> Timing | None:
        """None if nothing could tell a time, as for a folder of students."""
        person = row.student.listings.get(MOODLE)
        if record.origin == CANVAS or record.is_marked_late:
            if not record.is_marked_late:
                return Timing()
            return Timing(None, "Canvas marks it late, but not by how much.", True)
        if self._worksheet and person:
            return self._timing_in_worksheet(row, record, self._worksheet.status(person))
        if record.origin == MOODLE:
            if self._worksheet:
                return Timing(None, "It is not in the worksheet, so its time is unknown.")
            return Timing(None, "Its time is in Moodle's worksheet: add --moodle WORKSHEET.csv.")
        if record.time and (record.origin == BLACKBOARD or self._settings.late.file_times):
            return Timing(datetime.fromisoformat(record.time))
        if self.platform and not record.inherited:
            return Timing(None, "It is not from the download, so its time is unknown.")
        return None

    def _settle_lateness(self) -> Iterator[str]:
        settings, undated = self._settings, 0
        extensions = {key: self.named(key) for key in settings.extensions}
        for row in self.rows:
            student, grade, record = row
            own = [settings.extensions[k] for k, rows in extensions.items() if row in rows]
            timing = self._timing(row, record) if record else Timing()
            days = lateness.days_late(settings, timing or Timing(), own)
            if record and timing is None and record.inherited.get("late"):
                days = Days(record.inherited["late"], record.inherited["late"])
                if own:
                    days = Days(0, days.most, "Its time is not in the results, for the extension.")
            elif timing is None and grade.set_by_hand("late") is None:
                undated += 1
            self.unadjusted_days[grade.id] = days.least if days.least == days.most else None
            grade.settle_lateness(settings.late, days)
            if grade.late is None and timing and timing.is_marked_late and not grade.questions:
                grade.remarks.append(timing.doubt)
            if record and record.origin == first_release.ORIGIN and student.group:
                why = "It was graded before the groups were known. Grade the download again."
                grade.questions.append(Question(why))
        if undated and settings.deadline:
            yield (
                f"No time of submission is known for {counted(undated, 'student')}, so they count "
                "as on time. Times come from an English Moodle worksheet (--moodle), from the "
                f"files (file_times in course.toml), or as the item late in {FILE}."
            )
        if strays := [key for key, rows in extensions.items() if not rows]:
            yield f"These extensions match no student, or several: {listed(strays)}."

    def _adjust(self, adjustments: Sequence[Adjustment]) -> Iterator[str]:
        lines: dict[str, list[Adjustment]] = {grade.id: [] for grade in self.grades}
        strays, items = [], ("total", "bonus", "late", *self._settings.whole_worth)
        known = {*items, *self._settings.columns}
        removed = Counter(line.item for line in adjustments if line.item not in known)
        for item, count in removed.items():
            yield (
                f"{FILE} has {counted(count, 'line')} for {item}, which is no longer under "
                "by_hand in the course file, and so earns nothing."
            )
        for line in (line for line in adjustments if line.item in known):
            if not (rows := self.named(line.id)):
                strays.append(line.id)
            elif line.item not in items:
                yield f"{line.place} is not applied: {line.item} is in no lab that is graded."
            else:
                for row in rows:
                    lines[row.grade.id].append(line)
        for grade in self.grades:
            grade.adjust(lines[grade.id])
        if strays:
            yield f"{FILE} has ids that match no student: {listed(dict.fromkeys(strays))}."

    def _unapplied(self, grade: Grade) -> Iterator[str]:
        if grade.total is not None:
            why = f"the total of {grade.id} is set by hand"
        elif grade.takes_part:
            return  # The row needs attention anyway.
        else:
            why = f"{grade.id} has handed in nothing. To give them a grade, set total"
        for line in grade.adjustments:
            if line not in grade.applied:
                yield f"{line.place} is not applied: {why}."

    def _ask_for_canvas_groups(self) -> None:
        """Ask for `--groups` if the download seems to be named by group.

        Canvas then has one file per group, so the other members would seem to have handed in
        nothing.
        """
        has_own_name = [
            is_named_after(record, student.name)
            for student, _, record in self.rows
            if record and record.origin == CANVAS and CANVAS in student.listings
        ]
        if GROUPS in self._gradebooks or 2 * has_own_name.count(True) >= len(has_own_name):
            return
        for grade in self.grades:
            if not grade.has_submitted:
                why = "The download is named by group, and a teammate may have handed in for them."
                grade.questions.append(Question(f"{why} Add --groups GROUPS.csv."))

    def _remark(self, row: Row) -> None:
        student, grade, record = row
        if grade.marks and all(mark.status == "todo" for mark in grade.marks.values()):
            grade.remarks.append("Nothing is started. Was the wrong folder handed in?")
        if grade.takes_part and not grade.has_submitted and grade.set_by_hand("total") is None:
            grade.remarks.append("Nothing was handed in, so the labs count as 0.")
        others = [claim.record for claim in student.claims if claim.kind != TEAMMATES]
        if record and any(one.content not in ("", record.content) for one in others):
            grade.remarks.append(one_line(f"The later submission {record.id} counts."))

    def settle(self, adjustments: Sequence[Adjustment]) -> None:
        """Apply adjustments, deadline and extensions, and say which of them do nothing."""
        for gradebook, title in ((CANVAS, "Canvas gradebook"), (MOODLE, "Moodle worksheet")):
            unlisted = [
                g.id for s, g, _ in self.rows if g.has_submitted and gradebook not in s.listings
            ]
            if gradebook in self._gradebooks and unlisted:
                self.warnings.append(
                    f"Not in the {title}, so not in its upload: {listed(unlisted)}."
                )
        self.warnings += self._adjust(adjustments)
        self.warnings += self._settle_lateness()
        self._ask_for_canvas_groups()
        for row in self.rows:
            self.warnings += [f"{FILE}: {row.grade.id}: {doubt}." for doubt in row.grade.doubts()]
            self.warnings += self._unapplied(row.grade)
            self._remark(row)
