"""Model-written. Follows the edges against their arrows.

Mistake: negated
"""


def shortest_path_model(graph):
    dist = dict.fromkeys(graph.nodes, 0)
    for _ in range(len(graph.nodes) - 1):
        for u, v, w in graph.edges:
            dist[u] = min(dist[u], dist[v] + w)
    return dist
