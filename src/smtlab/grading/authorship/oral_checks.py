"""Which exercises a student's oral check is about, and the checks that the results folder keeps."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from random import Random

import msgspec

from ...base.errors import PlainError
from ..marking.exam import Exam, digest
from ..marking.executors import Executor
from ..marking.oral.questions import WALK_THROUGH, OralTask, Section
from ..marks import listed
from ..scores import Grade
from ..store import Store

_EXERCISES_PER_CHECK = 2
_LONG_ENOUGH = 12


def named(grades: Sequence[Grade], ids: Sequence[str]) -> list[Grade]:
    """The students with these ids, or in the groups of these names. Without any: everyone."""
    if unknown := [who for who in ids if not any(who in (g.id, g.group) for g in grades)]:
        raise PlainError(
            f"--oral: no student or group with a submission has the id {listed(unknown)}"
        )
    return [grade for grade in grades if not ids or grade.id in ids or grade.group in ids]


class OralChecks:
    """A stored check is valid for the same student, files and exam, as a stored mark is."""

    def __init__(self, exam: Exam, store: Store, fingerprints: Mapping[str, str]) -> None:
        self._exam, self._store, self._exam_digest = exam, store, digest(fingerprints)

    def stored(self, grade: Grade, content: str) -> list[Section]:
        """`content` is the digest of the student's files."""
        try:
            data = self._store.recall(f"oral/{digest(grade.id)}")
            key, sections = msgspec.convert(data, tuple[list[str], list[Section]])
        except msgspec.ValidationError:
            return []
        return sections if key == [self._exam_digest, content] else []

    def _exercises(self, grade: Grade, alike: Sequence[str]) -> list[str]:
        """First those that are `alike`, then those that pass, then those with more to ask about."""
        started = [
            name for name, mark in grade.marks.items() if mark.source and mark.status != "todo"
        ]
        Random(digest([self._exam.seed, grade.id])).shuffle(started)

        def rank(name: str) -> tuple[bool, bool, bool, int]:
            source = grade.marks[name].source
            # Without arguments, there is no input to ask about.
            takes_input = f"def {name}()" not in source
            length = min(source.count("\n"), _LONG_ENOUGH)
            return name in alike, takes_input, grade.marks[name].status == "passed", length

        chosen = sorted(started, key=rank, reverse=True)[:_EXERCISES_PER_CHECK]
        return [name for name in grade.marks if name in chosen]

    def prepare(
        self,
        executor: Executor,
        grade: Grade,
        content: str,
        files: Callable[[], Mapping[str, str]],
        alike: Sequence[str],
    ) -> bool:
        """Set and store the student's questions. Return False if the stored ones still serve."""
        known = {one.exercise: one for one in self.stored(grade, content) if not one.has_failed}
        sections = []
        for name in self._exercises(grade, alike):
            task = OralTask(name, grade.marks[name].place, grade.id)
            sections.append(
                known.get(name)
                or executor.set_oral(self._exam, files(), task)
                or Section(
                    name,
                    grade.marks[name].source.split("\n"),
                    [WALK_THROUGH],
                    "Setting questions on this code failed. --oral tries again.",
                    has_failed=True,
                )
            )
        data = [[self._exam_digest, content], msgspec.to_builtins(sections)]
        self._store.remember(f"oral/{digest(grade.id)}", data)
        return sections != list(known.values())
