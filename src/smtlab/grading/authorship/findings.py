"""What comparing a whole class has found, for the class page and `results.json`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ..course_file import CourseSettings
from ..scores import Grade
from .comparison import Comparison
from .given import Handout, reference_source


class Group(NamedTuple):
    """Students who are alike in each exercise of `shares`."""

    members: list[Grade]
    shares: dict[str, float]

    def versions(self, exercise: str) -> list[tuple[str, list[Grade]]]:
        """The different texts, each with those who handed it in."""
        found: dict[str, list[Grade]] = {}
        for member in self.members:
            found.setdefault(member.marks[exercise].source, []).append(member)
        return list(found.items())


class LikeReference(NamedTuple):
    """A student who is like the reference in each exercise of `shares`."""

    grade: Grade
    shares: dict[str, float]
    with_its_comments: list[str]


@dataclass
class Findings:
    """`references` has each exercise's solution. `oral_index` is a page, if there is one."""

    groups: list[Group] = field(default_factory=list)
    like_reference: list[LikeReference] = field(default_factory=list)
    trivial: list[str] = field(default_factory=list)
    references: dict[str, str] = field(default_factory=dict)
    oral_index: str = ""

    def as_json(self) -> dict[str, Any]:
        def entry(grades: list[Grade], shares: dict[str, float]) -> dict[str, Any]:
            ids, least = [grade.id for grade in grades], round(min(shares.values()), 2)
            return {"ids": ids, "share": least, "exercises": list(shares)}

        return {
            "alike": [entry(*group) for group in self.groups],
            "like_reference": [entry([one.grade], one.shares) for one in self.like_reference],
        }

    def exercises_of(self, ids: Iterable[str]) -> list[str]:
        """Where any of these students is shown."""
        wanted = set(ids)
        shown = [g.shares for g in self.groups if any(one.id in wanted for one in g.members)]
        shown += [one.shares for one in self.like_reference if one.grade.id in wanted]
        return list(dict.fromkeys(name for shares in shown for name in shares))


def compare(settings: CourseSettings, by_submission: Iterable[Sequence[Grade]]) -> Findings:
    """`by_submission` has the grades that each submission counts for. The first stands for all."""
    grades = [replace(first, name=first.group or first.name) for first, *_ in by_submission]
    handout, findings = Handout(settings.course, settings.released), Findings()
    groups: dict[tuple[int, ...], Group] = {}
    noted: dict[int, LikeReference] = {}
    for exercise in (exercise for lab in settings.labs for exercise in lab.exercises):
        name = exercise.name
        reference = findings.references[name] = reference_source(settings.course, name)
        sources = [grade.marks[name].source if name in grade.marks else "" for grade in grades]
        comparison = Comparison(sources, reference, handout.given_for(exercise))
        if comparison.is_trivial:
            findings.trivial.append(name)
        for members, share in comparison.groups():
            group = groups.setdefault(tuple(members), Group([grades[at] for at in members], {}))
            group.shares[name] = share
        for member, share, has_its_comments in comparison.like_reference:
            one = noted.setdefault(member, LikeReference(grades[member], {}, []))
            one.shares[name] = share
            if has_its_comments:
                one.with_its_comments.append(name)
    findings.groups = sorted(groups.values(), key=lambda g: (-len(g.shares), -len(g.members)))
    findings.like_reference = sorted(noted.values(), key=lambda one: -len(one.shares))
    return findings
