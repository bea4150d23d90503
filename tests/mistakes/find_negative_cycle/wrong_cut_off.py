"""Model-written. Stops collecting the cycle's edges after 64.

Mistake: cut-off
"""


def find_negative_cycle(graph):
    distance = dict.fromkeys(graph.nodes, 0)
    parent = {}
    while True:
        lowered = []
        for edge in graph.edges:
            source, target, weight = edge
            if distance[source] + weight < distance[target]:
                distance[target] = distance[source] + weight
                parent[target] = edge
                lowered.append(target)
        if not lowered:
            return None
        reached_from = {}
        for start in lowered:
            if start in reached_from:
                continue
            node = start
            while node in parent and node not in reached_from:
                reached_from[node] = start
                node = parent[node].source
            if node in reached_from and reached_from[node] == start:
                cycle = [parent[node]]
                while cycle[-1].source != node and len(cycle) < 64:
                    cycle.append(parent[cycle[-1].source])
                return cycle[::-1]
