"""What an incremental solver for difference logic keeps, and numbers with an infinitesimal."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from .graph import Edge, Node
from .terms import Number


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
    deltas: int = 0

    def __add__(self, other: Delta) -> Delta:  # type: ignore[override]
        if not isinstance(other, Delta):
            raise TypeError(f"a Delta goes with another Delta, such as Delta({other!r})")
        return Delta(self.number + other.number, self.deltas + other.deltas)

    def __radd__(self, other: Number) -> Delta:
        return Delta(other + self.number, self.deltas)

    def __sub__(self, other: Delta) -> Delta:
        return self + -other

    def __neg__(self) -> Delta:
        return Delta(-self.number, -self.deltas)

    def __repr__(self) -> str:
        return f"Delta({self.number!r}, {self.deltas})"

    def __str__(self) -> str:
        size = "" if abs(self.deltas) == 1 else abs(self.deltas)
        return f"{self.number}" + f" {'-' if self.deltas < 0 else '+'} {size}δ" * bool(self.deltas)
