"""Model-written. Source name may clash with a node called virtual_source.

Mistake: names
"""


def shortest_path_model(graph):
    value = {node: float("inf") for node in graph.nodes}
    value["virtual_source"] = 0
    edges = list(graph.edges) + [("virtual_source", n, 0) for n in graph.nodes]
    for _ in range(len(graph.nodes)):
        for source, target, weight in edges:
            if value[target] > value[source] + weight:
                value[target] = value[source] + weight
    del value["virtual_source"]
    return value
