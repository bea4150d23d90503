"""The stack of assertions, and how much of the last search the next check can keep.

A search can take an assertion in two ways. As a *fact* it holds for good, so the passes and the
theory can make the most of it, but popping it ends the search. As an assumption it can be dropped.
"""

from __future__ import annotations

from itertools import groupby
from typing import NamedTuple

from ..terms.terms import And, Term
from ..terms.walk import subterms

# Sizes are counted in subterms. Below these, the choice makes no difference.
_LITTLE_NEWS, _LITTLE_GARBAGE = 200, 1000


class Assertion(NamedTuple):
    formula: Term
    name: str | None
    level: int


class Question(NamedTuple):
    """For a search: facts that it does not have yet, and one formula for each scope to assume."""

    facts: list[Term]
    scopes: list[Term]


class Scopes:
    """Assertions with a name are always assumed, for the unsat core, so no `Question` has them."""

    def __init__(self) -> None:
        self.stack: list[Assertion] = []
        self.named: list[Assertion] = []
        # How many at the bottom of the stack the search has as facts, or None if one was popped.
        self._fact_count: int | None = None
        # How many have stayed since the last check.
        self._kept_count = 0
        # For each assertion that was measured, the number of subterms in it and those below it.
        self._sizes: list[int] = [0]
        self._counted: set[Term] = set()
        # The size of all that the search has taken in and no longer needs.
        self._garbage = 0

    def add(self, assertion: Assertion) -> None:
        self.stack.append(assertion)
        if assertion.name is not None:
            self.named.append(assertion)

    def pop_to(self, level: int) -> None:
        for own in (self.stack, self.named):
            while own and own[-1].level > level:
                own.pop()
        count = len(self.stack)
        self._kept_count = min(self._kept_count, count)
        if self._fact_count is not None and count < self._fact_count:
            self._fact_count = None
        self._garbage += self._sizes[-1] - self._sizes[min(count, len(self._sizes) - 1)]
        del self._sizes[count + 1 :]

    def _size(self, formulas: list[Term]) -> int:
        new = list(subterms(formulas, known=self._counted))
        self._counted.update(new)
        return len(new)

    def is_mostly_new(self) -> bool:
        """Then a new search costs about as much as the old one would take to read the news."""
        for assertion in self.stack[len(self._sizes) - 1 :]:
            self._sizes.append(self._sizes[-1] + self._size([assertion.formula]))
        kept = self._sizes[self._kept_count]
        return not self._kept_count or self._sizes[-1] - kept > kept + _LITTLE_NEWS

    def continued(self, assumptions: list[Term]) -> Question | None:
        """For the last search. None if it has a fact that is gone, or is mostly garbage."""
        self._garbage += self._size(assumptions)
        if self._fact_count is None or self._garbage > 2 * self._sizes[-1] + _LITTLE_GARBAGE:
            return None
        # An assertion in the scope of a fact cannot be popped without that fact.
        level = self.stack[self._fact_count - 1].level if self._fact_count else 0
        return self._question(self._fact_count, level)

    def afresh(self, expects_pops: bool) -> Question:
        """For a new search. Unless it `expects_pops`, all assertions are its facts."""
        self._sizes, self._counted, self._garbage = [0], set(), 0
        return self._question(0, 0 if expects_pops or not self.stack else self.stack[-1].level)

    def _question(self, start: int, level: int) -> Question:
        """The assertions from `start` on are new to the search, or were assumed."""
        rest = self.stack[start:]
        facts = [assertion for assertion in rest if assertion.level <= level]
        self._fact_count, self._kept_count = start + len(facts), len(self.stack)
        scoped = (assertion for assertion in rest[len(facts) :] if assertion.name is None)
        scopes = groupby(scoped, key=lambda assertion: assertion.level)
        return Question(
            [assertion.formula for assertion in facts if assertion.name is None],
            [And([assertion.formula for assertion in scope]) for _, scope in scopes],
        )
