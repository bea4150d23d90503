"""Model-written. Returns plain tuples."""


def conflict_cycle(network, edge, parent):
    path = []
    y = edge.source
    while y != edge.target:
        x = parent[y]
        path.append((x, y, network.leaving[x][y]))
        y = x
    return [edge, *path[::-1]]
