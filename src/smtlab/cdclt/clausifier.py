"""Takes formulas to a theory and a SAT host, in any number of batches."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import chain
from typing import NamedTuple

from ..base.errors import PlainError
from ..sat.clauses import Clause, Encoding, Literal
from ..terms.terms import Term
from .theory import Theory


class Batch(NamedTuple):
    """What is new: preprocessed assertions, clauses, atoms, and literals wanted for good."""

    assertions: list[Term]
    clauses: list[Clause]
    atoms: list[int]
    wanted: set[Literal]


class Clausifier:
    """Has the theory preprocess each formula, encodes it, and registers its new atoms.

    An assertion holds for good. An assumption gets a literal that implies it, which is kept, so
    that a later search can assume it again. `prepare` comes before the theory's `preprocess`, and
    has the same contract.
    """

    def __init__(self, theory: Theory, prepare: Callable[[list[Term]], list[Term]] = list) -> None:
        self._theory, self._prepare = theory, prepare
        self.encoding = Encoding()
        self.literal_of: dict[Term, Literal] = {}
        # The literals in the assertions' clauses, and in the definitions that those lead to.
        self._lasting: set[Literal] = set()

    def add(self, assertions: Sequence[Term], assumptions: Sequence[Term] = ()) -> Batch:
        encoding = self.encoding
        new = [formula for formula in dict.fromkeys(assumptions) if formula not in self.literal_of]
        size, roots = encoding.size, len(encoding.roots)
        formulas = self._preprocessed([*new, *assertions])
        encoding.require(formulas[len(new) :])
        self.literal_of.update(zip(new, map(encoding.literal, formulas), strict=False))
        atoms = [v for v in range(size + 1, encoding.size + 1) if v in encoding.atoms]
        for variable in atoms:
            self._theory.register(variable, encoding.atoms[variable])
        reached = encoding.reached(chain.from_iterable(encoding.roots[roots:]), self._lasting)
        self._lasting |= reached
        return Batch(formulas[len(new) :], encoding.new_clauses(), atoms, self._of_atoms(reached))

    def _preprocessed(self, formulas: list[Term]) -> list[Term]:
        formulas = self._prepare(formulas)
        found = self._theory.preprocess(list(formulas))
        if not isinstance(found, list) or len(found) < len(formulas):
            raise PlainError(f"{self._theory.name}.preprocess must return a formula for each one")
        return found

    def wanted_by(self, assumptions: Sequence[Literal]) -> set[Literal]:
        """The theory literals that these need, and no assertion does."""
        return self._of_atoms(self.encoding.reached(assumptions, self._lasting))

    def _of_atoms(self, literals: set[Literal]) -> set[Literal]:
        atoms = self.encoding.atoms
        return {literal for literal in literals if abs(literal) in atoms}
