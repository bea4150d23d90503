"""CDCL(T): a SAT solver proposes literals, and the theory accepts or refutes them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import TYPE_CHECKING

from ..base.errors import PlainError
from ..base.events import Recorder
from ..base.statistics import Statistics
from ..model.model import Model
from ..model.values import Value
from ..sat.cdcl import SatSolver
from ..sat.clauses import Clause, Encoding, Literal
from ..terms.terms import Term, Var
from .link import Link
from .theory import GiveUp, IncrementalTheory, Setting, Theory

if TYPE_CHECKING:
    from ..sat.cadical import Cadical

HOSTS = ("python", "cadical")
# Below this, the search takes less time than loading CaDiCaL.
_FEW_CLAUSES = 30


class Search:
    """One search for a model of some assertions, under some assumptions."""

    def __init__(
        self,
        theory: Theory,
        assertions: Sequence[Term],
        assumptions: Sequence[Term],
        statistics: Statistics,
        recorder: Recorder | None = None,
        host: str | None = None,
    ) -> None:
        self._theory, self._statistics, self._recorder = theory, statistics, recorder
        theory.recorder = recorder
        # `narrow` preserves only the satisfiability of all formulas, so it would spoil a core.
        narrowing = [] if assumptions else theory.narrow(list(assertions))
        formulas = theory.preprocess([*assumptions, *assertions, *narrowing])
        self._encoding = encoding = Encoding()
        encoding.require(formulas[len(assumptions) :])
        self._assumptions = [encoding.literal(formula) for formula in formulas[: len(assumptions)]]
        for variable, atom in encoding.atoms.items():
            theory.register(variable, atom)
        clauses = encoding.clauses()
        self._link = (
            self._linked(theory, clauses) if isinstance(theory, IncrementalTheory) else None
        )
        lemmas = list(theory.lemmas())
        statistics.variables = encoding.size
        if recorder:
            terms, atoms = list(encoding.terms), encoding.atoms
            recorder.emit("start", formulas=formulas, terms=terms, atoms=atoms, lemmas=lemmas)
        is_large = self._link is not None and len(clauses) > _FEW_CLAUSES
        self.host = host or ("cadical" if is_large and not recorder else "python")
        self._sat = self._hosted(chain(clauses, lemmas))

    def _linked(self, theory: IncrementalTheory, clauses: list[Clause]) -> Link:
        encoding, atoms = self._encoding, self._encoding.atoms
        used = set(chain(self._assumptions, *clauses))
        wanted = {literal for literal in used if abs(literal) in atoms}
        facts = [c[0] for c in encoding.roots if len(c) == 1 and c[0] in wanted]
        assumed = [literal for literal in encoding.implied(self._assumptions) if literal in wanted]
        theory.start(Setting(wanted, facts, assumed, encoding.fresh))
        return Link(theory, wanted, self._statistics)

    def _hosted(self, clauses: Iterable[Clause]) -> SatSolver | Cadical:
        size, link = self._encoding.size, self._link
        link = None if link and link.theory.postponed else link
        if self.host == "python":
            return SatSolver(size, clauses, self._ask, self._statistics, self._recorder, link)
        from ..sat.cadical import Cadical

        # To find the needed literals, the whole assignment must be known.
        observed = self._encoding.atoms if self._link else range(1, size + 1)
        return Cadical(self._encoding.fresh(), clauses, self._ask, self._statistics, observed, link)

    def run(self) -> bool:
        """Is there a model?"""
        try:
            holds = self._sat.solve(self._assumptions)
        finally:
            self._statistics.report = self._theory.report()
        if not holds and self._theory.doubt:
            raise GiveUp(self._theory.doubt)
        return holds

    def _ask(self, trail: list[Literal]) -> list[Clause]:
        true, link = set(trail), self._link
        if link and link.theory.postponed:
            link.backtrack(0)
            link.queue += filter(link.wanted.__contains__, trail)
            if (objection := link.advance()) is not None:
                return [objection]
        literals = list(link.queue) if link else self._encoding.needed(true, self._assumptions)
        self._statistics.theory_checks += 1
        if self._recorder:
            self._recorder.emit("ask", literals=literals)
        conflicts = self._theory.check(literals)
        splits = self._splits(link) if link and not conflicts else []
        if self._recorder and not splits:
            self._recorder.emit("reply", conflicts=conflicts)
        for conflict in conflicts:
            if not true.issuperset(conflict):
                raise PlainError(f"the theory's conflict {conflict} has a literal that is not true")
            self._statistics.theory_conflicts += 1
            self._statistics.theory_conflict_literals += len(conflict)
        return splits or [[-lit for lit in dict.fromkeys(conflict)] for conflict in conflicts]

    def _splits(self, link: Link) -> list[Clause]:
        old, clauses = self._encoding.size, link.theory.splits()
        new = range(old + 1, self._encoding.size + 1)
        if bool(clauses) != bool(new):
            raise PlainError("the theory's splits need both clauses and a new variable")
        link.wanted.update(new, (-variable for variable in new))
        self._statistics.theory_splits += len(new)
        if new:
            self._sat.grow(new)
        return clauses

    def model(self, wanted: Sequence[Var]) -> Model:
        """After a successful run: the values of these variables, and of all functions."""
        values: dict[Var, Value] = dict(self._theory.model())
        for literal in self._sat.trail:
            if isinstance(term := self._encoding.terms[abs(literal)], Var):
                values[term] = literal > 0
        found = Model(values)
        return Model({var: found.evaluate(var) for var in wanted}, self._theory.tables())

    def core(self) -> list[int]:
        """After a failed run: the positions of assumptions that contradict the assertions."""
        position = {
            literal: index for index, literal in reversed(list(enumerate(self._assumptions)))
        }
        return sorted({position[literal] for literal in self._sat.core})
