"""Model-written. Keeps whole walks, and cuts a cycle out of one."""

from collections import deque


def find_negative_cycle(graph):
    leaving = {node: [] for node in graph.nodes}
    for edge in graph.edges:
        leaving[edge.source].append(edge)
    dist, walk = dict.fromkeys(graph.nodes, 0), dict.fromkeys(graph.nodes, ())
    queue = deque(graph.nodes)
    while queue:
        node = queue.popleft()
        for edge in leaving[node]:
            if dist[node] + edge.weight < dist[edge.target]:
                longer = (*walk[node], edge)
                for start, earlier in enumerate(longer):
                    if earlier.source == edge.target:
                        return list(longer[start:])
                dist[edge.target], walk[edge.target] = dist[node] + edge.weight, longer
                if edge.target not in queue:
                    queue.append(edge.target)
    return None
