"""Model-written. Uses parent_edge of the cell above without making its own."""

parent_edge = {}


def find_negative_cycle(graph):
    distance = {node: 0 for node in graph.nodes}
    for _ in range(len(graph.nodes) + 1):
        changed = False
        for edge in graph.edges:
            if distance[edge.target] > distance[edge.source] + edge.weight:
                distance[edge.target] = distance[edge.source] + edge.weight
                parent_edge[edge.target] = edge
                last = edge.target
                changed = True
        if not changed:
            return None
    node = last
    for _ in graph.nodes:
        node = parent_edge[node].source
    start = node
    cycle = []
    while True:
        cycle.append(parent_edge[node])
        node = parent_edge[node].source
        if node == start:
            break
    return cycle[::-1]
