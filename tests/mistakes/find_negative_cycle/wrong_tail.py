"""Model-written. Collects from the last node until one repeats.

Mistake: tail
"""


def find_negative_cycle(graph):
    dist, parent, last = dict.fromkeys(graph.nodes, 0), {}, None
    for _ in graph.nodes:
        last = None
        for edge in graph.edges:
            if dist[edge.source] + edge.weight < dist[edge.target]:
                dist[edge.target] = dist[edge.source] + edge.weight
                parent[edge.target] = edge
                last = edge.target
    if last is None:
        return None
    cycle = [parent[last]]
    while parent[cycle[-1].source] not in cycle:
        cycle.append(parent[cycle[-1].source])
    return cycle[::-1]
