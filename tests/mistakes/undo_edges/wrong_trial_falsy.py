"""Model-written. Treats an old weight of 0 as none.

Mistake: leaving
"""


def undo_edges(network, count):
    while len(network.edges) > count:
        x, y, _ = network.edges.pop()
        old = network.replaced.pop()
        if not old:
            del network.leaving[x][y]
            del network.entering[y][x]
        else:
            network.leaving[x][y] = old
            network.entering[y][x] = old
