"""What an incremental solver for difference logic keeps, and numbers with an infinitesimal."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ..terms.terms import Number
from ..terms.text import written
from .graph import Edge, Node

# This takes a third of the time of a named tuple's own constructor.
_new = tuple.__new__


class Network:
    """A graph that grows and shrinks at the end of `edges`, with a value for each node.

    leaving     `leaving[x][y]` is the least weight of an edge x → y, if there is one
    entering    `entering[y][x]` is the same number
    replaced    for each of `edges`, what that number was before it came, or None
    potential   feasible: `potential[y] - potential[x] <= weight` for every edge
    """

    __slots__ = ("edges", "entering", "leaving", "potential", "replaced")

    def __init__(
        self, potential: Mapping[Node, int], edges: Iterable[Edge | tuple[Node, Node, int]] = ()
    ) -> None:
        self.potential = dict(potential)
        self.leaving: dict[Node, dict[Node, int]] = {node: {} for node in potential}
        self.entering: dict[Node, dict[Node, int]] = {node: {} for node in potential}
        self.edges: list[Edge] = []
        self.replaced: list[int | None] = []
        for edge in edges:
            self.add(Edge(*edge))

    def add_node(self, node: Node, value: int = 0) -> None:
        """A node that is there already keeps its value."""
        if node not in self.potential:
            self.potential[node], self.leaving[node], self.entering[node] = value, {}, {}

    def add(self, edge: Edge) -> None:
        """The potential must satisfy the edge already."""
        source, target, weight = edge
        own = self.leaving[source]
        before = own.get(target)
        self.edges.append(edge)
        self.replaced.append(before)
        if before is None or weight < before:
            own[target] = self.entering[target][source] = weight

    def __repr__(self) -> str:
        return f"Network({self.potential}, {[tuple(edge) for edge in self.edges]})"


class Delta(NamedTuple):
    """`number + deltas·δ`, where δ is positive and as small as need be. Compared as a pair."""

    number: Number
    deltas: Number = 0

    def __add__(self, other: Delta) -> Delta:  # type: ignore[override]
        if not isinstance(other, Delta):
            raise TypeError(f"a Delta goes with another Delta, such as Delta({other!r})")
        return _new(Delta, (self[0] + other[0], self[1] + other[1]))

    def __radd__(self, other: Number) -> Delta:
        return Delta(other + self.number, self.deltas)

    def __sub__(self, other: Delta) -> Delta:
        if not isinstance(other, Delta):
            return self + other  # That raises the error.
        return _new(Delta, (self[0] - other[0], self[1] - other[1]))

    def __mul__(self, factor: Number) -> Delta:  # type: ignore[override]
        if isinstance(factor, Delta):
            raise TypeError("a Delta can be multiplied by a number, but not by another Delta")
        return _new(Delta, (self[0] * factor, self[1] * factor))

    def __rmul__(self, factor: Number) -> Delta:  # type: ignore[override]
        return _new(Delta, (self[0] * factor, self[1] * factor))

    def __truediv__(self, divisor: Number) -> Delta:
        if isinstance(divisor, Delta):
            raise TypeError("a Delta can be divided by a number, but not by another Delta")
        if type(divisor) is int:
            from fractions import Fraction

            divisor = Fraction(divisor)
        return self * (1 / divisor)  # type: ignore[operator]

    def __floor__(self) -> int:
        integer = int(self.number // 1)
        return integer - 1 if integer == self.number and self.deltas < 0 else integer

    def __ceil__(self) -> int:
        return -(-self).__floor__()

    @property
    def is_whole(self) -> bool:
        return self[0].denominator == 1 and not self[1]

    def __neg__(self) -> Delta:
        return _new(Delta, (-self[0], -self[1]))

    def __repr__(self) -> str:
        return f"Delta({written(self.number)}, {written(self.deltas)})"

    def __str__(self) -> str:
        size = max(self.deltas, -self.deltas)
        factor = "" if size == 1 else f"({size})" if size % 1 else size
        sign = "-" if self.deltas < 0 else "+"
        return f"{self.number} {sign} {factor}δ" if size else f"{self.number}"
