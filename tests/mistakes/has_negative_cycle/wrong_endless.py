"""Model-written. Waits for the distances to settle.

Mistake: endless
"""


def has_negative_cycle(graph):
    dist = dict.fromkeys(graph.nodes, 0)
    changed = True
    while changed:
        changed = False
        for u, v, w in graph.edges:
            if dist[u] + w < dist[v]:
                dist[v] = dist[u] + w
                changed = True
    return False
