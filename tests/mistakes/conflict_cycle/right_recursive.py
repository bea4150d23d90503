"""Model-written. Builds the path from its start."""

from smtlab import Edge


def conflict_cycle(network, edge, parent):
    def up_to(node):
        if node == edge.target:
            return [edge]
        return up_to(parent[node]) + [
            Edge(parent[node], node, network.entering[node][parent[node]])
        ]

    return up_to(edge.source)
