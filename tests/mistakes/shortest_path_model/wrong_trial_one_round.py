"""Model-written. Return is inside the loop.

Mistake: rounds
"""


def shortest_path_model(graph):
    value = {node: 0 for node in graph.nodes}
    for _ in range(len(graph.nodes) - 1):
        for source, target, weight in graph.edges:
            if value[target] > value[source] + weight:
                value[target] = value[source] + weight
        return value
