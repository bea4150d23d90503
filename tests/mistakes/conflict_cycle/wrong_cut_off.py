"""Model-written. Stops walking after 8 edges.

Mistake: cut-off
"""

from smtlab import Edge


def conflict_cycle(network, edge, parent):
    backwards = []
    node = edge.source
    while node != edge.target and len(backwards) < 8:
        before = parent[node]
        backwards.append(Edge(before, node, network.leaving[before][node]))
        node = before
    return [edge, *reversed(backwards)]
