"""Model-written. Walks the parents until None, and not until back at the start.

Mistake: endless
"""


def find_negative_cycle(graph):
    def relax_all(graph, dist, parent):
        last = None
        for e in graph.edges:
            if dist[e.source] + e.weight < dist[e.target]:
                dist[e.target] = dist[e.source] + e.weight
                parent[e.target] = e
                last = e.target
        return last

    dist, parent = dict.fromkeys(graph.nodes, 0), {}
    for _ in range(len(graph.nodes) + 1):
        node = relax_all(graph, dist, parent)
        if node is None:
            return None
    for _ in graph.nodes:
        node = parent[node].source
    cycle = [parent[node]]
    while cycle[-1].source is not None:
        cycle.append(parent[cycle[-1].source])
    return cycle[::-1]
