"""Model-written. Relaxes the source from the target.

Mistake: negated
"""


def shortest_path_model(graph):
    value = {node: 0 for node in graph.nodes}
    for _ in range(len(graph.nodes) - 1):
        for source, target, weight in graph.edges:
            if value[source] > value[target] + weight:
                value[source] = value[target] + weight
    return value
