"""The module that your Gröbner bases make. This file is given."""

from typing import Any

from smtlab import Answer, Module, PolyConstraint, Tracked
from smtlab.base.errors import validated

from .bases import groebner_basis, reduce_by

# How many polynomials `groebner_basis` may add. An unfinished basis is weaker, but still sound.
PATIENCE = 12


def _are_tracked(given: Any) -> bool:
    """Is this result of an exercise a list of polynomials with their origins?"""
    return isinstance(given, list) and all(isinstance(one, Tracked) for one in given)


def _is_simpler(new: PolyConstraint, old: PolyConstraint) -> bool:
    """Has `new` fewer variables, or as many and a lower degree, or else fewer terms?"""
    p, q = new.poly, old.poly
    return (len(p.variables), p.degree(), p.size) < (len(q.variables), q.degree(), q.size)


class Groebner(Module):
    """Refutes equations that have no complex solution, and shortens the other constraints.

    Each member of the basis is 0 wherever the equations hold. So a constant member refutes them,
    and under them a polynomial has the same value as its remainder by the basis.
    """

    needs = ("reduce_by", "groebner_basis")

    def __init__(self, dispatcher: Any) -> None:
        """Start with no basis."""
        super().__init__(dispatcher)
        # The equations of the latest basis, which is used again while they stay the same.
        self.equations: list[Tracked] = []
        self.basis: list[Any] = []

    def check(self) -> Answer:
        """Find a conflict, or pass equivalent constraints to the backend.

        Those are the equations, the linear or univariate members of the basis, and each other
        constraint or its remainder. With no equation, it gives up.
        """
        own = {c: Tracked(c.poly, frozenset([c])) for c in self.received}
        equations = [own[c] for c in own if c.relation == "=" and c.poly]
        if not equations:
            return "unknown"
        if equations != self.equations:
            found = groebner_basis(list(equations), PATIENCE)
            self.equations, self.basis = equations, validated("groebner_basis", found, _are_tracked)
        self.passed = {}
        for poly, origins in self.basis:
            if not poly.variables:
                return self.unsat(origins)
            if len(poly.variables) == 1 or poly.degree() == 1:
                self.pass_on(PolyConstraint(poly, "="), origins)
        for constraint, tracked in own.items():
            if constraint.relation == "=":
                self.pass_on(constraint)
                continue
            rest: Any = validated("reduce_by", [reduce_by(tracked, self.basis)], _are_tracked)[0]
            shorter = PolyConstraint(rest.poly, constraint.relation)
            if not rest.poly.variables:
                if not shorter.holds({}):
                    return self.unsat(rest.origins)
            elif _is_simpler(shorter, constraint):
                self.pass_on(shorter, rest.origins)
            else:
                self.pass_on(constraint)
        return self.ask_backend()
