"""Model-written. A defaultdict of distances."""

from collections import defaultdict


def has_negative_cycle(graph):
    distance = defaultdict(int)
    for _ in range(len(graph.nodes) + 1):
        changed = False
        for edge in graph.edges:
            if distance[edge.target] > distance[edge.source] + edge.weight:
                distance[edge.target] = distance[edge.source] + edge.weight
                changed = True
        if not changed:
            return False
    return True
