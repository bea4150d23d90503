"""The module for constraints in one variable that lab 14's first exercises make. This is given."""

from functools import lru_cache
from typing import Any

from smtlab import Answer, Module, Poly, Real, is_rational
from smtlab.arith.algebraic import Algebraic
from smtlab.base.errors import validated
from smtlab.nra.constraints import variables_of

from .lines import cell_samples, infeasible_subset, isolate_roots


def _is_list(given: Any) -> bool:
    """Is this result of an exercise a list?"""
    return isinstance(given, list)


@lru_cache(4096)
def _roots(factor: Poly) -> list[Real]:
    """The real roots of an irreducible polynomial in one variable, in ascending order.

    An irrational root is kept as the polynomial and its position among that polynomial's roots.
    """
    p = factor.univariate()
    if p.degree == 1:
        return [-p.coefficients[0] / p.coefficients[1]]
    intervals = validated("isolate_roots", isolate_roots(p), _is_list)
    return [Algebraic(tuple(map(int, p.coefficients)), n) for n in range(len(intervals))]


class UnivariateCAD(Module):
    """Decides constraints that have one variable each, by trying a sample of every cell.

    The roots of the polynomials cut the line into cells on which no sign changes. So the
    constraints on a variable have a solution if and only if one of the samples is a solution.
    """

    needs = ("isolate_roots", "cell_samples", "infeasible_subset")

    def check(self) -> Answer:
        """Solve for each variable alone, and prefer rational samples.

        Constraints with several variables are not looked at. They are no part of any conflict, and
        the manager accepts the model only if it satisfies them too.
        """
        for constraint in (c for c in self.received if not c.poly.degrees and not c.holds({})):
            return self.unsat([constraint])
        model = {}
        for x in variables_of(self.received):
            own = [c for c in self.received if c.poly.variables == (x,)]
            roots = [root for c in own for f, _ in c.poly.factors()[1] for root in _roots(f)]
            samples = validated("cell_samples", cell_samples(roots), _is_list)
            broken: list[Any] = []
            for sample in sorted(samples, key=lambda value: not is_rational(value)):
                broken.append({c for c in own if not c.holds({x: sample})})
                if not broken[-1]:
                    model[x] = sample
                    break
            else:
                found: Any = infeasible_subset(broken)
                return self.unsat(
                    validated("infeasible_subset", found, lambda g: hasattr(g, "union"))
                )
        return self.sat(model)
