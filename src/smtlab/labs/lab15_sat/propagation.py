"""What unit propagation finds in some clauses, by the kit's own SAT solver."""

from __future__ import annotations

from collections.abc import Iterable

from ...base.statistics import Statistics
from ...sat.cdcl import SatSolver
from ...sat.clauses import Literal


class Propagation:
    """Clauses over the variables up to `size`. Between calls, its solver is at level 0."""

    def __init__(self, size: int, clauses: Iterable[Iterable[Literal]]) -> None:
        self._solver = SatSolver(size, [], lambda _: [], Statistics())
        self._has_conflict = False
        for clause in clauses:
            self.add(clause)

    def add(self, clause: Iterable[Literal]) -> None:
        self._has_conflict = (
            self._has_conflict
            or self._solver.admit(list(dict.fromkeys(clause)), may_be_deleted=False) is not None
            or self._solver.propagate() is not None
        )

    def refutes(self, clause: Iterable[Literal]) -> bool:
        """Is there a conflict, once the clause is false?"""
        if self._has_conflict:
            return True
        solver = self._solver
        try:
            for literal in clause:
                if solver.value[literal]:
                    return True
                solver.decide(-literal)
            return solver.propagate() is not None
        finally:
            solver.backtrack(0)
