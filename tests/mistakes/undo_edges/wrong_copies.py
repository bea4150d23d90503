"""Model-written. Cuts the stack by copying it.

Mistake: work
"""


def undo_edges(network, count):
    edges, replaced = network.edges, network.replaced
    leaving, entering = network.leaving, network.entering
    network.edges = edges = list(edges)
    for _ in range(len(edges) - count):
        source, target, _ = edges.pop()
        before = replaced.pop()
        if before is None:
            del leaving[source][target], entering[target][source]
        else:
            leaving[source][target] = entering[target][source] = before
