"""Lab 04: keep a feasible potential, and repair it when an edge comes (Cotton and Maler, 2006)."""

from heapq import heappop, heappush

from smtlab import Edge, Network, Node, NotStarted, step


def undo_edges(network: Network, count: int) -> None:
    """Take back all edges but the first `count`, as if they had never been added.

    That concerns `edges`, `replaced`, `leaving` and `entering`. Leave the potential as it is. The
    work must depend on the number of edges that go, and not on the number that stay.
    """
    ### BEGIN SOLUTION
    edges, replaced = network.edges, network.replaced
    leaving, entering = network.leaving, network.entering
    for _ in range(len(edges) - count):
        source, target, _ = edges.pop()
        before = replaced.pop()
        if before is None:
            del leaving[source][target], entering[target][source]
        else:
            leaving[source][target] = entering[target][source] = before
    ### END SOLUTION


def repair_potential(network: Network, edge: Edge) -> dict[Node, Node] | None:
    """Lower the potential until it satisfies the new `edge` too, and return None.

    If the edge closes a negative cycle, leave the potential as it was, and return a dict `parent`
    that leads from `edge.source` back along that cycle to `edge.target`. For a loop, any dict does.

    The edge is not in the network, and you do not add it. It may hold already. Change nothing but
    the potential, and look only at the nodes that must go down and at the edges that leave them.
    """
    ### BEGIN SOLUTION
    potential, leaving = network.potential, network.leaving
    source, target, weight = edge
    change = {target: potential[source] + weight - potential[target]}
    if change[target] >= 0:
        return None
    parent: dict[Node, Node] = {}
    if source == target:
        return parent
    lowered: dict[Node, int] = {}
    heap = [(change[target], target)]
    while heap:
        # The node that must go down furthest will not have to go down again.
        amount, node = heappop(heap)
        if node in lowered:
            continue
        value = lowered[node] = potential[node] + amount
        for other, length in leaving[node].items():
            if value + length < potential[other]:
                needed = value + length - potential[other]
                if needed < change.get(other, 0):
                    parent[other] = node
                    if other == source:
                        return parent
                    change[other] = needed
                    heappush(heap, (needed, other))
    potential.update(lowered)
    return None
    ### END SOLUTION


def conflict_cycle(network: Network, edge: Edge, parent: dict[Node, Node]) -> list[Edge]:
    """The negative cycle of a failed repair: `edge`, then the path from its target to its source.

    `parent` may have further entries, for `edge.target` too. Between two nodes, take the lightest
    edge. The work is not counted.
    """
    ### BEGIN SOLUTION
    backwards = []
    node = edge.source
    while node != edge.target:
        before = parent[node]
        backwards.append(Edge(before, node, network.leaving[before][node]))
        node = before
    return [edge, *reversed(backwards)]
    ### END SOLUTION
