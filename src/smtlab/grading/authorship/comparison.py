"""Finds the answers to one exercise that are alike. `docs/authorship.md` has the measurements."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from .given import Given
from .surprise import ClassModel
from .tokens import Tokens, runs, words_of

STRETCH = 6
"""Answers are compared by their *stretches*: the different runs of so many tokens."""
LEAST_STRETCHES = 65
"""A shorter answer is not compared: honest people have written the very same at that length."""
NON_TRIVIAL = 100
"""An exercise is *trivial* if its reference solution has fewer stretches."""
LEAST_SHARE = 0.85
"""Two answers are *near* if this share of their stretches is common to both."""
LEAST_SHARE_WITH_REFERENCE = 0.9
LEAST_BITS, LEAST_BITS_IF_TRIVIAL = 30, 60
"""How surprising the common code must be, after what differs has been subtracted."""
# With more near answers than this share of all, it is the usual way and not a ring of copies.
_CROWD, _SMALLEST_CROWD = 0.04, 6


class Match(NamedTuple):
    """`members` are positions among the sources. `share` is that of the weakest link."""

    members: list[int]
    share: float


class ReferenceMatch(NamedTuple):
    member: int
    share: float
    has_its_comments: bool


def stretches(tokens: Tokens) -> frozenset[Tokens]:
    return frozenset(runs(tokens, STRETCH))


def share(first: frozenset[Tokens], second: frozenset[Tokens]) -> float:
    return 2 * len(first & second) / (len(first) + len(second) or 1)


class Comparison:
    """Compares `sources`, one for each submission, with each other and with the `reference`."""

    def __init__(self, sources: Sequence[str], reference: str, given: Given) -> None:
        self._sources, self._comments = sources, given.own_comments(reference)
        self._reference = given.own_tokens(reference)
        self._authors: dict[Tokens, list[int]] = {}
        for member, source in enumerate(sources):
            self._authors.setdefault(given.own_tokens(source), []).append(member)
        self._stretches = {one: stretches(one) for one in [self._reference, *self._authors]}

    @property
    def is_trivial(self) -> bool:
        return len(self._stretches[self._reference]) < NON_TRIVIAL

    @cached_property
    def like_reference(self) -> list[ReferenceMatch]:
        """Those near a non-trivial reference, and those with one of its comments."""
        found = []
        for answer, members in self._authors.items():
            common = share(self._stretches[answer], self._stretches[self._reference])
            for member in members:
                words = words_of(self._sources[member]) if self._comments else ""
                has_comments = any(comment in words for comment in self._comments)
                if has_comments or (common >= LEAST_SHARE_WITH_REFERENCE and not self.is_trivial):
                    found.append(ReferenceMatch(member, common, has_comments))
        return sorted(found)

    def groups(self) -> list[Match]:
        """The groups of any size, without those who are `like_reference`."""
        group_of: dict[Tokens, frozenset[Tokens]] = {}
        best_link: dict[Tokens, float] = {}
        for first, second, common in self._links():
            joined = group_of.get(first, frozenset([first])) | group_of.get(second, {second})
            group_of.update(dict.fromkeys(joined, joined))
            if first != second:
                for answer in (first, second):
                    best_link[answer] = max(best_link.get(answer, 0), common)
        return sorted(
            Match(
                sorted(member for answer in group for member in self._authors[answer]),
                min(best_link.get(answer, 1) for answer in group),
            )
            for group in set(group_of.values())
        )

    def _near(self) -> dict[Tokens, dict[Tokens, float]]:
        """For each answer worth comparing, the others that are near it, with their share."""
        noted = {match.member for match in self.like_reference}
        answers = [
            answer
            for answer, members in self._authors.items()
            if len(self._stretches[answer]) >= LEAST_STRETCHES and not noted.issuperset(members)
        ]
        # With a bit for each stretch, a large class's pairs take a moment.
        numbers: dict[Tokens, int] = {}
        masks = [
            sum(1 << numbers.setdefault(one, len(numbers)) for one in self._stretches[answer])
            for answer in answers
        ]
        sizes = [mask.bit_count() for mask in masks]
        near: dict[Tokens, dict[Tokens, float]] = {answer: {} for answer in answers}
        for i, first in enumerate(answers):
            for j, second in enumerate(answers[:i]):
                common = 2 * (masks[i] & masks[j]).bit_count() / (sizes[i] + sizes[j])
                if common >= LEAST_SHARE:
                    near[first][second] = near[second][first] = common
        return near

    def _links(self) -> Iterator[tuple[Tokens, Tokens, float]]:
        """Near answers that chance does not explain. One with several authors is near itself."""
        near = self._near()
        suspects = [one for one in near if near[one] or len(self._authors[one]) > 1]
        if not suspects:
            return
        model = ClassModel(self._stretches)
        crowd = max(_CROWD * len(self._authors), _SMALLEST_CROWD)
        bits, least = {}, LEAST_BITS_IF_TRIVIAL if self.is_trivial else LEAST_BITS
        for answer in suspects:
            # Edited copies must not vouch for one another.
            others = near[answer] if len(near[answer]) <= crowd else {}
            bits[answer] = model.bits(answer, without=[answer, *others])
        for answer in suspects:
            if len(self._authors[answer]) > 1 and sum(bits[answer]) >= least:
                yield answer, answer, 1
            for other, common in near[answer].items():
                both = ((answer, other), (other, answer))
                if answer < other and all(
                    self._evidence(one, bits[one], two) >= least for one, two in both
                ):
                    yield answer, other, common

    def _evidence(self, answer: Tokens, bits: list[float], other: Tokens) -> float:
        """The bits of the answer's tokens that the other has too, less those of the rest."""
        common = self._stretches[other]
        ends = (
            at + STRETCH - 1 for at, one in enumerate(runs(answer, STRETCH)) if one not in common
        )
        return sum(bits) - 2 * sum(bits[at] for at in ends)
