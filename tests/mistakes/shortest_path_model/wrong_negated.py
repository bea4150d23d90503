"""Model-written. Negates the distances.

Mistake: negated
"""


def shortest_path_model(graph):
    dist = dict.fromkeys(graph.nodes, 0)
    for _ in range(len(graph.nodes) - 1):
        for u, v, w in graph.edges:
            dist[v] = min(dist[v], dist[u] + w)
    return {node: -d for node, d in dist.items()}
