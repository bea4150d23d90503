"""How long the shortest paths are. networkx says so, which an exercise may not use."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

from ...structures.graph import Edge, Node


def shortest(edges: Iterable[Edge], start: Node, backwards: bool = False) -> dict[Node, int]:
    return _shortest(tuple(edges), start, backwards)


@lru_cache(500)
def _shortest(edges: tuple[Edge, ...], start: Node, backwards: bool) -> dict[Node, int]:
    import networkx as nx

    graph: nx.MultiDiGraph[Node] = nx.MultiDiGraph()
    graph.add_node(start)
    graph.add_weighted_edges_from((y, x, n) if backwards else (x, y, n) for x, y, n in edges)
    found = nx.single_source_bellman_ford_path_length(graph, start)
    return {node: int(weight) for node, weight in found.items()}
