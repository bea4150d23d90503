"""Model-written. Scans the stack for the lightest edge."""


def conflict_cycle(network, edge, parent):
    path = []
    y = edge.source
    while y != edge.target:
        x = parent[y]
        path.append(min(e for e in network.edges if (e.source, e.target) == (x, y)))
        y = x
    return [edge, *path[::-1]]
