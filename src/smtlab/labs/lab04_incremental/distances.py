"""Shortest distances, for the judges. They come from networkx, which exercises may not use."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

from ...structures.graph import Edge, Node


def distances_from(edges: Iterable[Edge], start: Node, backwards: bool = False) -> dict[Node, int]:
    """The distance to each node that `start` reaches. With `backwards`, against the edges."""
    return _cached_distances(tuple(edges), start, backwards)


@lru_cache(500)
def _cached_distances(edges: tuple[Edge, ...], start: Node, backwards: bool) -> dict[Node, int]:
    import networkx as nx

    graph: nx.MultiDiGraph[Node] = nx.MultiDiGraph()
    graph.add_node(start)
    graph.add_weighted_edges_from((y, x, n) if backwards else (x, y, n) for x, y, n in edges)
    found = nx.single_source_bellman_ford_path_length(graph, start)
    return {node: int(weight) for node, weight in found.items()}
