"""Model-written. Takes back `count` edges."""


def undo_edges(network, count):
    edges, replaced = network.edges, network.replaced
    leaving, entering = network.leaving, network.entering
    for _ in range(count):
        source, target, _ = edges.pop()
        before = replaced.pop()
        if before is None:
            del leaving[source][target], entering[target][source]
        else:
            leaving[source][target] = entering[target][source] = before
