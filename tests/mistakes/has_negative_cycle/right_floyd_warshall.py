"""Model-written. All pairs of shortest paths."""


def has_negative_cycle(graph):
    best = {node: {} for node in graph.nodes}
    for u, v, w in graph.edges:
        best[u][v] = min(w, best[u].get(v, w))
    for k in graph.nodes:
        for row in best.values():
            if k in row:
                for j, rest in list(best[k].items()):
                    row[j] = min(row[k] + rest, row.get(j, row[k] + rest))
        if any(best[node].get(node, 0) < 0 for node in graph.nodes):
            return True
    return False
