"""Model-written. Forgets to reverse.

Mistake: backwards
"""

from smtlab import Edge


def conflict_cycle(network, edge, parent):
    path = []
    y = edge.source
    while y != edge.target:
        x = parent[y]
        path.append(Edge(x, y, network.leaving[x][y]))
        y = x
    return [edge, *path]
