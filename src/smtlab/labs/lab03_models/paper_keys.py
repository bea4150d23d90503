"""The keys to `paper.py`. No handout has them."""

from __future__ import annotations

from ...course.paper.problem import Key
from ...solver.reference import reference
from ...structures.graph import Edge, Graph
from ...structures.network import Network
from ...views.graphs import draw
from ...views.picture import label
from ..shared.paper_distances import path_text
from ..shared.paper_graphs import arrow_text, bound_text, sum_text, values_text
from .paper import ZERO, Project

_END = "END"


def shortest_path_model(graph: Graph) -> Key:
    models = reference("idl.models")
    distance = models.shortest_path_model(graph)
    model = models.shift_to_zero(distance, ZERO)
    top, network = max(distance, key=distance.get), Network(distance, graph.edges)
    explain = reference("idl.propagation").explain_edge
    paths = [
        explain(network, Edge(top, node, distance[node]), len(graph.edges))
        for node in graph.nodes
        if node != top
    ]
    first = graph.edges[0]
    return Key(
        f"{values_text(distance)}\n{values_text(model)}",
        [
            [f"Draw each bound. {bound_text(first)} is the edge {arrow_text(first)}."],
            [
                f"No path to {top} weighs less than the source's own edge, so {top} stays at 0. "
                "The shortest paths to the others go on from there.",
                [path_text(path) for path in sorted(paths, key=len)],
            ],
            [
                f"The distances are {values_text(distance)}. No edge lowers any of them.",
                draw(graph, model=distance, source=True),
            ],
            [f"Add {label(-distance[ZERO])} to each value: {values_text(model)}."],
        ],
    )


def best_schedule(project: Project) -> Key:
    """Shortest distances push each task towards the end."""
    duration, orders = project
    edges = [Edge(y, x, -duration[x]) for x, y in orders]
    edges += [Edge(_END, x, -duration[x]) for x in duration if all(x != a for a, _ in orders)]
    edges += [Edge(y, ZERO, 0) for y in duration if all(y != b for _, b in orders)]
    graph, models = Graph(duration, edges), reference("idl.models")
    distance = models.shortest_path_model(graph)
    model = models.shift_to_zero(distance, ZERO)
    path = reference("idl.propagation").explain_edge(
        Network(distance, edges), Edge(_END, ZERO, distance[ZERO]), len(edges)
    )
    tasks = [edge.target for edge in reversed(path[:-1])]
    starts, chain = values_text({task: model[task] for task in duration}), " → ".join(tasks)
    return Key(
        f"{starts}\n{chain}",
        [
            [
                f"Draw each rule: {orders[0][0]} before {orders[0][1]} is {bound_text(edges[0])}, "
                f"the edge {arrow_text(edges[0])}. ZERO comes before the first tasks, and END "
                "after the last."
            ],
            [f"The shortest distances from END are {values_text(distance)}."],
            [
                f"Add {model[_END]} to each: {starts}. These are the latest start times. A task "
                "that has time to spare may also start earlier.",
                draw(graph, model=model),
            ],
            [
                f"The shortest path from END to ZERO, read backwards, is the chain {chain}. It "
                f"takes {sum_text(duration[task] for task in tasks)} = {model[_END]} hours, so "
                "any earlier deadline would close a negative cycle."
            ],
        ],
    )
