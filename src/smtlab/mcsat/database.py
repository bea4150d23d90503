"""The clause database."""

from __future__ import annotations

from itertools import chain

from ..sat.clauses import Clause, Literal


class Database:
    """`watchers[literal]` lists the clauses that have it as one of their first two literals."""

    def __init__(self) -> None:
        self.watchers: dict[Literal, list[Clause]] = {}
        self.given: list[Clause] = []
        self.learned: list[tuple[int, Clause]] = []

    def add(self, clause: Clause, glue: int | None = None) -> None:
        """A clause with a `glue`, the number of levels that it spans, may be deleted again."""
        if glue is None:
            self.given.append(clause)
        else:
            self.learned.append((glue, clause))
        if len(clause) > 1:
            self.watchers[clause[0]].append(clause)
            self.watchers[clause[1]].append(clause)

    def __contains__(self, clause: Clause) -> bool:
        return len(clause) > 1 and clause in self.watchers.get(clause[0], ())

    def reduce(self) -> int:
        """Delete the worse half of the learned clauses, and return their number."""
        # Among clauses that are equally good, the newer ones are kept.
        ranked = sorted(enumerate(self.learned), key=lambda pair: (pair[1][0], -pair[0]))
        doomed = {id(clause) for _, (glue, clause) in ranked[len(ranked) // 2 :] if glue > 1}
        self.learned = [entry for entry in self.learned if id(entry[1]) not in doomed]
        for clauses in self.watchers.values():
            clauses[:] = [clause for clause in clauses if id(clause) not in doomed]
        return len(doomed)

    def learned_variables(self) -> set[int]:
        return set(map(abs, chain.from_iterable(clause for _, clause in self.learned)))
