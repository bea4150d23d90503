"""Lab 02: bounds contradict each other exactly when their graph has a negative cycle."""

from smtlab import Edge, Graph, Node, NotStarted, step


def has_negative_cycle(graph: Graph) -> bool:
    """Does some cycle of the graph weigh less than 0?

    The graph may be empty or disconnected, and may have loops, parallel edges and weights of any
    size.
    """
    raise NotStarted("has_negative_cycle")  # TODO: your code replaces this line


def find_negative_cycle(graph: Graph) -> list[Edge] | None:
    """Return the edges of one negative cycle, in order, or None if there is none.

    Each edge's target is the next one's source, and the last one's target is the first one's
    source. The cycle may start anywhere, and passes through no node twice.
    """
    raise NotStarted("find_negative_cycle")  # TODO: your code replaces this line
