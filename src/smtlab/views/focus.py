"""Cuts a large graph down to the part that matters."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from ..structures.graph import Edge, Graph, Node, weight_of
from ..terms.text import counted

_MOST_NODES, _MOST_EDGES, _MOST_BETWEEN_TWO = 12, 24, 5
_MOST_IMPORTANT = 13


class Skipped(Edge):
    """Stands for a stretch of a long path. Its weight is the stretch's total."""

    __slots__ = ()


def shortened(path: Sequence[Edge]) -> list[Edge]:
    """A path or cycle, with the middle of a long one left out."""
    if len(path) <= _MOST_IMPORTANT:
        return list(path)
    middle = path[5:-5]
    total = weight_of(middle)
    return [*path[:5], Skipped(middle[0].source, middle[-1].target, total), *path[-5:]]


def cut_down(graph: Graph, important: Sequence[Edge], preferred: Sequence[Edge] = ()) -> Graph:
    """The important edges, then as many of the others near them as stay readable."""
    import networkx as nx

    kept = dict.fromkeys(important[:_MOST_IMPORTANT])
    ranked = dict.fromkeys([*preferred, *graph.edges])
    nodes: dict[Node, None] = dict.fromkeys(node for edge in kept for node in edge[:2])
    if len(graph.nodes) <= _MOST_NODES:
        nodes |= dict.fromkeys(graph.nodes)
    elif not any(isinstance(edge, Skipped) for edge in kept):
        # networkx takes no None for a node, so it gets positions.
        index = {node: position for position, node in enumerate(graph.nodes)}
        links = nx.Graph((index[edge.source], index[edge.target]) for edge in ranked)
        links.add_nodes_from(index.values())
        starts = [index[node] for node in nodes] or [next(iter(links))]
        near = [graph.nodes[i] for layer in nx.bfs_layers(links, starts) for i in layer]
        room = max(len(nodes) + 3, 6) if kept else _MOST_NODES
        nodes |= dict.fromkeys(near[: min(room, _MOST_NODES)])
    between = Counter(frozenset(edge[:2]) for edge in kept)
    for edge in ranked:
        pair = frozenset(edge[:2])
        fits = len(kept) < _MOST_EDGES and between[pair] < _MOST_BETWEEN_TWO
        if fits and edge not in kept and edge.source in nodes and edge.target in nodes:
            kept[edge] = None
            between[pair] += 1
    return Graph([node for node in graph.nodes if node in nodes], kept)


def omission(graph: Graph, part: Graph) -> str:
    """A sentence on what was left out, if anything was."""
    edges = sum(1 for edge in part.edges if not isinstance(edge, Skipped))
    total = len(set(graph.edges))
    if (len(part.nodes), edges) == (len(graph.nodes), total):
        return ""
    nodes = f"{len(part.nodes)} of {counted(len(graph.nodes), 'node')}"
    return f"Shown: {nodes}, {edges} of {counted(total, 'edge')}."
