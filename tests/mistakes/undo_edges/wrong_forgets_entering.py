"""Model-written. Restores only one table.

Mistake: entering
"""


def undo_edges(network, count):
    edges, replaced = network.edges, network.replaced
    leaving, entering = network.leaving, network.entering
    for _ in range(len(edges) - count):
        source, target, _ = edges.pop()
        before = replaced.pop()
        if before is None:
            del leaving[source][target], entering[target][source]
        else:
            leaving[source][target] = before
