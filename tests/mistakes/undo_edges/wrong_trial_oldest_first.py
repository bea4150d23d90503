"""Model-written. Undoes the oldest edge first.

Mistake: leaving
"""


def undo_edges(network, count):
    while len(network.edges) > count:
        x, y, _ = network.edges.pop(count)
        old = network.replaced.pop(count)
        if old is None:
            del network.leaving[x][y]
            del network.entering[y][x]
        else:
            network.leaving[x][y] = old
            network.entering[y][x] = old
