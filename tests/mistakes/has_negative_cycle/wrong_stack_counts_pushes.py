"""Model-written. Counts pushes, which proves a cycle only for a queue.

Mistake: counts-lowerings
"""

from collections import deque


def has_negative_cycle(graph):
    distance, count = dict.fromkeys(graph.nodes, 0), dict.fromkeys(graph.nodes, 0)
    leaving = {node: {} for node in graph.nodes}
    for x, y, weight in graph.edges:
        leaving[x][y] = min(weight, leaving[x].get(y, weight))
    waiting = deque(graph.nodes)
    while waiting:
        x = waiting.pop()
        for y, weight in leaving[x].items():
            if distance[x] + weight < distance[y]:
                distance[y] = distance[x] + weight
                if y not in waiting:
                    waiting.append(y)
                    count[y] += 1
                if count[y] > len(graph.nodes):
                    return True
    return False
