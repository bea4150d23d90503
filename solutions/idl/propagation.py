"""Lab 04: the bounds that follow from a new edge, and why."""

from heapq import heappop, heappush

from smtlab import Edge, Network, Node, NotStarted, step


def distances_by_slack(network: Network, start: Node, backwards: bool) -> dict[Node, int]:
    """The weight of the shortest path from `start` to each node that it reaches, itself included.

    With `backwards`, the paths lead from each node to `start`. Weights may be negative, but the
    potential is feasible. Look at each edge only a few times, and change nothing.
    """
    ### BEGIN SOLUTION
    potential = network.potential
    neighbours, sign = (network.entering, 1) if backwards else (network.leaving, -1)
    found: dict[Node, int] = {}
    # The key is the path's slack plus a constant, and slack never falls along a path.
    heap = [(sign * potential[start], 0, start)]
    while heap:
        _, distance, node = heappop(heap)
        if node not in found:
            found[node] = distance
            for other, weight in neighbours[node].items():
                if other not in found:
                    further = distance + weight
                    heappush(heap, (further + sign * potential[other], further, other))
    return found
    ### END SOLUTION


def implied_edges(network: Network, edge: Edge, candidates: list[Edge]) -> list[Edge]:
    """Those candidates x → y for which a path from x to y through `edge` weighs no more.

    `edge` is in the network already. A path may pass a node twice. Two searches are enough,
    however many candidates there are.
    """
    ### BEGIN SOLUTION
    before = distances_by_slack(network, edge.source, True)
    after = distances_by_slack(network, edge.target, False)
    return [
        candidate
        for candidate in candidates
        if candidate.source in before
        and candidate.target in after
        and before[candidate.source] + edge.weight + after[candidate.target] <= candidate.weight
    ]
    ### END SOLUTION


def explain_edge(network: Network, implied: Edge, count: int) -> list[Edge]:
    """A path from `implied.source` to `implied.target` that weighs at most `implied.weight`.

    It uses only the first `count` of `network.edges`, among which there is such a path. List the
    edges in order, and pass no node twice. Change nothing.
    """
    ### BEGIN SOLUTION
    earlier = Network(network.potential, network.edges[:count])
    distance = distances_by_slack(earlier, implied.source, False)
    # Only edges on shortest paths are followed. A search among them cannot run in circles.
    arrival: dict[Node, Edge | None] = {implied.source: None}
    reached = [implied.source]
    for node in reached:
        for other, weight in earlier.leaving[node].items():
            if other not in arrival and distance[node] + weight == distance[other]:
                arrival[other] = Edge(node, other, weight)
                reached.append(other)
    path = []
    node = implied.target
    while edge := arrival[node]:
        path.append(edge)
        node = edge.source
    return path[::-1]
    ### END SOLUTION
