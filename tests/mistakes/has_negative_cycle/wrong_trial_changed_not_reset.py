"""Model-written. Sets changed to False only once.

Mistake: negative-edge
"""


def has_negative_cycle(graph):
    distance = {node: 0 for node in graph.nodes}
    changed = False
    for _ in range(len(graph.nodes) + 1):
        for edge in graph.edges:
            if distance[edge.target] > distance[edge.source] + edge.weight:
                distance[edge.target] = distance[edge.source] + edge.weight
                changed = True
        if not changed:
            return False
    return True
