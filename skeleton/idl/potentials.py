"""Lab 04: keep a feasible potential, and repair it when an edge comes (Cotton and Maler, 2006)."""

from heapq import heappop, heappush

from smtlab import Edge, Network, Node, NotStarted, step


def undo_edges(network: Network, count: int) -> None:
    """Take back all edges but the first `count`, as if they had never been added.

    That concerns `edges`, `replaced`, `leaving` and `entering`. Leave the potential as it is. The
    work must depend on the number of edges that go, and not on the number that stay.
    """
    raise NotStarted("undo_edges")  # TODO: your code replaces this line


def repair_potential(network: Network, edge: Edge) -> dict[Node, Node] | None:
    """Lower the potential until it satisfies the new `edge` too, and return None.

    If the edge closes a negative cycle, leave the potential as it was, and return a dict `parent`
    that leads from `edge.source` back along that cycle to `edge.target`. For a loop, any dict does.

    The edge is not in the network, and you do not add it. It may hold already. Change nothing but
    the potential, and look only at the nodes that must go down and at the edges that leave them.
    """
    raise NotStarted("repair_potential")  # TODO: your code replaces this line


def conflict_cycle(network: Network, edge: Edge, parent: dict[Node, Node]) -> list[Edge]:
    """The negative cycle of a failed repair: `edge`, then the path from its target to its source.

    `parent` may have further entries, for `edge.target` too. Between two nodes, take the lightest
    edge. The work is not counted.
    """
    raise NotStarted("conflict_cycle")  # TODO: your code replaces this line
