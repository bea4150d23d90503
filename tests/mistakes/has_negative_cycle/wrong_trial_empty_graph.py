"""Model-written. Runs n rounds, so the empty graph gives True (my honest first attempt).

Mistake: empty
"""


def has_negative_cycle(graph):
    distance = {node: 0 for node in graph.nodes}
    for _ in range(len(graph.nodes)):
        changed = False
        for edge in graph.edges:
            if distance[edge.target] > distance[edge.source] + edge.weight:
                distance[edge.target] = distance[edge.source] + edge.weight
                changed = True
        if not changed:
            return False
    return True
