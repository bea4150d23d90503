"""Model-written. Source name may clash.

Mistake: names
"""


def shortest_path_model(graph):
    value = {node: float("inf") for node in graph.nodes}
    value["source"] = 0
    edges = list(graph.edges) + [("source", n, 0) for n in graph.nodes]
    for _ in range(len(graph.nodes)):
        for source, target, weight in edges:
            if value[target] > value[source] + weight:
                value[target] = value[source] + weight
    del value["source"]
    return value
