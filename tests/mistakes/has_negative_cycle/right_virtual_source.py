"""Model-written. A real virtual source, and infinity."""

import math


def has_negative_cycle(graph):
    source = object()
    edges = [*graph.edges, *((source, node, 0) for node in graph.nodes)]
    dist = {node: math.inf for node in graph.nodes} | {source: 0}
    for _ in range(len(dist)):
        for u, v, w in edges:
            dist[v] = min(dist[v], dist[u] + w)
    return any(dist[u] + w < dist[v] for u, v, w in edges)
