"""Model-written. Textbook single source with infinity.

Mistake: one-source
"""


def has_negative_cycle(graph):
    distance = {node: float("inf") for node in graph.nodes}
    if graph.nodes:
        distance[graph.nodes[0]] = 0
    for _ in range(len(graph.nodes) + 1):
        changed = False
        for edge in graph.edges:
            if distance[edge.target] > distance[edge.source] + edge.weight:
                distance[edge.target] = distance[edge.source] + edge.weight
                changed = True
        if not changed:
            return False
    return True
