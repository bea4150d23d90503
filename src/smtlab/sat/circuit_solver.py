"""A SAT solver on a circuit that grows, with no theory beside it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from ..base.statistics import Statistics
from ..structures.circuit import Circuit, Wire
from .cdcl import SatSolver
from .clauses import Clause, Literal
from .hosts import has_cadical

if TYPE_CHECKING:
    from .cadical import PlainCadical

# Nothing can interrupt CaDiCaL, so it returns to Python after so many conflicts. In a large
# circuit, each of those takes longer.
_MOST_CONFLICTS, _FEWEST_CONFLICTS, _CONFLICTS_TIMES_WIRES = 20_000, 300, 500_000_000


class _OutOfConflicts(Exception):
    """Ends a search of `_PlainSolver`, at a restart."""


class _PlainSolver(SatSolver):
    """The kit's own solver with the interface of `PlainCadical`, for where that is missing."""

    def __init__(self) -> None:
        super().__init__(0, [], lambda _: [], Statistics())
        self._last_conflict = 0

    def extend(self, clauses: Iterable[Clause], size: int) -> None:
        self.rewind()
        wires = range(len(self.level), size + 1)
        self.add(list(clauses), wires, atoms=())
        # The last gates are decided first. From the inputs on, a search may try all their values.
        self.order.add(reversed(wires))

    def search(self, assumptions: list[Literal], conflicts: int) -> bool | None:
        self._last_conflict = self.statistics.conflicts + conflicts
        try:
            return self.solve(assumptions)
        except _OutOfConflicts:
            return None

    def restart(self) -> None:
        super().restart()
        if self.statistics.conflicts >= self._last_conflict:
            raise _OutOfConflicts

    def model(self) -> list[Literal]:
        return sorted(self.trail, key=abs)


def _best_solver() -> PlainCadical | _PlainSolver:
    if not has_cadical():
        return _PlainSolver()
    from .cadical import PlainCadical

    return PlainCadical()


class CircuitSolver:
    """Finds values of the inputs under which the circuit's required wires are true."""

    def __init__(self, circuit: Circuit) -> None:
        self.circuit, self._solver = circuit, _best_solver()
        self._wires_told, self._required_told = 1, 0
        self._model: list[int] = []
        self.blamed: list[Wire] = []
        """After a failed search: some of its assumptions that cannot all hold."""

    def solve(self, assumptions: Sequence[Wire] = (), is_brief: bool = False) -> bool | None:
        """Can these wires be true as well? All that is learned is kept for the next call.

        A search that `is_brief` gives None after some thousand conflicts.
        """
        circuit, solver = self.circuit, self._solver
        last_wire = len(circuit.gates) - 1
        solver.extend(circuit.clauses(self._wires_told), last_wire)
        solver.extend(([wire] for wire in circuit.required[self._required_told :]), last_wire)
        self._wires_told, self._required_told = len(circuit.gates), len(circuit.required)
        budget = _CONFLICTS_TIMES_WIRES // len(circuit.gates)
        conflicts = max(_FEWEST_CONFLICTS, min(budget, _MOST_CONFLICTS))
        while (holds := solver.search(list(assumptions), conflicts)) is None:
            if is_brief:
                return None
        if holds:
            self._model = solver.model()
        else:
            self.blamed = solver.core
        return holds

    def values(self, wires: Iterable[Wire]) -> dict[Wire, bool]:
        """After a successful search. An input that nothing uses is false."""
        model, size = self._model, len(self._model)
        return {w: model[abs(w) - 1] == w if abs(w) <= size else w < 0 for w in wires}
