"""Model-written. Stops after the round in which a node was lowered too often.

Mistake: counts-lowerings
"""


def find_negative_cycle(graph):
    distance, count = dict.fromkeys(graph.nodes, 0), dict.fromkeys(graph.nodes, 0)
    parent, size = {}, len(graph.nodes)
    while True:
        lowered = []
        for edge in graph.edges:
            if distance[edge.source] + edge.weight < distance[edge.target]:
                distance[edge.target] = distance[edge.source] + edge.weight
                parent[edge.target] = edge
                count[edge.target] += 1
                lowered.append(edge.target)
        if not lowered:
            return None
        if count[lowered[-1]] > 4 * size:
            break
    node = lowered[-1]
    for _ in range(size):
        node = parent[node].source
    cycle = [parent[node]]
    while cycle[-1].source != node:
        cycle.append(parent[cycle[-1].source])
    return cycle[::-1]
