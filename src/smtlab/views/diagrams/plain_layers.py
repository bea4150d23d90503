"""Places nodes in layers where there is no Graphviz, as in a browser. It needs no NumPy either."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from statistics import fmean

import networkx as nx

from ...structures.graph import Node
from .geometry import Size

_SWEEPS, _APART = 4, 0.55


def _layers(links: nx.DiGraph[Node]) -> list[list[Node]]:
    """Every link leads to a later layer, unless the links have a cycle."""
    if nx.is_directed_acyclic_graph(links):
        return list(nx.topological_generations(links))
    undirected, position = links.to_undirected(), {node: at for at, node in enumerate(links)}
    starts = [min(part, key=position.__getitem__) for part in nx.connected_components(undirected)]
    return list(nx.bfs_layers(undirected, starts))


def _untangle(layers: list[list[Node]], links: nx.DiGraph[Node]) -> None:
    """Sort each layer by where its nodes' neighbours are, which takes out most crossings."""
    across = {node: at - len(layer) / 2 for layer in layers for at, node in enumerate(layer)}

    def pull(node: Node) -> float:
        return fmean([across[other] for other in nx.all_neighbors(links, node)] or [across[node]])

    for layer in [*layers[1:], *reversed(layers[:-1])] * _SWEEPS:
        layer.sort(key=pull)
        across |= {node: at - len(layer) / 2 for at, node in enumerate(layer)}


def places(
    sizes: Mapping[Node, Size], pairs: Iterable[tuple[Node, Node]], gap: float, is_downward: bool
) -> dict[Node, complex]:
    """The nodes' centres. The first of each pair comes before the second, if all can."""
    links: nx.DiGraph[Node] = nx.DiGraph()
    links.add_nodes_from(sizes)
    links.add_edges_from((first, second) for first, second in pairs if first != second)
    layers = _layers(links)
    _untangle(layers, links)
    width, height = (max(lengths) for lengths in zip(*sizes.values(), strict=True))
    found = {}
    for depth, layer in enumerate(layers):
        for at, node in enumerate(layer):
            across = at - (len(layer) - 1) / 2
            if is_downward:
                found[node] = complex(across * (width + _APART), -depth * (height + gap))
            else:
                found[node] = complex(depth * (width + gap), -across * (height + _APART))
    return {node: found[node] for node in sizes}
