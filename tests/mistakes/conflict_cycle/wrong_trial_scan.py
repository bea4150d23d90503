"""Model-written. Takes the first matching edge on the stack.

Mistake: heavier
"""


def conflict_cycle(network, edge, parent):
    path = []
    y = edge.source
    while y != edge.target:
        x = parent[y]
        path.append(next(e for e in network.edges if (e.source, e.target) == (x, y)))
        y = x
    return [edge, *path[::-1]]
