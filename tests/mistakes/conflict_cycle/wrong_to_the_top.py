"""Model-written. Walks until there is no parent.

Mistake: endless
"""

from smtlab import Edge


def conflict_cycle(network, edge, parent):
    backwards = []
    node = edge.source
    while node in parent:
        before = parent[node]
        backwards.append(Edge(before, node, network.leaving[before][node]))
        node = before
    return [edge, *reversed(backwards)]
