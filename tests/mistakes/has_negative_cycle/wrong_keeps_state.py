"""Model-written. The distances survive from call to call.

Mistake: state
"""

dist = {}


def has_negative_cycle(graph):
    for node in graph.nodes:
        dist.setdefault(node, 0)
    for _ in range(len(graph.nodes) - 1 if len(dist) == len(graph.nodes) else 0):
        for u, v, w in graph.edges:
            if dist[u] + w < dist[v]:
                dist[v] = dist[u] + w
    return any(dist[u] + w < dist[v] for u, v, w in graph.edges)
