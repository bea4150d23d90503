"""Lab 04: the bounds that follow from a new edge, and why."""

from heapq import heappop, heappush

from smtlab import Edge, Network, Node, NotStarted, step


def distances_by_slack(network: Network, start: Node, backwards: bool) -> dict[Node, int]:
    """The weight of the shortest path from `start` to each node that it reaches, itself included.

    With `backwards`, the paths lead from each node to `start`. Weights may be negative, but the
    potential is feasible. Look at each edge only a few times, and change nothing.
    """
    raise NotStarted("distances_by_slack")  # TODO: your code replaces this line


def implied_edges(network: Network, edge: Edge, candidates: list[Edge]) -> list[Edge]:
    """Those candidates x → y for which a path from x to y through `edge` weighs no more.

    `edge` is in the network already. A path may pass a node twice. Two searches are enough,
    however many candidates there are.
    """
    raise NotStarted("implied_edges")  # TODO: your code replaces this line


def explain_edge(network: Network, implied: Edge, count: int) -> list[Edge]:
    """A path from `implied.source` to `implied.target` that weighs at most `implied.weight`.

    It uses only the first `count` of `network.edges`, among which there is such a path. List the
    edges in order, and pass no node twice. Change nothing.
    """
    raise NotStarted("explain_edge")  # TODO: your code replaces this line
