"""A `distinct` with many arguments, without an atom for each pair. This file is given."""

from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import Any

from smtlab import Distinct, Eq, Implies, Not, Or, Term, Theory, Var
from smtlab.preprocess.survey import is_wide_distinct
from smtlab.sat.clauses import Literal


class WideDistinct(Theory):
    """It looks at the values that the other theories have chosen, and objects with a lemma."""

    name = "lemmas on demand for a wide distinct"

    def __init__(self) -> None:
        """Start with no atoms."""
        self.atoms: dict[Literal, Any] = {}

    def owns(self, term: Term) -> bool:
        """A narrow one is left to the owner of its sort, which compares all pairs."""
        return type(term) is Distinct and is_wide_distinct(term)

    def register(self, literal: Literal, atom: Term) -> None:
        """The atom's arguments are variables, since this theory owns no sort."""
        self.atoms[literal] = atom

    def check(self, literals: Sequence[Literal]) -> None:
        """Send a lemma that the values falsify, for each literal that they do not satisfy."""
        for literal in literals:
            atom = self.atoms[abs(literal)]
            clashes = self.clashes(atom.args)
            if literal > 0:
                for a, b in clashes:
                    self.send_lemma(Implies(atom, Not(Eq(a, b))))
            elif not clashes:
                self.send_lemma(Or([atom, *(Eq(a, b) for a, b in combinations(atom.args, 2))]))

    def clashes(self, variables: Sequence[Var]) -> list[tuple[Var, Var]]:
        """Each variable with the last one before it that has the same value."""
        last: dict[Any, Var] = {}
        found = []
        for variable in variables:
            value = self.value_of(variable)
            if value in last:
                found.append((last[value], variable))
            last[value] = variable
        return found

    def model(self) -> Mapping[Var, Any]:
        """It chooses no values."""
        return {}
