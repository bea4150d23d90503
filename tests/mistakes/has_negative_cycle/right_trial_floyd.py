"""Model-written. Floyd-Warshall."""


def has_negative_cycle(graph):
    d = {}
    for s, t, w in graph.edges:
        d[s, t] = min(w, d.get((s, t), w))
    for k in graph.nodes:
        for i in graph.nodes:
            for j in graph.nodes:
                if (i, k) in d and (k, j) in d:
                    w = d[i, k] + d[k, j]
                    d[i, j] = min(w, d.get((i, j), w))
    return any(d.get((v, v), 0) < 0 for v in graph.nodes)
