"""Model-written. Looks for a cycle of parent edges after every round."""


def find_negative_cycle(graph):
    distance = {node: 0 for node in graph.nodes}
    parent = {}
    for _ in range(len(graph.nodes) + 1):
        changed = False
        for edge in graph.edges:
            if distance[edge.target] > distance[edge.source] + edge.weight:
                distance[edge.target] = distance[edge.source] + edge.weight
                parent[edge.target] = edge
                changed = True
        if not changed:
            return None
        seen = {}
        for root in parent:
            node = root
            while node in parent and node not in seen:
                seen[node] = root
                node = parent[node].source
            if node in seen and seen[node] == root:
                cycle = [parent[node]]
                while cycle[-1].source != node:
                    cycle.append(parent[cycle[-1].source])
                return cycle[::-1]
