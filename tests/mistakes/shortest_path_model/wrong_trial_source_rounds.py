"""Model-written. Source edges last, and only n - 1 rounds.

Mistake: one-round-short
"""


def shortest_path_model(graph):
    root = object()
    value = {node: float("inf") for node in graph.nodes}
    value[root] = 0
    edges = list(graph.edges) + [(root, n, 0) for n in graph.nodes]
    for _ in range(max(1, len(graph.nodes) - 1)):
        for source, target, weight in edges:
            if value[target] > value[source] + weight:
                value[target] = value[source] + weight
    del value[root]
    return value
