"""Model-written. Takes a negative edge for a negative cycle.

Mistake: negative-edge
"""


def has_negative_cycle(graph):
    return any(edge.weight < 0 for edge in graph.edges)
