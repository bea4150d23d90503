"""Model-written. Stops walking after a dozen edges.

Mistake: cut-off
"""

from smtlab import Edge, Network


def explain_edge(network, implied, count):
    earlier = Network(network.potential, network.edges[:count])
    distance = distances_by_slack(earlier, implied.source, False)
    arrival = {implied.source: None}
    reached = [implied.source]
    for node in reached:
        for other, weight in earlier.leaving[node].items():
            if other not in arrival and distance[node] + weight == distance[other]:
                arrival[other] = Edge(node, other, weight)
                reached.append(other)
    path = []
    node = implied.target
    while (edge := arrival[node]) and len(path) < 12:
        path.append(edge)
        node = edge.source
    return path[::-1]
