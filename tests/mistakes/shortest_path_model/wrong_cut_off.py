"""Model-written. Never runs more than 50 rounds.

Mistake: cut-off
"""


def shortest_path_model(graph):
    value = dict.fromkeys(graph.nodes, 0)
    for _ in range(50):
        changed = False
        for edge in graph.edges:
            if value[edge.source] + edge.weight < value[edge.target]:
                value[edge.target] = value[edge.source] + edge.weight
                changed = True
        if not changed:
            break
    return value
