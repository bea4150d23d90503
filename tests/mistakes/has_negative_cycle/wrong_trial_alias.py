"""Model-written. Compares the distances with an alias, not a copy."""


def has_negative_cycle(graph):
    distance = {node: 0 for node in graph.nodes}
    for _ in range(len(graph.nodes) + 1):
        before = distance
        for edge in graph.edges:
            if distance[edge.target] > distance[edge.source] + edge.weight:
                distance[edge.target] = distance[edge.source] + edge.weight
        if before == distance:
            return False
    return True
