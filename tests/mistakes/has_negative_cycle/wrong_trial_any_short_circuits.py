"""Model-written. any() over a generator relaxes only one edge a round.

Mistake: one-round-short
"""


def relax(dist, e):
    if dist[e.source] + e.weight < dist[e.target]:
        dist[e.target] = dist[e.source] + e.weight
        return True
    return False


def has_negative_cycle(graph):
    dist = {n: 0 for n in graph.nodes}
    for i in range(len(graph.nodes)):
        if not any(relax(dist, e) for e in graph.edges):
            return False
    return len(graph.nodes) > 0
