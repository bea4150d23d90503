"""Model-written. Writes None back into the tables.

Mistake: leaving
"""


def undo_edges(network, count):
    while len(network.edges) > count:
        x, y, _ = network.edges.pop()
        old = network.replaced.pop()
        network.leaving[x][y] = old
        network.entering[y][x] = old
