"""Model-written. Takes its nodes from the edges.

Mistake: lone-node
"""


def shortest_path_model(graph):
    dist = {node: 0 for edge in graph.edges for node in edge[:2]}
    for _ in range(len(graph.nodes) - 1):
        for u, v, w in graph.edges:
            dist[v] = min(dist[v], dist[u] + w)
    return dist
