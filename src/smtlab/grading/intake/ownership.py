"""Whose each submission is: one student's, or each member's of a group."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..marks import listed
from ..people import Person, letters_and_digits, words
from .downloads import CANVAS, MOODLE
from .ledger import Record

GROUPS = "groups"
# The kinds of claim: a teammate's work, the group's, or one's own. In one run, the greatest wins.
TEAMMATES, GROUP, OWN = range(3)


class Claim(NamedTuple):
    """A record that may count for a student. `doubt` says why it may not be theirs after all."""

    record: Record
    kind: int = OWN
    doubt: str = ""


@dataclass(eq=False)
class Student:
    """`listings` has their row in each of the instructor's files, and `ids` their numbers."""

    name: str
    ids: dict[str, str] = field(default_factory=dict)
    aliases: list[str] = field(default_factory=list)
    group: str = ""
    listings: dict[str, Person] = field(default_factory=dict)
    claims: list[Claim] = field(default_factory=list)

    @property
    def keys(self) -> list[str]:
        return [*self.ids.values(), *self.aliases]

    @property
    def own_records(self) -> list[Record]:
        return [claim.record for claim in self.claims if claim.kind == OWN]

    @property
    def known_as(self) -> list[str]:
        return [*self.keys, *(record.id for record in self.own_records)]

    @property
    def claim(self) -> Claim | None:
        """The claim that counts: the latest, but a teammate's only if the student has no other."""
        if not self.claims:
            return None

        def rank(claim: Claim) -> tuple[bool, int, int]:
            return claim.kind != TEAMMATES, claim.record.run, claim.kind

        best = max(self.claims, key=rank)
        rivals = {one.record.content: one.record for one in self.claims if rank(one) == rank(best)}
        if len(rivals) > 1:
            names = listed(record.id for record in rivals.values())
            advice = "Grade the right one by itself, with --id."
            return best._replace(doubt=f"Several submissions may be theirs: {names}. {advice}")
        return best


def _as_moodle_cleans(name: str) -> str:
    return " ".join(re.sub(r"""[&<>"`|':\\/]""", "", name).replace("_", " ").split())


def is_named_after(record: Record, name: str) -> bool:
    """Does the name in a download fit this person? Older Moodles put the group's in front."""
    if record.origin == CANVAS:
        return sorted(letters_and_digits(record.name)) == sorted(letters_and_digits(name))
    is_anonymous = letters_and_digits(name) == letters_and_digits(record.name + record.id)
    starts = [0, *(gap.end() for gap in re.finditer(r"[\s_-]+", record.name))]
    is_at_the_end = any(
        letters_and_digits(record.name[start:]) == letters_and_digits(name) for start in starts
    )
    return is_anonymous or is_at_the_end or set(words(name)) <= set(words(record.name))


