"""Model-written. Debug prints, and the last return is missing."""


def has_negative_cycle(graph):
    distance = {node: 0 for node in graph.nodes}
    for _ in range(len(graph.nodes) + 1):
        changed = False
        for edge in graph.edges:
            if distance[edge.target] > distance[edge.source] + edge.weight:
                distance[edge.target] = distance[edge.source] + edge.weight
                changed = True
        print("round", _, distance)
        if not changed:
            return False
