"""Model-written. Copies the lists by slicing.

Mistake: work
"""


def undo_edges(network, count):
    for i in reversed(range(count, len(network.edges))):
        x, y, _ = network.edges[i]
        old = network.replaced[i]
        if old is None:
            del network.leaving[x][y]
            del network.entering[y][x]
        else:
            network.leaving[x][y] = old
            network.entering[y][x] = old
    network.edges = network.edges[:count]
    network.replaced = network.replaced[:count]
