"""Lab 03: without a negative cycle, shortest distances satisfy every bound."""

from smtlab import Edge, Graph, Node, NotStarted, step


def shortest_path_model(graph: Graph) -> dict[Node, int]:
    """Give each node a value such that value[target] - value[source] <= weight for every edge.

    The graph has no negative cycle, but it may be empty or disconnected, and may have loops,
    parallel edges and weights of any size. The result has the graph's nodes and no others.
    Shortest distances are one way to get such values, and the check accepts any other.
    """
    raise NotStarted("shortest_path_model")  # TODO: your code replaces this line


def shift_to_zero(model: dict[Node, int], zero: Node) -> dict[Node, int]:
    """Return a model with the same nodes and the same differences, in which `zero` has value 0.

    If no bound mentions ZERO, then `zero` is not in the model, and the values need no shift.
    Do not change the argument.
    """
    raise NotStarted("shift_to_zero")  # TODO: your code replaces this line
