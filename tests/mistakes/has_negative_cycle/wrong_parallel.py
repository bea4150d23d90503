"""Model-written. Keeps one edge per pair of nodes.

Mistake: parallel
"""


def has_negative_cycle(graph):
    weights = {(u, v): w for u, v, w in graph.edges}
    dist = {node: 0 for node in graph.nodes}
    for _ in range(len(graph.nodes) - 1):
        for (u, v), w in weights.items():
            if dist[u] + w < dist[v]:
                dist[v] = dist[u] + w
    return any(dist[u] + w < dist[v] for (u, v), w in weights.items())
