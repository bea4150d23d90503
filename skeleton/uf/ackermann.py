"""The eager way to decide uninterpreted functions (Ackermann, 1954). This file is given."""

from collections.abc import Mapping
from typing import Any

from smtlab import (
    BOOL,
    Apply,
    Function,
    Model,
    Term,
    Var,
)
from smtlab.base.errors import validated
from smtlab.model.model import Table
from smtlab.model.values import Value
from smtlab.preprocess.equalities import ANSWER
from smtlab.terms.walk import atoms, map_atoms, subterms

from .functions import ackermann_constraints
from .theory import CongruenceClosure


class Ackermann(CongruenceClosure):
    """Replaces each application by a variable, and states congruence as clauses in advance.

    The e-graph then sees only equations between variables.
    """

    name = "Ackermann's reduction"
    # Its constraints are made once, for the applications of one problem.
    is_reusable = False

    def preprocess(self, formulas: list[Term]) -> list[Term]:
        """Equisatisfiable formulas without functions, followed by Ackermann's constraints."""
        flat, equation = self.flattener.flatten(formulas), self.flattener.equation
        calls = (term for term in subterms(flat) if isinstance(term, Apply))
        # The variable that stands for each application.
        self.names = {t: Var.fresh(f"{t.function.name}_{n}", t.sort) for n, t in enumerate(calls)}
        named: dict[Term, Term] = dict(self.names.items())

        def is_made_of_equations(given: Any) -> bool:
            """Are these all formulas whose atoms have no application as an argument?"""
            are_formulas = all(isinstance(f, Term) and f.sort == BOOL for f in given)
            return are_formulas and not any(s.args for a in atoms(*given) for s in a.args)

        given = validated(
            "ackermann_constraints",
            ackermann_constraints(dict(self.names)),
            lambda g: isinstance(g, list),
        )
        constraints = self.flattener.flatten(
            validated("ackermann_constraints", given, is_made_of_equations)
        )
        without = map_atoms(flat, lambda atom: equation(*(named.get(s, s) for s in atom.args)))
        return without + constraints[: len(given)]

    def tables(self) -> Mapping[Function, Table]:
        """The functions of the model: each application has the value of its variable."""
        unsettled = {name: False for name in self.names.values() if name.sort == ANSWER}
        model = Model({**unsettled, **self.model()})
        value: dict[Term, Any] = {t: model.evaluate(name) for t, name in self.names.items()}
        found: dict[Function, dict[tuple[Value, ...], Value]] = {}
        for term in self.names:
            point = tuple(value[a] if a in value else model.evaluate(a) for a in term.args)
            found.setdefault(self.flattener.functions[term.function], {})[point] = value[term]
        return found
