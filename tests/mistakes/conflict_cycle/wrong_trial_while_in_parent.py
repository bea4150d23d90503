"""Model-written. Walks on past edge.target.

Mistake: endless
"""

from smtlab import Edge


def conflict_cycle(network, edge, parent):
    out = []
    node = edge.source
    while node in parent:
        p = parent[node]
        out.append(Edge(p, node, network.leaving[p][node]))
        node = p
    return [edge] + out[::-1]
