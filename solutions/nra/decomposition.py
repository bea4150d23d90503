"""The search around your projection and lifting. This file is given.

It follows the cylindrical algebraic coverings of Ábrahám, Davenport, England and Kremer (2021). It
projects only the polynomials that take part in a conflict, and builds only the cells it needs.
"""

from collections.abc import Callable, Iterable
from itertools import pairwise
from math import inf, prod
from typing import Any

from smtlab import Answer, Cell, Module, Point, Poly, PolyConstraint, Real, is_rational
from smtlab.base.errors import unusable, validated
from smtlab.nra.constraints import variables_of
from smtlab.terms.walk import Recursion, run

from .covers import cell_around, next_sample, smallest_cover
from .projection import reduced_projection, roots_over, safe_projection

# The exercises that the search calls, besides a projection.
LIFTING = ("roots_over", "cell_around", "next_sample", "smallest_cover")
# What a sample costs that is not rational, since all that is lifted over it takes far longer.
IRRATIONAL_EFFORT = 500
Projection = Callable[[list[Poly], str, Point], set[Poly]]


class Nullified(Exception):
    """A projected polynomial is 0 on a whole line, so the reduced projection proves nothing."""


class TooLong(Exception):
    """The search has used up the effort that it was allowed."""


def _factors(polys: Iterable[Poly]) -> frozenset[Poly]:
    """The irreducible factors of these polynomials, without constants."""
    return frozenset(factor for p in polys if p.degrees for factor, _ in p.factors()[1])


def _sorted(polys: Iterable[Poly]) -> list[Poly]:
    """The polynomials in a fixed order. That of a set would differ from run to run."""
    return sorted(polys, key=lambda p: str(p.raw))


def _variable_order(constraints: list[PolyConstraint]) -> list[str]:
    """The order in which the variables get values.

    A variable of low degree in few terms is the cheapest to project, so its value comes last.
    """

    def weight(x: str) -> tuple[int, ...]:
        """Its highest degree, the highest total degree of a term with it, and how many such."""
        own = [c.poly for c in constraints if c.poly.degree(x)]
        terms = [m.degree() for p in own for _, m in p.terms() if m.degree(x)]
        return max(p.degree(x) for p in own), max(terms), len(terms)

    return sorted(variables_of(constraints), key=weight, reverse=True)


class CoveringSearch:
    """Gives the variables values one by one, and widens each failed value to a cell that fails."""

    def __init__(
        self, constraints: list[PolyConstraint], project: Projection, effort: float = inf
    ) -> None:
        """Every constraint must have a variable. `project` is one of the two projections.

        A rational sample costs one unit of `effort`. A projection costs more, the larger its input.
        """
        self.order, self.project, self.effort = _variable_order(constraints), project, effort
        # For each variable, the constraints in which it is the last to get a value.
        self.checked: dict[str, list[PolyConstraint]] = {x: [] for x in self.order}
        for c in sorted(constraints, key=lambda c: (c.poly.degree(), c.poly.size)):
            self.checked[max(c.poly.degrees, key=self.order.index)].append(c)

    def spend(self, effort: int) -> None:
        """Raise `TooLong` if not so much is left."""
        self.effort -= effort
        if self.effort < 0:
            raise TooLong

    def lift(self, point: dict[str, Real]) -> Recursion[Any]:
        """A model that extends the point, or else cells that cover the next variable's line.

        The point has values for the first variables of `order`. In each cell, the point has no
        extension that satisfies the cell's `reasons`. A `yield` is a recursive call, made by `run`.
        """
        if len(point) == len(self.order):
            return point
        x, roots = self.order[len(point)], dict[Poly, Any]()
        cells: list[Cell] = []
        while (value := next_sample(list(cells))) is not None:
            if any(cell.has(value) for cell in cells):
                raise unusable("next_sample", value)
            self.spend(1 if is_rational(value) else IRRATIONAL_EFFORT)
            sample = point | {x: value}
            broken = next((c for c in self.checked[x] if not c.holds(sample)), None)
            if broken is not None:
                polys, reasons = _factors([broken.poly]), frozenset([broken])
            elif isinstance(found := (yield self.lift(sample)), dict):
                return found
            else:
                polys = self.projected(found, sample)
                reasons = frozenset().union(*(cell.reasons for cell in found))
            own = [p for p in _sorted(polys) if p.degree(x)]
            roots.update({p: roots_over(p, x, dict(point)) for p in own if p not in roots})
            # A constraint needs only the sign of its polynomial, which then stays 0.
            must_not_vanish = broken is None and self.project is reduced_projection
            if must_not_vanish and any(roots[p] is None for p in own):
                raise Nullified
            cell = cell_around({p: list(roots[p] or ()) for p in own}, value)
            if not (isinstance(cell, Cell) and cell.has(value)):
                raise unusable("cell_around", cell)
            cells.append(cell._replace(polys=polys, reasons=reasons))
        return validated("smallest_cover", smallest_cover(cells), lambda g: isinstance(g, list))

    def projected(self, cover: list[Cell], point: Point) -> frozenset[Poly]:
        """Polynomials without the cover's variable, whose signs keep the cover intact.

        While they keep their signs around the point, the cells above still cover the line. For
        that, no root may cross the end of its cell, and no cell may lose touch with the next.
        """
        x, found = self.order[len(point)], set[Poly]()
        groups = [{below.upper, above.lower} for below, above in pairwise(cover)]
        for cell in cover:
            found.update(p for p in cell.polys if not p.degree(x))
            for p in (p for p in cell.polys if p.degree(x)):
                groups += [{p, cell.lower}, {p, cell.upper}]
        for group in set(map(frozenset, groups)):
            self.spend(prod(p.size * p.degree(x) for p in group if p))
            found.update(self.project(_sorted(filter(None, group)), x, point))
        return _factors(found)


class CAD(Module):
    """Decides any polynomial constraints over the reals, given enough time."""

    needs = ("reduced_projection", "safe_projection", *LIFTING)
    projections: tuple[Projection, ...] = (reduced_projection, safe_projection)
    effort = inf

    def check(self) -> Answer:
        """Search with each of `projections` in turn, until one gets through without `Nullified`."""
        for constraint in (c for c in self.received if not c.poly.degrees and not c.holds({})):
            return self.unsat([constraint])
        constraints = [c for c in self.received if c.poly.degrees]
        for project in self.projections:
            try:
                found = run(CoveringSearch(constraints, project, self.effort).lift({}))
            except Nullified:
                continue
            except TooLong:
                break
            if isinstance(found, dict):
                return self.sat(found)
            return self.unsat(c for cell in found for c in cell.reasons)
        return "unknown"


class SafeCAD(CAD):
    """As `CAD`, but it never tries the reduced projection."""

    projections = (safe_projection,)


class QuickCAD(CAD):
    """As `CAD`, but it gives up soon. Even in many variables, few cells often lead to a model."""

    effort: float = 10_000

    def check(self) -> Answer:
        """After giving up it tries only half as hard, since the next formula will be much alike."""
        answer = super().check()
        self.effort = self.effort / 2 if answer == "unknown" else QuickCAD.effort
        return answer
