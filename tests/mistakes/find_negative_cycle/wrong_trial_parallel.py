"""Model-written. Looks edges up by their ends.

Mistake: parallel
"""


def find_negative_cycle(graph):
    distance = {node: 0 for node in graph.nodes}
    parent = {}
    for _ in range(len(graph.nodes) + 1):
        changed = False
        for edge in graph.edges:
            if distance[edge.target] > distance[edge.source] + edge.weight:
                distance[edge.target] = distance[edge.source] + edge.weight
                parent[edge.target] = edge
                last = edge.target
                changed = True
        if not changed:
            return None
    node = last
    for _ in graph.nodes:
        node = parent[node].source
    start = node
    cycle = []
    while True:
        cycle.append(next(e for e in graph.edges if e[:2] == parent[node][:2]))
        node = parent[node].source
        if node == start:
            break
    return cycle[::-1]
