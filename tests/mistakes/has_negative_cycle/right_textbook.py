"""Model-written. All n - 1 rounds, then one test."""


def has_negative_cycle(graph):
    dist = {node: 0 for node in graph.nodes}
    for _ in range(len(graph.nodes) - 1):
        for u, v, w in graph.edges:
            if dist[u] + w < dist[v]:
                dist[v] = dist[u] + w
    return any(dist[u] + w < dist[v] for u, v, w in graph.edges)
