"""Graphs with no cycle at all, in which one node is lowered more often than there are nodes.

They catch code that takes so many lowerings as proof of a negative cycle. Random graphs do not.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import combinations

from ...course.checking.judge import SHORT, Case, Family
from ...structures.graph import Edge
from .instances import PlantedGraph, letters

ADVICE = (
    "It works when the graph has more nodes elsewhere. Do you count how often a node is lowered, "
    "or queued? That can be more often than there are nodes, without any cycle: each edge into it "
    "may lower it in every round."
)
SPARE_NODES = tuple(f"spare{index}" for index in range(300))
"""With so many more nodes, no count reaches the number of nodes."""


def parallel_edges() -> list[PlantedGraph]:
    """Edges from a to b, each tighter than the one before, and the same in the opposite order."""
    edges = tuple(Edge("a", "b", -weight) for weight in range(1, 21))
    case = PlantedGraph(("a", "b"), edges, {"a": 0, "b": -20})
    return [case, case.backwards()]


def detours(length: int) -> PlantedGraph:
    """An edge leads from each node to each later one, and every detour makes a path lighter."""
    nodes = letters(4 + 2 * length)
    gap = 2 * len(nodes)
    edges = tuple(
        Edge(nodes[i], nodes[j], (j - i) ** 2 - gap * (j - i))
        for i, j in combinations(range(len(nodes)), 2)
    )
    return PlantedGraph(tuple(nodes), edges, {node: -gap * i for i, node in enumerate(nodes)})


def _listed(length: int, node_order: int, edge_order: int) -> PlantedGraph:
    case = detours(length)
    return case._replace(nodes=case.nodes[::node_order], edges=case.edges[::edge_order])


def family(of_length: Callable[[int], Case]) -> Family[Case]:
    """No member counts as long, so that a failure is not put down to a fixed limit in the code."""
    return Family(of_length, "a graph in which every detour is lighter, of size {n}", longest=SHORT)


def detour_families() -> list[Family[PlantedGraph]]:
    """Which order is the worst depends on whether the code has rounds, a queue or a stack."""
    return [
        family(partial(_listed, node_order=nodes, edge_order=edges))
        for nodes in (1, -1)
        for edges in (1, -1)
    ]
