"""Model-written. Takes back at most 32 edges.

Mistake: cut-off
"""


def undo_edges(network, count):
    edges, replaced = network.edges, network.replaced
    leaving, entering = network.leaving, network.entering
    for _ in range(min(len(edges) - count, 32)):
        source, target, _ = edges.pop()
        before = replaced.pop()
        if before is None:
            del leaving[source][target], entering[target][source]
        else:
            leaving[source][target] = entering[target][source] = before
