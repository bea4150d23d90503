"""What the judges of all graph exercises share."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from random import Random
from typing import Any

from ...course.checking.judge import SHORT, Exhibit, Family, Fault, Judge
from ...course.checking.saved_graph import nodes_remark
from ...structures.graph import Edge, Node
from ...terms.text import assignment, brief
from ...views.picture import Picture
from . import lowerings
from .instances import (
    PlantedGraph,
    disjoint_union,
    large_graphs,
    letters,
    long_cycle,
    long_path,
    path,
    planted_graphs,
    smaller_graphs,
)


def python_literal(value: Any) -> str:
    return repr(value).replace("'", '"')


def witness_text(case: PlantedGraph) -> str:
    """Why the graph is satisfiable, such as `a = 0, b = 3 satisfies both`."""
    if not case.edges:
        return "there is no edge at all"
    values = assignment({str(node): value for node, value in case.witness().items()})
    what = {1: "it", 2: "both"}.get(len(case.edges), "all of them")
    return f"{brief(values, 300)} satisfies {what}"


def path_text(edges: Sequence[Edge]) -> str:
    return brief(" → ".join(str(node) for node in [edges[0].source, *(e.target for e in edges)]))


_SHARED_MISTAKES = {
    "empty": "A graph may have no edges, or no nodes. How often do your loops run then?",
    "huge": "It goes wrong only with large weights. Floats lose digits, and no number is large "
    "enough to stand for infinity: compute with ints alone.",
    "names": "It goes wrong only with these names for the nodes. A node may be 0, so test for a "
    'missing one with `is None`. It may be "source", so make an extra node with object().',
    "loop": "An edge from a node to itself is a cycle too: it says x - x <= n.",
    "parallel": "Several edges join the same nodes here, and each counts. Does every one get its "
    "turn in every round? In a dict or a matrix, one would replace another.",
    "one-source": "It works when another node is listed first. Do you search from one node only? "
    "Then you miss all that it cannot reach: give every node the starting distance 0.",
    "rounds": "It works when the edges are listed in the opposite order. Do you run too few "
    "rounds, or leave a round before its last edge? In the worst order, a whole round carries a "
    "change along just one edge.",
    "one-round-short": "It works when the graph has a few more nodes elsewhere. Do you run too few "
    "rounds? With n nodes, each of the first n - 1 rounds may still lower a distance.",
    "counts-lowerings": f"{lowerings.ADVICE} Count the rounds, or the edges on a node's path.",
    "lone-node": "A node may have no edge at all. Do you take your nodes from graph.nodes?",
}


def _counts_lowerings(case: PlantedGraph, passes: Callable[[PlantedGraph], bool]) -> bool:
    """More nodes also help code that runs too few rounds, or ends each at its first change.

    But such code fails on a path too, unless the path is very short.
    """
    if case.cycle or len(case.edges) <= len(case.nodes):
        return False
    if not passes(long_path(max(len(case.nodes), SHORT))):
        return False
    spare: dict[Node, int] = dict.fromkeys(lowerings.SPARE_NODES, 0)
    return passes(case._replace(nodes=(*case.nodes, *spare), model={**case.model, **spare}))


class GraphJudge(Judge[PlantedGraph]):
    size_unit = "constraint"
    mistakes = _SHARED_MISTAKES

    def inputs(self, rng: Random) -> Iterable[PlantedGraph]:
        small = [*planted_graphs(rng), *lowerings.parallel_edges()]
        return [*small, *self.long_cases(), *large_graphs(rng)]

    def long_families(self) -> Iterable[Family[PlantedGraph]]:
        return [Family(long_path), Family(long_cycle), *lowerings.detour_families()]

    def arguments_of(self, case: PlantedGraph) -> tuple[Any, ...]:
        return (case.graph,)

    def size_of(self, case: PlantedGraph) -> int:
        return len(case.edges)

    def smaller(self, case: PlantedGraph) -> Iterator[PlantedGraph]:
        return smaller_graphs(case)

    def likely_mistake(
        self, case: PlantedGraph, fault: Fault, passes: Callable[[PlantedGraph], bool]
    ) -> str | None:
        if fault.kind in self.mistakes:
            return fault.kind
        if _counts_lowerings(case, passes):
            return "counts-lowerings"
        return None if fault.kind in ("none", "type") else self.probed_mistake(case, fault, passes)

    @abstractmethod
    def probed_mistake(
        self, case: PlantedGraph, fault: Fault, passes: Callable[[PlantedGraph], bool]
    ) -> str | None:
        """The mistake behind a fault that does not name it, found by trying other graphs."""

    def corner_case_mistake(
        self, case: PlantedGraph, passes: Callable[[PlantedGraph], bool]
    ) -> str | None:
        """The mistake suggested by an unusual feature that shrinking could not remove."""
        if not case.edges:
            return "empty"
        if not case.has_plain_names() and passes(case.renamed(letters(len(case.nodes)))):
            return "names"
        if case.largest_weight() > 900:
            return "huge"
        if case.has_parallel_edges():
            return "parallel"
        return "loop" if case.has_loop() else None

    def order_mistake(
        self, case: PlantedGraph, passes: Callable[[PlantedGraph], bool]
    ) -> str | None:
        """The mistake suggested if the code passes on the same graph, listed differently."""
        if passes(disjoint_union(case, path([1, 1, 1]))):
            return "one-round-short"
        if len(case.edges) > 1 and passes(case.backwards()):
            return "rounds"
        if any(passes(case.starting_at(node)) for node in case.nodes[1:6]):
            return "one-source"
        return None

    @abstractmethod
    def illustration(self, case: PlantedGraph, value: Any) -> Picture: ...

    def exhibit_of(self, case: PlantedGraph, value: Any) -> Exhibit:
        bounds = [edge.bound() for edge in case.edges]
        texts = [bound.smtlib() for bound in bounds]
        width = max(map(len, texts), default=0)
        lines = [f"{text:{width}}    {edge}" for text, edge in zip(texts, case.edges, strict=True)]
        ends = case.without_lone_nodes().nodes
        lines += [f"{node} has no edge" for node in case.nodes if node not in ends]
        nodes, edges = list(case.nodes), [tuple(edge) for edge in case.edges]
        call = f"Graph({python_literal(nodes)}, {python_literal(edges)})"
        status = "unsat" if case.cycle else "sat"
        picture = self.illustration(case, value) if case.nodes else None
        lines = lines or ["the graph with no nodes"]
        return Exhibit(lines, bounds, status, picture, call, nodes_remark(nodes))
