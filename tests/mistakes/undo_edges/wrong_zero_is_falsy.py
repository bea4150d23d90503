"""Model-written. Takes a replaced weight of 0 for none.

Mistake: leaving
"""


def undo_edges(network, count):
    edges, replaced = network.edges, network.replaced
    leaving, entering = network.leaving, network.entering
    for _ in range(len(edges) - count):
        source, target, _ = edges.pop()
        before = replaced.pop()
        if not before:
            del leaving[source][target], entering[target][source]
        else:
            leaving[source][target] = entering[target][source] = before
