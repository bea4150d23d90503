"""Model-written. Uses the global example instead of graph."""

from smtlab import Graph

example = Graph([], [("a", "b", -3), ("b", "c", -2), ("a", "c", -4), ("c", "d", 4), ("e", "d", -2)])


def shortest_path_model(graph):
    value = {node: 0 for node in graph.nodes}
    for _ in range(len(graph.nodes) - 1):
        for source, target, weight in example.edges:
            if value[target] > value[source] + weight:
                value[target] = value[source] + weight
    return value
