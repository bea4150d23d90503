"""Model-written. Starts collecting in a tail.

Mistake: endless-walk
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
    while cycle[-1].source != last:
        cycle.append(parent[cycle[-1].source])
    return cycle[::-1]
