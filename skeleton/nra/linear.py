"""Your simplex as a module. This file is given."""

from typing import Any

from smtlab import Answer, Delta, Limit, Module, PolyConstraint, Rational, Row, Tableau
from smtlab.arith.linear import plain
from smtlab.base.errors import validated
from smtlab.nra.constraints import variables_of
from smtlab.structures.tableau import exact

from ..simplex.consequences import concrete_values
from ..simplex.pivoting import assert_bound, repair_rows, row_conflict
from .relaxing import relax

# The pivots after which `repair_rows` turns to Bland's rule.
PATIENCE = 200
# Rows that no received constraint uses are dropped when there are more than this many.
MOST_IDLE_ROWS = 30
# The exercises of lab 10 that this module calls.
NEEDS = ("update_value", "assert_bound", "pivot", "repair_rows", "row_conflict", "concrete_values")


def _is_relaxation(given: Any) -> bool:
    """Is this result of an exercise a pair of a row and some bounds?"""
    is_pair = isinstance(given, tuple) and len(given) == 2 and isinstance(given[0], dict)
    return is_pair and all(isinstance(limit, Limit) for limit in given[1])


class Linear(Module):
    """Decides linear constraints. For others it may find a conflict, or a model by luck.

    Each monomial is read as a variable of its own. Every solution gives one of this *relaxation*,
    so its conflicts are real. Its models count only if they satisfy the constraints themselves.
    """

    needs = ("relax", *NEEDS)

    def __init__(self, dispatcher: Any) -> None:
        """Start with an empty tableau."""
        super().__init__(dispatcher)
        self.tableau = Tableau()
        # The name of the slack variable for each polynomial without its constant term.
        self.slacks: dict[Any, str] = {}
        # For each constraint seen so far, its slack and the result of `relax`.
        self.relaxed: dict[PolyConstraint, tuple[str, Row, list[Limit]]] = {}

    def check(self) -> Answer:
        """Solve the relaxation, and then move off the *holes*, the values that `≠` rules out.

        The rows and the values stay from one check to the next, which saves most pivots.
        """
        tableau = self.tableau
        tableau.backtrack(0)
        for constraint in (c for c in self.received if not c.poly.degrees and not c.holds({})):
            return self.unsat([constraint])
        entered = {c: self.bounds_of(c) for c in self.received if c.poly.degrees}
        idle = (tableau.rows.keys() & tableau.meaning) - {slack for slack, _ in entered.values()}
        if len(idle) > MOST_IDLE_ROWS:
            for slack in idle:
                tableau.drop(slack)
        if (conflict := self.conflict([b for _, own in entered.values() for b in own])) is not None:
            return self.unsat(conflict)
        points = [concrete_values(tableau)]
        for constraint in (c for c in entered if c.relation == "!="):
            slack, hole = entered[constraint][0], -Rational(constraint.poly.constant)
            is_in_hole = all(point[slack] == hole for point in points)
            if is_in_hole and (conflict := self.avoid_hole(slack, hole, points)) is not None:
                return self.unsat(conflict | {constraint})
        return self.mix_points(points)

    def bounds_of(self, constraint: PolyConstraint) -> tuple[str, list[Limit]]:
        """The constraint's slack and its bounds. The slack gets a row if it has none.

        Constraints that differ only in their constant share a slack.
        """
        if constraint not in self.relaxed:
            side = constraint.poly - constraint.poly.constant
            slack = self.slacks.setdefault(side, f"~{len(self.slacks):06}")
            row, limits = validated("relax", relax(constraint, slack), _is_relaxation)
            limits = [limit._replace(value=exact(limit.value)) for limit in limits]
            self.relaxed[constraint] = slack, {x: Rational(a) for x, a in row.items()}, limits
        slack, row, limits = self.relaxed[constraint]
        if slack not in self.tableau.value:
            for monomial in (monomial for monomial in row if monomial not in self.tableau.value):
                self.tableau.declare(monomial)
            self.tableau.define(row, slack)
        return slack, limits

    def conflict(self, limits: list[Limit]) -> set[Any] | None:
        """Assert these bounds and pivot. Return constraints that cannot all hold, or None."""
        for limit in limits:
            if (other := assert_bound(self.tableau, limit)) is not None:
                return {*limit.reasons, *other.reasons}
        if (stuck := repair_rows(self.tableau, PATIENCE)) is None:
            return None
        return {why for _, limit in row_conflict(self.tableau, stuck) for why in limit.reasons}

    def avoid_hole(self, slack: str, hole: Rational, points: list[Any]) -> set[Any] | None:
        """Add to `points` a solution with `slack ≠ hole`, or return constraints that forbid one."""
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

    def mix_points(self, points: list[Any]) -> Answer:
        """`sat` with a weighted mean of the points that satisfies all constraints, or `unknown`.

        Every such mean is within the bounds, since those describe a convex set. If each hole is
        avoided by some point, it spoils fewer of the weightings tried than there are points. So for
        linear constraints, one of the weightings succeeds.
        """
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
