"""Model-written. Leaves the virtual source in the result.

Mistake: extra
"""


def shortest_path_model(graph):
    dist = dict.fromkeys(graph.nodes, 0)
    for _ in range(len(graph.nodes) - 1):
        for u, v, w in graph.edges:
            dist[v] = min(dist[v], dist[u] + w)
    return dist | {"virtual": 0}
