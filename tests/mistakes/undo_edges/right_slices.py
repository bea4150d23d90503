"""Model-written. Walks the slice that goes, newest first."""


def undo_edges(network, count):
    for (x, y, _), old in reversed(list(zip(network.edges[count:], network.replaced[count:]))):
        for table, a, b in ((network.leaving, x, y), (network.entering, y, x)):
            if old is None:
                del table[a][b]
            else:
                table[a][b] = old
    del network.edges[count:], network.replaced[count:]
