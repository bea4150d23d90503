"""Lab 02: bounds contradict each other exactly when their graph has a negative cycle."""

from smtlab import Edge, Graph, Node, NotStarted, step


def has_negative_cycle(graph: Graph) -> bool:
    """Does some cycle of the graph weigh less than 0?

    The graph may be empty or disconnected, and may have loops, parallel edges and weights of any
    size.
    """
    ### BEGIN SOLUTION
    distance = dict.fromkeys(graph.nodes, 0)
    # Without a negative cycle, no shortest path has as many edges as there are nodes.
    for _ in range(len(graph.nodes) + 1):
        changed = False
        for edge in graph.edges:
            if distance[edge.source] + edge.weight < distance[edge.target]:
                distance[edge.target] = distance[edge.source] + edge.weight
                changed = True
                step(distance=distance, edge=edge)
        if not changed:
            return False
    return True
    ### END SOLUTION


def find_negative_cycle(graph: Graph) -> list[Edge] | None:
    """Return the edges of one negative cycle, in order, or None if there is none.

    Each edge's target is the next one's source, and the last one's target is the first one's
    source. The cycle may start anywhere, and passes through no node twice.
    """
    ### BEGIN SOLUTION
    distance = dict.fromkeys(graph.nodes, 0)
    parent: dict[Node, Edge] = {}
    while True:
        lowered = []
        for edge in graph.edges:
            source, target, weight = edge
            if distance[source] + weight < distance[target]:
                distance[target] = distance[source] + weight
                parent[target] = edge
                lowered.append(target)
        if not lowered:
            return None
        step(distance=distance, parents=parent)
        # Every cycle of parent edges is negative, and one appears by round n if there is any.
        # Looking after each round usually finds it far sooner.
        reached_from: dict[Node, Node] = {}
        for start in lowered:
            if start in reached_from:
                continue
            node = start
            while node in parent and node not in reached_from:
                reached_from[node] = start
                node = parent[node].source
            if node in reached_from and reached_from[node] == start:
                cycle = [parent[node]]
                while cycle[-1].source != node:
                    cycle.append(parent[cycle[-1].source])
                return cycle[::-1]
    ### END SOLUTION
