"""Model-written. Searches from the first node.

Mistake: one-source
"""


def has_negative_cycle(graph):
    dist = {node: float("inf") if i else 0 for i, node in enumerate(graph.nodes)}
    for _ in range(len(graph.nodes) - 1):
        for u, v, w in graph.edges:
            if dist[u] + w < dist[v]:
                dist[v] = dist[u] + w
    return any(dist[u] + w < dist[v] for u, v, w in graph.edges)
