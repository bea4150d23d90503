"""The lazy loop: the SAT solver proposes an assignment, and the theory accepts or refutes it."""

from __future__ import annotations

from collections.abc import Sequence

from ..logic.errors import PlainError
from ..logic.model import Model, Value
from ..logic.terms import Term, Var
from ..search.clauses import Clause, Encoding, Literal
from ..search.events import Recorder
from ..search.statistics import Statistics
from .sat import SatSolver
from .theory import Theory


class Search:
    """One search for a model of some assertions, under some assumptions."""

    def __init__(
        self,
        theory: Theory,
        assertions: Sequence[Term],
        assumptions: Sequence[Term],
        statistics: Statistics,
        recorder: Recorder | None = None,
    ) -> None:
        self._theory, self._statistics, self._recorder = theory, statistics, recorder
        theory.recorder = recorder
        formulas = theory.preprocess([*assumptions, *assertions])
        self._encoding = encoding = Encoding()
        encoding.require(formulas[len(assumptions) :])
        self._assumptions = [encoding.literal(formula) for formula in formulas[: len(assumptions)]]
        for variable, atom in encoding.atoms.items():
            theory.register(variable, atom)
        clauses = encoding.clauses()
        lemmas = list(theory.lemmas())
        statistics.variables = encoding.size
        if recorder:
            terms, atoms = encoding.terms, encoding.atoms
            recorder.emit("start", formulas=formulas, terms=terms, atoms=atoms, lemmas=lemmas)
        self._sat = SatSolver(encoding.size, clauses + lemmas, self._ask, statistics, recorder)

    def run(self) -> bool:
        """Is there a model?"""
        return self._sat.solve(self._assumptions)

    def _ask(self, trail: list[Literal]) -> list[Clause]:
        true = set(trail)
        literals = self._encoding.needed(true, self._assumptions)
        self._statistics.theory_checks += 1
        if self._recorder:
            self._recorder.emit("ask", literals=literals)
        conflicts = self._theory.check(literals)
        if self._recorder:
            self._recorder.emit("reply", conflicts=conflicts)
        for conflict in conflicts:
            if not true.issuperset(conflict):
                raise PlainError(f"the theory's conflict {conflict} has a literal that is not true")
            self._statistics.theory_conflicts += 1
            self._statistics.theory_conflict_literals += len(conflict)
        return [[-literal for literal in dict.fromkeys(conflict)] for conflict in conflicts]

    def model(self, wanted: Sequence[Var]) -> Model:
        """After a successful run: the values of these variables."""
        values: dict[Var, Value] = dict(self._theory.model())
        for literal in self._sat.trail:
            if isinstance(term := self._encoding.terms[abs(literal)], Var):
                values[term] = literal > 0
        found = Model(values)
        return Model({var: found.evaluate(var) for var in wanted})

    def core(self) -> list[int]:
        """After a failed run: the positions of assumptions that contradict the assertions."""
        position = {
            literal: index for index, literal in reversed(list(enumerate(self._assumptions)))
        }
        return sorted({position[literal] for literal in self._sat.core})
