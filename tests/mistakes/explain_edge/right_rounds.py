"""Model-written. Bellman–Ford on whole paths."""


def explain_edge(network, implied, count):
    best = {implied.source: (0, [])}
    for _ in network.potential:
        for edge in network.edges[:count]:
            if edge.source in best:
                weight, path = best[edge.source]
                if edge.target not in best or weight + edge.weight < best[edge.target][0]:
                    best[edge.target] = weight + edge.weight, path + [edge]
    return best[implied.target][1]
