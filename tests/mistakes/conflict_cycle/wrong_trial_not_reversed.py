"""Model-written. The path is not reversed.

Mistake: backwards
"""

from smtlab import Edge


def conflict_cycle(network, edge, parent):
    out = []
    node = edge.source
    while node != edge.target:
        p = parent[node]
        out.append(Edge(p, node, network.leaving[p][node]))
        node = p
    return [edge] + out
