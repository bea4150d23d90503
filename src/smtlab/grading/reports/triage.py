"""Who needs help, and with what: students sorted by how far they came and what they got wrong."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...course.catalog import FILES_COLUMN_PREFIX
from ..marks import ATTENTION, Mark
from ..scores import Grade

ABSENT, BLANK, STUCK, WRONG = "absent", "blank", "stuck", "wrong"


class Need(NamedTuple):
    """One student's need. `kind` is one of the four above, or empty if they need no help.

    `columns` are the exercises that do not pass, or else the labs' files that do not. `stuck_at` is
    the exercise from which on none passes.
    """

    kind: str = ""
    columns: Sequence[str] = ()
    stuck_at: str = ""


class Mistake(NamedTuple):
    """The students who went wrong in one way. `label` is empty if that way has no name."""

    label: str
    example: Mark
    students: list[Grade]


class Topic(NamedTuple):
    """The students who need help with one column."""

    column: str
    students: list[Grade]
    mistakes: list[Mistake]


class Triage(NamedTuple):
    """`needs` are by id. The largest topic comes first, and in each the neediest student."""

    needs: dict[str, Need]
    absent: list[Grade]
    blank: list[Grade]
    stuck: list[Topic]
    wrong: list[Topic]


def _passes(grade: Grade, mark: Mark) -> bool:
    """Staff who give full points have accepted the answer."""
    given = grade.set_by_hand(mark.column)
    return mark.status == "passed" or (given is not None and given >= grade.worth[mark.column])


def need_of(grade: Grade) -> Need:
    """A student is stuck if their work ends early, or ends in several wrong exercises in a row.

    What could not be marked says nothing about the student, and is left out.
    """
    if not grade.has_submitted:
        is_settled = grade.questions or grade.set_by_hand("total") is not None
        return Need() if is_settled else Need(ABSENT)
    marks = [mark for mark in grade.marks.values() if mark.status != ATTENTION]
    exercises = [mark for mark in marks if not mark.column.startswith(FILES_COLUMN_PREFIX)]
    lacking = [mark.column for mark in exercises if not _passes(grade, mark)]
    if len(marks) < len(grade.marks):
        return Need(WRONG, lacking) if lacking else Need()
    if not lacking:
        files = [mark.column for mark in marks if not _passes(grade, mark)]
        return Need(WRONG, files) if files else Need()
    ending: list[Mark] = []
    for mark in exercises:
        ending = [*ending, mark] if mark.column in lacking else []
    if ending == exercises and all(m.status == "todo" and not m.mistake for m in ending):
        return Need(BLANK)
    if len(ending) > 1 or any(mark.status == "todo" for mark in ending):
        return Need(STUCK, lacking, ending[0].column)
    return Need(WRONG, lacking)


def _label(mark: Mark) -> str:
    """Exceptions are told apart by their class."""
    if mark.column.startswith(FILES_COLUMN_PREFIX):
        return "files fail, though the exercises pass"
    if mark.mistake == "exception" and (raised := re.search(r"^(\w+Error)\b", mark.message, re.M)):
        return raised[1][:40]
    if mark.share > 0:
        return "in part"
    if mark.status == "todo" and not mark.mistake:
        return "not started"
    return (mark.mistake or "").replace("-", " ")


def _mistakes(column: str, students: Iterable[Grade]) -> list[Mistake]:
    by_label: dict[str, list[Grade]] = {}
    for grade in students:
        by_label.setdefault(_label(grade.marks[column]), []).append(grade)
    found = []
    for label, those in by_label.items():
        marks = [grade.marks[column] for grade in those]
        example = min(marks, key=lambda mark: (not mark.picture, len(mark.message)))
        found.append(Mistake(label, example, those))
    return sorted(found, key=lambda one: (not one.label, -len(one.students), one.label))


def _topics(pairs: Iterable[tuple[str, Grade]]) -> list[Topic]:
    by_column: dict[str, list[Grade]] = {}
    for column, grade in pairs:
        by_column.setdefault(column, []).append(grade)
    topics = [Topic(column, those, _mistakes(column, those)) for column, those in by_column.items()]
    return sorted(topics, key=lambda topic: (-len(topic.students), topic.column))


def _is_wrong(need: Need, mark: Mark) -> bool:
    """For a student who is stuck, only their other attempts count, not what they never reached."""
    is_attempt = mark.status == "failed" or bool(mark.mistake)
    return need.kind == WRONG or (is_attempt and mark.column != need.stuck_at)


def triage(grades: Sequence[Grade]) -> Triage:
    needs = {grade.id: need_of(grade) for grade in grades}
    neediest = sorted(grades, key=lambda g: (-len(needs[g.id].columns), g.name.casefold()))
    pairs = [(needs[grade.id], grade) for grade in neediest]
    return Triage(
        needs,
        absent=[grade for need, grade in pairs if need.kind == ABSENT],
        blank=[grade for need, grade in pairs if need.kind == BLANK],
        stuck=_topics((need.stuck_at, grade) for need, grade in pairs if need.kind == STUCK),
        wrong=_topics(
            (column, grade)
            for need, grade in pairs
            for column in need.columns
            if _is_wrong(need, grade.marks[column])
        ),
    )
