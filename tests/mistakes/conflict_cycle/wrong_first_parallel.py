"""Model-written. Takes the oldest edge between two nodes.

Mistake: heavier
"""


def conflict_cycle(network, edge, parent):
    backwards = []
    node = edge.source
    while node != edge.target:
        before = parent[node]
        backwards.append(next(e for e in network.edges if e[:2] == (before, node)))
        node = before
    return [edge, *reversed(backwards)]
