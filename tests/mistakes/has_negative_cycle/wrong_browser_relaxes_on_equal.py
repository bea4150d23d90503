"""Model-written. Relaxes with <= in place of <.

Mistake: not-strict
"""


def has_negative_cycle(graph):
    def relax_all(graph, dist, parent):
        last = None
        for e in graph.edges:
            if dist[e.source] + e.weight <= dist[e.target]:
                dist[e.target] = dist[e.source] + e.weight
                parent[e.target] = e
                last = e.target
        return last

    dist = dict.fromkeys(graph.nodes, 0)
    for _ in range(len(graph.nodes) + 1):
        if relax_all(graph, dist, {}) is None:
            return False
    return True
