"""Model-written. Loops until nothing changes.

Mistake: endless
"""


def has_negative_cycle(graph):
    distance = {node: 0 for node in graph.nodes}
    while True:
        changed = False
        for edge in graph.edges:
            if distance[edge.target] > distance[edge.source] + edge.weight:
                distance[edge.target] = distance[edge.source] + edge.weight
                changed = True
        if not changed:
            return False
    return True
