"""Model-written. Never brings back an older edge.

Mistake: leaving
"""


def undo_edges(network, count):
    edges, replaced = network.edges, network.replaced
    leaving, entering = network.leaving, network.entering
    for _ in range(len(edges) - count):
        source, target, _ = edges.pop()
        before = replaced.pop()
        if True:
            leaving[source].pop(target, None), entering[target].pop(source, None)
        else:
            leaving[source][target] = entering[target][source] = before
