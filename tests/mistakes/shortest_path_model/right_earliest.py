"""Model-written. Raises sources, which gives the smallest values from 0 up."""


def shortest_path_model(graph):
    dist = dict.fromkeys(graph.nodes, 0)
    for _ in range(len(graph.nodes) - 1):
        for u, v, w in graph.edges:
            dist[u] = max(dist[u], dist[v] - w)
    return dist
