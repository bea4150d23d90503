"""Keeps an incremental theory in step with either SAT host, and holds it to its contract."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from ..base.errors import PlainError
from ..base.events import Recorder
from ..base.statistics import Statistics
from ..sat.clauses import Clause, Literal
from .theory import IncrementalTheory


class Link:
    """The `Propagator` through which a SAT host talks to an incremental theory.

    A host may open a level before the theory has caught up. So it backtracks by a position in the
    queue, and never by counting what the theory has seen.
    """

    def __init__(self, theory: IncrementalTheory, wanted: set[Literal], statistics: Statistics):
        self.theory, self.wanted, self.statistics = theory, wanted, statistics
        self.queue: list[Literal] = []
        self.head = 0
        # Entries outlive a backtrack, so each one is checked against the queue.
        self._position: dict[Literal, int] = {}
        # What `head` was when each literal was first propagated, in that order.
        self._implied: dict[Literal, int] = {}
        # Literals that a lemma has made wanted, when the host may have passed them by already.
        self.late: list[Literal] = []
        # Set if the host records nothing itself. It gets the literals that pass to and fro.
        self.recorder: Recorder | None = None

    def catch_up(self, is_true: Callable[[Literal], object]) -> bool:
        missed = [lit for lit in self.late if is_true(lit) and not self.has_assumed(lit)]
        self.queue += missed
        return bool(missed)

    def has_assumed(self, literal: Literal) -> bool:
        at = self._position.get(literal, self.head)
        return at < self.head and self.queue[at] == literal

    def advance(self) -> Clause | None:
        """Have the theory assume the rest of the queue. On a conflict, return a false clause."""
        assume, position, head = self.theory.assume, self._position, self.head
        if self.recorder:
            self.recorder.emit("hear", literals=self.queue[head:], kept=head)
        for literal in self.queue[head:]:
            position[literal] = head
            if (conflict := assume(literal)) is not None:
                clause = self._negated(conflict, head + 1, "conflict")
                self.head = head
                self.theory.backtrack(head)
                return self._counted(clause)
            head += 1
        self.head = head
        if (conflict := self.theory.settle()) is not None:
            return self._counted(self._negated(conflict, head, "conflict"))
        return None

    def _counted(self, clause: Clause) -> Clause:
        if not clause:
            raise PlainError(f"{self.theory.name} gave an empty conflict. For none, return None.")
        self.statistics.theory_conflicts += 1
        self.statistics.theory_conflict_literals += len(clause)
        if self.theory.recorder:
            self.theory.record("reply", conflicts=[[-literal for literal in clause]])
        return clause

    def implied(self) -> list[Literal]:
        known = self._implied
        new = [literal for literal in self.theory.propagate() if literal not in known]
        if new:
            known.update(dict.fromkeys(new, self.head))
            self.statistics.theory_propagations += len(new)
            if self.recorder:
                self.recorder.emit("propagated", literals=new)
        return new

    def reason(self, literal: Literal) -> Clause:
        """The clause that forces a propagated literal, with that literal first."""
        count = self._implied[literal]
        self.statistics.theory_explanations += 1
        clause = self._negated(self.theory.explain(literal, count), count, "explanation")
        self.theory.record("implied", literal=literal, clause=clause)
        return [literal, *clause]

    def trivial_reason(self, literal: Literal) -> Clause:
        """As `reason`, without asking the theory."""
        return [literal, *(-other for other in self.queue[: self._implied.get(literal, 0)])]

    def phase(self, variable: int) -> bool | None:
        return self.theory.phase(variable)

    def preferences(self) -> list[Literal]:
        return self.theory.preferences()

    def backtrack(self, size: int) -> None:
        if self.recorder and size < len(self.queue):
            self.recorder.emit("retract", kept=size)
        del self.queue[size:]
        if size < self.head:
            self.head, implied = size, self._implied
            self.theory.backtrack(size)
            while implied and implied[next(reversed(implied))] > size:
                implied.popitem()

    def _negated(self, literals: Iterable[Literal], count: int, what: str) -> Clause:
        clause, position, queue = [], self._position, self.queue
        for literal in dict.fromkeys(literals):
            at = position.get(literal, count)
            if at >= count or queue[at] != literal:
                raise PlainError(f"the theory's {what} has a literal that was not assumed by then")
            clause.append(-literal)
        return clause
