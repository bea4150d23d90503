"""Model-written. Keeps return False from lab 02."""


def shortest_path_model(graph):
    distance = {node: 0 for node in graph.nodes}
    for _ in range(len(graph.nodes) + 1):
        changed = False
        for edge in graph.edges:
            if distance[edge.target] > distance[edge.source] + edge.weight:
                distance[edge.target] = distance[edge.source] + edge.weight
                changed = True
        if not changed:
            return False
    return distance
