"""Model-written. Does not reverse the path.

Mistake: backwards
"""

from smtlab import Edge


def conflict_cycle(network, edge, parent):
    backwards = []
    node = edge.source
    while node != edge.target:
        before = parent[node]
        backwards.append(Edge(before, node, network.leaving[before][node]))
        node = before
    return [edge, *backwards]
