"""Model-written. Searches from the first node.

Mistake: infinite
"""


def shortest_path_model(graph):
    dist = {node: float("inf") if i else 0 for i, node in enumerate(graph.nodes)}
    for _ in range(len(graph.nodes) - 1):
        for u, v, w in graph.edges:
            dist[v] = min(dist[v], dist[u] + w)
    return dist
