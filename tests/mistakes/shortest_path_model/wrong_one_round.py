"""Model-written. A single round.

Mistake: rounds
"""


def shortest_path_model(graph):
    dist = dict.fromkeys(graph.nodes, 0)
    for _ in range(1):
        for u, v, w in graph.edges:
            dist[v] = min(dist[v], dist[u] + w)
    return dist
