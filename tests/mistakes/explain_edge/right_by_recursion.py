"""Model-written. It recurses as deep as its answer is long."""

from smtlab import Edge, Network


def explain_edge(network, implied, count):
    earlier = Network(network.potential, network.edges[:count])
    distance, seen = distances_by_slack(earlier, implied.source, False), set()

    def through(edge):
        rest = None if edge.target in seen else search(edge.target)
        return None if rest is None else [edge, *rest]

    def search(node):
        seen.add(node)
        if node == implied.target:
            return []
        edges = [Edge(node, other, weight) for other, weight in earlier.leaving[node].items()]
        tight = [e for e in edges if distance[node] + e.weight == distance[e.target]]
        return next((path for path in (through(e) for e in tight) if path is not None), None)

    return search(implied.source)
