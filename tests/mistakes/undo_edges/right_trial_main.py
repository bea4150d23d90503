"""Model-written. Pops edges and restores both tables."""


def undo_edges(network, count):
    while len(network.edges) > count:
        x, y, _ = network.edges.pop()
        old = network.replaced.pop()
        if old is None:
            del network.leaving[x][y]
            del network.entering[y][x]
        else:
            network.leaving[x][y] = old
            network.entering[y][x] = old
