"""Model-written. Changed or relax(...) stops relaxing after the first change.

Mistake: parallel
"""


def relax(distance, edge):
    if distance[edge.target] > distance[edge.source] + edge.weight:
        distance[edge.target] = distance[edge.source] + edge.weight
        return True
    return False


def has_negative_cycle(graph):
    distance = dict.fromkeys(graph.nodes, 0)
    for _ in range(len(graph.nodes) + 1):
        changed = False
        for edge in graph.edges:
            changed = changed or relax(distance, edge)
        if not changed:
            return False
    return True
