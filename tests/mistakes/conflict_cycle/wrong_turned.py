"""Model-written. Points the edges from child to parent.

Mistake: foreign
"""

from smtlab import Edge


def conflict_cycle(network, edge, parent):
    backwards = []
    node = edge.source
    while node != edge.target:
        before = parent[node]
        backwards.append(Edge(node, before, network.leaving[before][node]))
        node = before
    return [edge, *reversed(backwards)]
