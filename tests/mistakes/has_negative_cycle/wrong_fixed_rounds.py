"""Model-written. A hundred rounds, whatever the size.

Mistake: cut-off
"""


def has_negative_cycle(graph):
    dist = {node: 0 for node in graph.nodes}
    for _ in range(100):
        for u, v, w in graph.edges:
            if dist[u] + w < dist[v]:
                dist[v] = dist[u] + w
    return any(dist[u] + w < dist[v] for u, v, w in graph.edges)