class Ownership:
    """`students` are all who are in one of the instructor's files, or have handed something in."""

    def __init__(self, is_moodle_individual: bool) -> None:
        self._is_moodle_individual = is_moodle_individual
        self.students: list[Student] = []
        self._by_id: dict[tuple[str, str], Student] = {}
        self._by_key: dict[str, list[Student]] = {}
        self._by_name: dict[tuple[str, ...], list[Student]] = {}
        self._members: dict[str, list[Student]] = {}
        self._unlisted: dict[str, Student] = {}

    def _register(self, student: Student) -> Student:
        """Index the student by ids, aliases and name."""
        self._by_id |= dict.fromkeys(student.ids.items(), student)
        lists = [self._by_key.setdefault(key.casefold(), []) for key in student.keys]
        for found in (*lists, self._by_name.setdefault(tuple(words(student.name)), [])):
            if student not in found:
                found.append(student)
        return student

    def _new(self, name: str) -> Student:
        self.students.append(Student(name))
        return self.students[-1]

    def enrol(self, gradebook: str, people: Iterable[Person]) -> None:
        """Add the people of one gradebook, and merge each with the same student from another.

        Canvas's and Moodle's ids are unrelated, so those are matched by login or email. The table
        of groups may use either platform's ids.
        """
        for person in people:
            keys = [person.id, *person.aliases] if gradebook == GROUPS else person.aliases
            same = [s for key in keys for s in self._by_key.get(key.casefold(), ())]
            if gradebook == GROUPS:
                same.sort(key=lambda student: person.id not in student.ids.values())
            else:
                folded = {key.casefold() for key in keys}
                same = [s for s in same if folded.intersection(map(str.casefold, s.aliases))]
            same = [student for student in same if gradebook not in student.listings]
            student = same[0] if same else self._new(person.name or person.id)
            student.listings[gradebook], student.ids[gradebook] = person, person.id
            student.aliases += person.aliases
            self._register(student)
            if person.group and not student.group:
                student.group = person.group
                self._members.setdefault(person.group, []).append(student)

    def groups_named(self, name: str) -> list[str]:
        """Return the groups that fit this name. Platforms drop some characters, so several may."""
        for form in (str.strip, _as_moodle_cleans, letters_and_digits):
            if found := [group for group in self._members if form(group) == form(name) != ""]:
                return found
        return []

    def _give_to_groups(self, record: Record, groups: Sequence[str], doubt: str = "") -> None:
        if len(groups) > 1:
            doubt = f"The download's name {record.name} fits several groups: {listed(groups)}."
        for group in groups:
            for member in self._members[group]:
                member.claims.append(Claim(record, GROUP, doubt))

    def _give(self, record: Record, student: Student, doubt: str = "") -> None:
        student.claims.append(Claim(record, OWN, doubt))
        if GROUPS in student.listings:
            for member in self._members[student.group]:
                if member is not student:
                    member.claims.append(Claim(record, TEAMMATES, doubt))

    def _numbered(self, record: Record) -> Student | None:
        return self._by_id.get((record.origin, record.id)) or self._by_id.get((GROUPS, record.id))

    def _stranger(self, record: Record) -> Student:
        student = self._new(record.name)
        student.ids[record.origin] = record.id
        return self._register(student)

    def _set_aside(self, record: Record, who: str, doubt: str) -> None:
        """Give a record of unclear owner a row of its own, which appears in no upload."""
        stray = self._new(record.name)
        stray.aliases.append(who)
        stray.claims.append(Claim(record, GROUP, doubt))

    def _is_anonymous(self, record: Record) -> bool:
        """Is the record from anonymous marking? The worksheet may already show the real names."""
        return self._is_moodle_individual and letters_and_digits(record.name) == "participant"

    def _from_moodle(self, record: Record) -> None:
        student, groups = self._numbered(record), self.groups_named(record.name)
        if groups and not self._is_moodle_individual:
            self._give_to_groups(record, groups)
        elif student is None:
            self._give(record, self._stranger(record))
        elif is_named_after(record, student.name) or self._is_anonymous(record):
            self._give(record, student)
        else:
            # The number is probably a group's, and says nothing about the participant who has it.
            doubt = (
                f"The worksheet has no group {record.name}, and its participant {record.id} is "
                f"{student.name}. Download both again, or mend the name in the worksheet."
            )
            self._set_aside(record, f"{record.name}_{record.id}", doubt)

    def _from_canvas(self, record: Record) -> None:
        """A group's file has the group's name, and the id of one member."""
        student, groups = self._numbered(record), self.groups_named(record.name)
        if student and student.group in groups:
            self._give_to_groups(record, [student.group])
            return
        student, doubt = student or self._stranger(record), ""
        has_names = student.name != record.id and not record.id.startswith("anon_")
        if groups or (student.group and has_names and not is_named_after(record, student.name)):
            doubt = (
                f"The download has {record.id} in the group {record.name}, and --groups in "
                f"{student.group or 'none'}. Is that the file of this assignment's groups?"
            )
            self._give_to_groups(record, groups, doubt)
        self._give(record, student, doubt)

    def _by_any_name(self, record: Record, has_platform_ids: bool) -> None:
        """Assign a folder that a person named, after an id, a login, a group or a student."""
        found = self._by_key.get(record.id.casefold(), [])
        if has_platform_ids or record.inherited:
            found = [student for student in found if record.id in student.ids.values()] or found
        if not found and (groups := self.groups_named(record.id)):
            self._give_to_groups(record, groups)
            return
        found = found or self._by_name.get(tuple(words(record.id)), [])
        if len(found) == 1:
            self._give(record, found[0])
        elif found:
            names = listed(f"{student.name} ({student.keys[0]})" for student in found)
            doubt = (
                f"{record.id} may be any of: {names}. Remove it, and grade it with a clear --id."
            )
            self._set_aside(record, record.id, doubt)
        else:
            if record.id not in self._unlisted:
                self._unlisted[record.id] = self._new(record.name)
                self._unlisted[record.id].aliases.append(record.id)
            self._give(record, self._unlisted[record.id])

    def assign(self, records: Sequence[Record]) -> None:
        """Assign every record.

        Downloads go first, since a hand-named folder may refer to one of them.
        """
        for record in records:
            if record.origin == MOODLE:
                self._from_moodle(record)
            elif record.origin == CANVAS:
                self._from_canvas(record)
        others = [record for record in records if record.origin not in (MOODLE, CANVAS)]
        for record in others:
            self._by_any_name(record, has_platform_ids=len(others) < len(records))
