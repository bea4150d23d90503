"""Model-written. An explicit source."""


def shortest_path_model(graph):
    root = object()
    value = {node: float("inf") for node in graph.nodes}
    value[root] = 0
    edges = list(graph.edges) + [(root, n, 0) for n in graph.nodes]
    for _ in range(len(graph.nodes)):
        for source, target, weight in edges:
            if value[target] > value[source] + weight:
                value[target] = value[source] + weight
    del value[root]
    return value
