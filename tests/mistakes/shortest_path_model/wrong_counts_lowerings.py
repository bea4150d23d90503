"""Model-written. Lowers no node more than n times, to be safe from cycles.

Mistake: counts-lowerings
"""


def shortest_path_model(graph):
    distance, count = dict.fromkeys(graph.nodes, 0), dict.fromkeys(graph.nodes, 0)
    for _ in graph.nodes:
        for x, y, weight in graph.edges:
            if distance[x] + weight < distance[y] and count[y] <= len(graph.nodes):
                distance[y] = distance[x] + weight
                count[y] += 1
    return distance
