"""The keys to `paper.py`. No handout has them."""

from __future__ import annotations

from ...course.paper.problem import Block, Key
from ...solver.reference import reference
from ...structures.graph import Graph, Node
from ...views.graphs import draw
from ...views.picture import label
from ..shared.paper_graphs import arrow_text, bound_text, sum_text, values_text


def find_the_cycle(graph: Graph) -> Key:
    cycle = reference("idl.cycles").find_negative_cycle(graph)
    walk = " → ".join(str(edge.source) for edge in [*cycle, cycle[0]])
    weights = [edge.weight for edge in cycle]
    total = label(sum(weights))
    return Key(
        walk,
        [
            [f"Draw each bound. {bound_text(cycle[0])} is the edge {arrow_text(cycle[0])}."],
            [f"The cycle {walk} weighs {sum_text(weights)} = {total}.", draw(graph, cycle=cycle)],
            [
                f"Its bounds are the conflict. Added up, they say 0 ≤ {total}.",
                [",    ".join(map(bound_text, cycle))],
            ],
        ],
    )


def lower_the_distances(graph: Graph) -> Key:
    """It takes the first edge that can lower its target, and has a step for each."""
    distance: dict[Node, int] = dict.fromkeys(graph.nodes, 0)
    lines, steps = [], list[list[Block]]()
    while broken := graph.violated_by(distance):
        source, target, weight = edge = broken[0]
        offer, before = sum_text([distance[source], weight]), label(distance[target])
        distance[target] = weight + distance[source]
        after = label(distance[target])
        lines.append(f"{arrow_text(edge)}: {after}")
        steps.append([f"{arrow_text(edge)} lowers {target} from {before} to {offer} = {after}."])
    ending = f"No edge lowers anything now. In any order, it ends with {values_text(distance)}."
    return Key("\n".join(lines), [*steps, [ending, draw(graph, model=distance)]])
