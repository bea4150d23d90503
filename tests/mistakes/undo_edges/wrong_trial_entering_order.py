"""Model-written. Indexes entering like leaving.

Mistake: entering
"""


def undo_edges(network, count):
    while len(network.edges) > count:
        x, y, _ = network.edges.pop()
        old = network.replaced.pop()
        if old is None:
            del network.leaving[x][y]
            del network.entering[x][y]
        else:
            network.leaving[x][y] = old
            network.entering[x][y] = old
