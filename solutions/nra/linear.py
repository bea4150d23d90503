"""Your simplex as a module. This file is given."""

from typing import Any

from smtlab import Answer, Delta, Limit, Module, PolyConstraint, Rational, Row, Tableau
from smtlab.arith.linear import plain
from smtlab.base.errors import vetted
from smtlab.nra.constraints import variables_of
from smtlab.structures.tableau import exact

from ..simplex.consequences import concrete_values
from ..simplex.pivoting import assert_bound, repair_rows, row_conflict
from .relaxing import relax

PATIENCE, MOST_IDLE_ROWS = 200, 30
NEEDS = ("update_value", "assert_bound", "pivot", "repair_rows", "row_conflict", "concrete_values")


def _is_relaxation(given: Any) -> bool:
    is_pair = isinstance(given, tuple) and len(given) == 2 and isinstance(given[0], dict)
    return is_pair and all(isinstance(limit, Limit) for limit in given[1])


class Linear(Module):
    """Decides linear constraints. For others it may find a conflict, or a model by luck."""

    needs = ("relax", *NEEDS)

    def __init__(self, dispatcher: Any) -> None:
        super().__init__(dispatcher)
        self.tableau = Tableau()
        self.slacks: dict[Any, str] = {}
        self.relaxed: dict[PolyConstraint, tuple[str, Row, list[Limit]]] = {}

    def check(self) -> Answer:
        """The rows and the values stay from one check to the next, which saves most pivots."""
        tableau = self.tableau
        tableau.backtrack(0)
        for constraint in (c for c in self.received if not c.poly.degrees and not c.holds({})):
            return self.unsat([constraint])
        entered = {c: self.enter(c) for c in self.received if c.poly.degrees}
        idle = (tableau.rows.keys() & tableau.meaning) - {slack for slack, _ in entered.values()}
        for slack in idle if len(idle) > MOST_IDLE_ROWS else ():
            tableau.drop(slack)
        if (conflict := self.conflict([b for _, own in entered.values() for b in own])) is not None:
            return self.unsat(conflict)
        points = [concrete_values(tableau)]
        for constraint in (c for c in entered if c.relation == "!="):
            slack, hole = entered[constraint][0], -Rational(constraint.poly.constant)
            is_in_hole = all(point[slack] == hole for point in points)
            if is_in_hole and (conflict := self.leave(slack, hole, points)) is not None:
                return self.unsat(conflict | {constraint})
        return self.mean(points)

    def enter(self, constraint: PolyConstraint) -> tuple[str, list[Limit]]:
        """Constraints that differ only in their constant share a row."""
        if constraint not in self.relaxed:
            side = constraint.poly - constraint.poly.constant
            slack = self.slacks.setdefault(side, f"~{len(self.slacks):06}")
            row, limits = vetted("relax", relax(constraint, slack), _is_relaxation)
            limits = [limit._replace(value=exact(limit.value)) for limit in limits]
            self.relaxed[constraint] = slack, {x: Rational(a) for x, a in row.items()}, limits
        slack, row, limits = self.relaxed[constraint]
        if slack not in self.tableau.value:
            for monomial in (monomial for monomial in row if monomial not in self.tableau.value):
                self.tableau.declare(monomial)
            self.tableau.define(row, slack)
        return slack, limits

    def conflict(self, limits: list[Limit]) -> set[Any] | None:
        for limit in limits:
            if (other := assert_bound(self.tableau, limit)) is not None:
                return {*limit.reasons, *other.reasons}
        if (stuck := repair_rows(self.tableau, PATIENCE)) is None:
            return None
        return {why for _, limit in row_conflict(self.tableau, stuck) for why in limit.reasons}

    def leave(self, slack: str, hole: Rational, points: list[Any]) -> set[Any] | None:
        """Add a point on either side of the hole, or say why there is none."""
        reasons: set[Any] = set()
        for side in (1, -1):
            mark = len(self.tableau.trail)
            conflict = self.conflict([Limit(slack, side < 0, Delta(hole, Rational(side)))])
            if conflict is None:
                points.append(concrete_values(self.tableau))
            self.tableau.backtrack(mark)
            if conflict is None:
                return None
            reasons |= conflict
        return reasons

    def mean(self, points: list[Any]) -> Answer:
        """Any weighted mean is within the bounds, and each hole spoils only a few of these."""
        names = variables_of(self.received)
        for base in range(1, 2 + len(self.received) * (len(points) - 1)):
            weights = [Rational(1, base**n) for n in range(len(points))]
            pairs = [(w / sum(weights), point) for w, point in zip(weights, points, strict=True)]
            model = {x: plain(sum(w * point.get(x, 0) for w, point in pairs)) for x in names}
            broken = next((c for c in self.received if not c.holds(model)), None)
            if broken is None:
                return self.sat(model)
            if broken.poly.degree() > 1:
                break
        return "unknown"
