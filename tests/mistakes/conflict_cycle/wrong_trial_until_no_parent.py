"""Model-written. Walks until there is no parent.

Mistake: endless
"""

from smtlab import Edge


def conflict_cycle(network, edge, parent):
    path = []
    y = edge.source
    while y in parent:
        x = parent[y]
        path.append(Edge(x, y, network.leaving[x][y]))
        y = x
    return [edge, *path[::-1]]
