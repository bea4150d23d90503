"""Model-written. It recurses as deep as its answer is long."""

from smtlab import Edge


def conflict_cycle(network, edge, parent):
    def way_to(node):
        if node == edge.target:
            return []
        before = parent[node]
        return [*way_to(before), Edge(before, node, network.leaving[before][node])]

    return [edge, *way_to(edge.source)]
