"""Lab 03: without a negative cycle, shortest distances satisfy every bound."""

from smtlab import Edge, Graph, Node, NotStarted, step


def shortest_path_model(graph: Graph) -> dict[Node, int]:
    """Give each node a value such that value[target] - value[source] <= weight for every edge.

    The graph has no negative cycle, but it may be empty or disconnected, and may have loops,
    parallel edges and weights of any size. The result has the graph's nodes and no others.
    Shortest distances are one way to get such values, and the check accepts any other.
    """
    ### BEGIN SOLUTION
    # The virtual source needs no node: its edges of weight 0 are these starting values.
    value = dict.fromkeys(graph.nodes, 0)
    for _ in graph.nodes:
        changed = False
        for edge in graph.edges:
            if value[edge.source] + edge.weight < value[edge.target]:
                value[edge.target] = value[edge.source] + edge.weight
                changed = True
                step(value=value, edge=edge)
        if not changed:
            break
    return value
    ### END SOLUTION


def shift_to_zero(model: dict[Node, int], zero: Node) -> dict[Node, int]:
    """Return a model with the same nodes and the same differences, in which `zero` has value 0.

    If no bound mentions ZERO, then `zero` is not in the model, and the values need no shift.
    Do not change the argument.
    """
    ### BEGIN SOLUTION
    offset = model.get(zero, 0)
    return {node: value - offset for node, value in model.items()}
    ### END SOLUTION
