"""The small records that the exercises on nonlinear arithmetic take and return."""

from __future__ import annotations

from collections.abc import Hashable
from typing import NamedTuple

from ..arith import algebraic
from ..arith.algebraic import Real
from .enclosures import Point
from .points import value_at
from .poly import Poly, PolyConstraint


class Tracked(NamedTuple):
    """A polynomial that is 0 wherever the equations named in `origins` hold."""

    poly: Poly
    origins: frozenset[Hashable]

    def __repr__(self) -> str:
        return f"{self.poly} from {{{', '.join(sorted(map(str, self.origins)))}}}"


class Root(NamedTuple):
    """The number (a + b·√c) / d, wherever c >= 0 and d != 0."""

    a: Poly
    b: Poly
    c: Poly
    d: Poly

    def value(self, point: Point) -> Real:
        a, b, c, d = (value_at(part, point) for part in self)
        total = a + b * algebraic.square_root(c) if b else a
        return total / d  # type: ignore[return-value]

    def __repr__(self) -> str:
        top = f"{self.a} + ({self.b})·√({self.c})" if self.b else str(self.a)
        return top if self.d == 1 else f"({top}) / ({self.d})"


class Candidate(NamedTuple):
    """A value to try where the `conditions` hold: a root, that plus ε, or with no root, -∞."""

    root: Root | None = None
    is_above: bool = False
    conditions: tuple[PolyConstraint, ...] = ()

    def __repr__(self) -> str:
        value = "-∞" if self.root is None else str(self.root)
        if self.root is not None and self.is_above:
            value += " + ε"
        return f"{value} if {', '.join(map(str, self.conditions))}" if self.conditions else value


class Cell(NamedTuple):
    """The one number `low` if that is `high`, and otherwise all strictly between the two.

    None is an infinite end. `lower` and `upper` are polynomials that have the ends as roots. No
    value in the cell leads to a solution of the `reasons`, as long as the `polys` keep their signs.
    """

    low: Real | None
    high: Real | None
    lower: Poly | None = None
    upper: Poly | None = None
    polys: frozenset[Poly] = frozenset()
    reasons: frozenset[PolyConstraint] = frozenset()

    @property
    def is_point(self) -> bool:
        return self.low is not None and self.low == self.high

    def has(self, value: Real) -> bool:
        if self.is_point:
            return value == self.low
        return (self.low is None or self.low < value) and (self.high is None or value < self.high)

    def __repr__(self) -> str:
        low, high = (str(end).partition(",")[0] for end in self[:2])
        span = f"({low}, {high})".replace("(None", "(-∞").replace("None)", "∞)")
        return f"[{low}]" if self.is_point else span
